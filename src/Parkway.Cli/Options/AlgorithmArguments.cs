using System.CommandLine;
using Parkway.Formats.Reports;

namespace Parkway.Cli.Options;

/// <summary>The options that choose an algorithm and steer it.</summary>
/// <param name="command">The command that takes them.</param>
/// <param name="greedy">Whether the command can run the greedy, which is then its default.</param>
internal sealed class AlgorithmArguments(Command command, bool greedy = true)
{
    private readonly Option<string?> _algorithm = command.Text(
        "--algorithm",
        "NAME",
        greedy
            ? "greedy for a small result, parks for near-linear time, "
                + "or from the paper parks-paper, warm-up, baswana-sen or parter. [default: greedy]"
            : "parks, or from the paper parks-paper, warm-up, baswana-sen or parter. [default: parks]",
        "-a").Under(Heading.Search);

    private readonly Option<string?> _seed = command.Text(
        "--seed", "N", "Seeds the sampling in every algorithm but greedy. [default: 1]").Under(Heading.Search);

    private readonly Option<string?>? _workLimit = greedy
        ? command.Text(
            "--work-limit",
            "STEPS",
            "The most steps that greedy spends on an edge before it keeps it. "
                + $"[default: {new SpannerOptions().WorkLimit}]").Under(Heading.Search)
        : null;

    private readonly Option<string?>? _timeLimit = greedy
        ? command.Text(
            "--time-limit",
            "SECONDS",
            "After this long, greedy hands its undecided edges to parks: larger, still valid.").Under(Heading.Search)
        : null;

    private readonly PaperArguments _paper = new(command);

    /// <summary>The options with what the user gave in their place.</summary>
    public SpannerOptions Apply(ParseResult parsed, SpannerOptions options)
    {
        var algorithm = (SpannerAlgorithm?)parsed.Choice(_algorithm, Wording.Algorithms) ?? options.Algorithm;
        return options with
        {
            Algorithm = algorithm,
            Seed = parsed.Integer(_seed, long.MinValue) ?? options.Seed,
            WorkLimit = (_workLimit is null ? null : parsed.Integer(_workLimit, 1)) ?? options.WorkLimit,
            TimeLimit = _timeLimit is null ? null : parsed.Duration(_timeLimit),
            Paper = _paper.Read(parsed, algorithm),
        };
    }
}
