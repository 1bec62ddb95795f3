using System.CommandLine;
using System.Globalization;
using Parkway.Formats;

namespace Parkway.Cli.Options;

/// <summary>The options that cap a design's nodes and its cost, and say how hard the optimizer tries.</summary>
internal sealed class SearchArguments(Command command)
{
    private readonly Option<string?> _maxDegree = command.Text(
        "--max-degree",
        "N|COL",
        "The most links at each node, or the node column that says so; blank is no cap.").Under(Heading.Search);

    private readonly Option<string?> _budget = command.Text(
        "--budget",
        "B",
        "Spend at most this on links outside --keep, and make the stretch as low as possible.").Under(Heading.Search);

    private readonly Option<string?> _effort = command.Text(
        "--effort",
        "FACTOR",
        "Multiplies the steps of the search. Steps are counted, so results repeat. [default: 1]").Under(Heading.Search);

    private readonly Option<string?> _timeLimit = command.Text(
        "--time-limit",
        "SECONDS",
        "Search for this long, or until the design is proved optimal.").Under(Heading.Search);

    private readonly Option<bool> _exact = command.Flag(
        "--exact", "Also use the integer solver, until the proof or the time limit.").Under(Heading.Search);

    private readonly Option<string?> _seed = command.Text(
        "--seed", "N", "Seeds the search. [default: 1]").Under(Heading.Search);

    /// <summary>The column of caps, or null. Whatever reads as a number is meant as the cap itself.</summary>
    public string? CapColumn(ParseResult parsed) =>
        parsed.GetValue(_maxDegree) is string text && !IsNumber(text) ? text : null;

    /// <summary>The options with what the user gave in their place, but for a column of caps.</summary>
    /// <exception cref="InputException">A value is not allowed, or the exact solver does not run here.</exception>
    public OptimizeOptions Apply(ParseResult parsed, OptimizeOptions options)
    {
        TimeSpan? limit = parsed.Duration(_timeLimit);
        bool endless = limit is null && parsed.GetValue(_timeLimit) is not null;
        return options with
        {
            MaxDegree = CapColumn(parsed) is null ? (int?)parsed.Integer(_maxDegree, 0, int.MaxValue) : null,
            Budget = parsed.Amount(_budget, "costs"),
            Effort = parsed.Number(_effort, min: 1e-6) ?? (endless ? double.PositiveInfinity : null),
            TimeLimit = limit,
            Seed = parsed.Integer(_seed, long.MinValue) ?? options.Seed,
            Exact = parsed.GetValue(_exact) ? ExactSolvers.Load() : null,
        };
    }

    private static bool IsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
}
