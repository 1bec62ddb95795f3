using System.CommandLine;
using System.Globalization;

namespace Parkway.Cli.Options;

/// <summary>The options that state the guarantee.</summary>
/// <param name="command">The command that takes them.</param>
/// <param name="grid">Whether the stretch and the faults are lists.</param>
internal sealed class GuaranteeArguments(Command command, bool grid = false)
{
    private const string GridStretches = "1.5,2,3";
    private const string GridFaults = "0,1,2";

    private readonly Option<string?> _stretch = grid
        ? command.Text("--stretch", "T,T,...", $"The stretches: numbers from 1, or inf to keep connectivity only. [default: {GridStretches}]", "-t")
        : command.Text("--stretch", "T", "How many times longer a route may get: a number from 1, or inf to keep connectivity only. [default: 3]", "-t");

    private readonly Option<string?> _faults = grid
        ? command.Text("--faults", "F,F,...", $"The numbers of faults that may happen together. [default: {GridFaults}]", "-f")
        : command.Text("--faults", "F", "How many faults may happen together; 0 gives a plain spanner. [default: 1]", "-f");

    private readonly Option<string?> _fail = command.Text("--fail", "KINDS", "What counts as one fault: colors, edges, nodes, or a list of them. [default: colors, or edges if there are none]");

    /// <summary>The defaults with what the user gave in their place.</summary>
    public T Apply<T>(ParseResult parsed, T defaults)
        where T : GuaranteeOptions => defaults with
        {
            Stretch = parsed.Number(_stretch, min: 1) ?? defaults.Stretch,
            Faults = (int?)parsed.Integer(_faults, 0, int.MaxValue) ?? defaults.Faults,
            Fail = Fail(parsed),
        };

    public bool HasStretch(ParseResult parsed) => parsed.GetValue(_stretch) is not null;

    public FaultKinds Fail(ParseResult parsed)
    {
        FaultKinds fail = FaultKinds.Automatic;
        foreach (string kind in parsed.GetValue(_fail)?.Split(',') ?? [])
        {
            fail |= (FaultKinds)(1 << OptionValues.Choice(_fail, kind, "colors", "edges", "nodes"));
        }

        return fail;
    }

    /// <summary>The distinct stretches of a grid, in the order given.</summary>
    public double[] Stretches(ParseResult parsed) =>
        [.. (parsed.GetValue(_stretch) ?? GridStretches).Split(',')
            .Select(text => OptionValues.Number(_stretch, text, min: 1)).Distinct()];

    /// <summary>The distinct numbers of faults of a grid, in the order given.</summary>
    public int[] Faults(ParseResult parsed) => [.. (parsed.GetValue(_faults) ?? GridFaults).Split(',').Select(Count).Distinct()];

    private int Count(string text) => int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int count) && count >= 0
        ? count
        : throw OptionValues.Invalid(_faults, text, $"whole numbers from 0, such as {GridFaults}");
}
