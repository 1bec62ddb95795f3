using System.CommandLine;
using System.Globalization;
using Parkway.Cli.Results;
using Parkway.Cli.Terminal;
using Parkway.Formats;
using Parkway.Formats.Messages;
using Parkway.Formats.Pairs;
using Parkway.Formats.Reports;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Cli.Options;

/// <summary>The options that state the guarantee.</summary>
/// <param name="command">The command that takes them.</param>
/// <param name="grid">Whether the stretch and the faults are lists.</param>
internal sealed class GuaranteeArguments(Command command, bool grid = false)
{
    private const string GridStretches = "1.5,2,3";
    private const string GridFaults = "0,1,2";

    private readonly Option<string?> _stretch = grid
        ? command.Text(
            "--stretch",
            "T,T,...",
            $"The stretches: numbers from 1, or inf to keep connectivity only. [default: {GridStretches}]",
            "-t").Under(Heading.Guarantee)
        : command.Text(
            "--stretch",
            "T",
            "How many times longer a route may get: a number from 1, or inf to keep connectivity only. [default: 3]",
            "-t").Under(Heading.Guarantee);

    private readonly Option<string?> _slack = command.Text(
        "--slack",
        "S",
        "A route may be longer by this much more, in the weights' unit: -t 1 --slack 10. "
            + "[default: 0]").Under(Heading.Guarantee);

    private readonly Option<string?> _faults = grid
        ? command.Text(
            "--faults",
            "F,F,...",
            $"The numbers of faults that may happen together. [default: {GridFaults}]",
            "-f").Under(Heading.Guarantee)
        : command.Text(
            "--faults",
            "F",
            "How many faults may happen together; 0 gives a plain spanner. [default: 1]",
            "-f").Under(Heading.Guarantee);

    private readonly Option<string?> _fail = command.Text(
        "--fail",
        "KINDS",
        "What counts as one fault: colors, edges, nodes, or a list of them. "
            + "[default: colors, or edges if there are none]").Under(Heading.Guarantee);

    private readonly Option<string?> _pairs = command.InputFile(
        "--pairs",
        "Only these pairs need a route: a table with source, target and perhaps a "
            + "limit on its length.").Under(Heading.Guarantee);

    private readonly Option<bool> _allPairs = command.Flag(
        "--all-pairs", "With --pairs: all other pairs keep the stretch and the slack too.").Under(Heading.Guarantee);

    /// <summary>The defaults with what the user gave in their place, but for the pairs.</summary>
    /// <remarks>For a grid, they get the most faults, and keep their stretch.</remarks>
    public T Apply<T>(ParseResult parsed, T defaults)
        where T : GuaranteeOptions
    {
        if (parsed.GetValue(_allPairs) && !HasPairs(parsed))
        {
            throw new InputException("--all-pairs adds the other pairs to those of --pairs. "
                + "Give --pairs FILE too, or leave it out: all pairs are the default.");
        }

        return defaults with
        {
            Stretch = !grid && parsed.GetValue(_stretch) is string text ? Stretch(text) : defaults.Stretch,
            Slack = parsed.Amount(_slack, "weights") ?? defaults.Slack,
            AllPairs = parsed.GetValue(_allPairs),
            Faults = grid ? Faults(parsed).Max() : (int?)parsed.Integer(_faults, 0, int.MaxValue) ?? defaults.Faults,
            Fail = Fail(parsed),
        };
    }

    /// <summary>The options with the pairs of their file. It also says where the guarantee may surprise.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="options">What <see cref="Apply"/> gave.</param>
    /// <param name="network">The input, whose summary has been said.</param>
    /// <param name="streams">Where to say more.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <param name="checkReach">Whether to look for pairs that even the input fails.</param>
    public T WithPairs<T>(
        ParseResult parsed,
        T options,
        NetworkFile network,
        Streams streams,
        CancellationToken cancellation,
        bool checkReach = true)
        where T : GuaranteeOptions
    {
        return InputSummary.SayMore(streams, network, Read);

        T Read()
        {
            Remark(parsed, options, network);
            if (parsed.GetValue(_pairs) is not string path)
            {
                return options;
            }

            using var stage = new Stage(streams, "Checking pairs");
            using var table = new PairTable(path, network.Network, cancellation);
            if (!options.AllPairs)
            {
                table.ThrowIfEmpty();
            }

            T paired = options with { Pairs = table.Pairs };
            if (checkReach)
            {
                PairWarnings.Add(network.Network, table, Planner.OutOfReach(network.Graph, paired, cancellation));
            }

            return paired;
        }
    }

    /// <summary>The options with the pairs of their file, for an audit, which holds routes to no limit.</summary>
    public ReportOptions ForAudit(
        ParseResult parsed, ReportOptions options, NetworkFile network, Streams streams, CancellationToken cancellation)
    {
        if (HasStretch(parsed) || parsed.GetValue(_slack) is not null)
        {
            streams.Say("warning: With one file, report audits that network as it stands, so -t and --slack are "
                + "ignored. To judge a design by them, name its file too.");
        }

        return WithPairs(parsed, options with { Slack = 0 }, network, streams, cancellation);
    }

    /// <summary>Refuses what only the greedy and the optimizer serve.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="reading">How the input will be read.</param>
    /// <param name="subject">The algorithm or the runtime that was asked for.</param>
    /// <exception cref="InputException">One of those options is given.</exception>
    public void RequirePlain(ParseResult parsed, ReadOptions reading, string subject)
    {
        string?[] options =
        [
            parsed.Amount(_slack, "weights") > 0 ? _slack.Name : null,
            HasPairs(parsed) ? _pairs.Name : null,
            reading.NoRelay is null ? null : "--no-relay",
            reading.Directed ? "--directed" : null,
        ];
        if (options.OfType<string>().ToArray() is [_, ..] given)
        {
            throw new InputException($"{subject} cannot serve {string.Join(" or ", given)}. "
                + "Use build -a greedy on one machine, or optimize.");
        }
    }

    /// <summary>Refuses what the algorithm cannot serve.</summary>
    public void RequireServed(ParseResult parsed, ReadOptions reading, SpannerAlgorithm algorithm)
    {
        if (algorithm != SpannerAlgorithm.Greedy)
        {
            RequirePlain(parsed, reading, $"The algorithm {Wording.NameOf(algorithm)}");
        }
    }

    /// <summary>A warning if a stretch is written as if it were added, or null.</summary>
    public string? SignWarning(ParseResult parsed)
    {
        string[] stretches = parsed.GetValue(_stretch)?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        if (Array.Find(stretches, text => text.StartsWith('+')) is not string signed)
        {
            return null;
        }

        string amount = Phrases.Amount(Stretch(signed));
        return $"-t {signed} means {amount} times the best route. "
            + $"For at most {amount} more than the best, pass -t 1 --slack {amount}.";
    }

    /// <summary>The names of the options that the user gave.</summary>
    public IEnumerable<string> Given(ParseResult parsed) =>
        new Option[] { _stretch, _slack, _faults, _fail, _pairs, _allPairs }
            .Where(option => parsed.GetResult(option) is { Implicit: false })
            .Select(option => option.Name);

    public bool HasStretch(ParseResult parsed) => parsed.GetValue(_stretch) is not null;

    public bool HasPairs(ParseResult parsed) => parsed.GetValue(_pairs) is not null;

    /// <summary>The distinct stretches of a grid, in the order given.</summary>
    public double[] Stretches(ParseResult parsed) =>
        [.. (parsed.GetValue(_stretch) ?? GridStretches).Split(',').Select(Stretch).Distinct()];

    /// <summary>The distinct numbers of faults of a grid, in the order given.</summary>
    public int[] Faults(ParseResult parsed) => [.. (parsed.GetValue(_faults) ?? GridFaults).Split(',').Select(Count).Distinct()];

    private void Remark(ParseResult parsed, GuaranteeOptions options, NetworkFile network)
    {
        if (SignWarning(parsed) is string warning)
        {
            network.Network.Report.WarnOnce(warning);
        }

        bool hasBudget = options is OptimizeOptions { Budget: not null };
        if (hasBudget && HasStretch(parsed))
        {
            network.Network.Report.WarnOnce("The budget decides the stretch, so -t is ignored.");
        }

        if (options.Slack > 0 && !HasStretch(parsed) && !hasBudget && !grid)
        {
            network.Network.Report.NoteOnce($"The slack comes on top of the default stretch of "
                + $"{Phrases.Amount(options.Stretch)}. For the best route plus the slack alone, pass -t 1.");
        }
    }

    private double Stretch(string text)
    {
        // A length such as 10ms, or an addition such as +0.5, is meant as a slack.
        Quantity quantity = Quantity.Parse(text);
        bool isLength = Units.Usual(quantity.Unit) is not null;
        bool isAddition = text.TrimStart().StartsWith('+') && quantity is { WithPoint: < 1, Unit: "" };
        if (quantity.WithPoint >= 0 && (isLength || isAddition))
        {
            string amount = Phrases.Amount(quantity.WithPoint);
            throw OptionValues.Invalid(_stretch, text, "a number from 1, such as 2.5, or inf. "
                + $"For at most {amount} more than the best route, in the weights' unit, pass -t 1 --slack {amount}");
        }

        return OptionValues.Number(_stretch, text, min: 1);
    }

    private FaultKinds Fail(ParseResult parsed)
    {
        FaultKinds fail = FaultKinds.Automatic;
        foreach (string kind in parsed.GetValue(_fail)?.Split(',') ?? [])
        {
            fail |= (FaultKinds)(1 << OptionValues.Choice(_fail, kind, "colors", "edges", "nodes"));
        }

        return fail;
    }

    private int Count(string text) => int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int count) && count >= 0
        ? count
        : throw OptionValues.Invalid(_faults, text, $"whole numbers from 0, such as {GridFaults}");
}
