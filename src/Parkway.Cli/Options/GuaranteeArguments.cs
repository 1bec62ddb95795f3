using System.CommandLine;

namespace Parkway.Cli.Options;

/// <summary>The options that state the guarantee.</summary>
internal sealed class GuaranteeArguments(Command command)
{
    private readonly Option<string?> _stretch = command.Text("--stretch", "T", "How many times longer a route may get: a number from 1, or inf to keep connectivity only. [default: 3]", "-t");
    private readonly Option<string?> _faults = command.Text("--faults", "F", "How many faults may happen together; 0 gives a plain spanner. [default: 1]", "-f");
    private readonly Option<string?> _fail = command.Text("--fail", "KINDS", "What counts as one fault: colors, edges, nodes, or a list of them. [default: colors, or edges if there are none]");

    /// <summary>The defaults with what the user gave in their place.</summary>
    public T Apply<T>(ParseResult parsed, T defaults)
        where T : GuaranteeOptions
    {
        FaultKinds fail = FaultKinds.Automatic;
        foreach (string kind in parsed.GetValue(_fail)?.Split(',') ?? [])
        {
            fail |= (FaultKinds)(1 << Values.Choice(_fail, kind, "colors", "edges", "nodes"));
        }

        return defaults with
        {
            Stretch = parsed.Number(_stretch, min: 1) ?? defaults.Stretch,
            Faults = (int?)parsed.Integer(_faults, 0, int.MaxValue) ?? defaults.Faults,
            Fail = fail,
        };
    }
}
