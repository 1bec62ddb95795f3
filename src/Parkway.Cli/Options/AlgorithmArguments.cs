using System.CommandLine;

namespace Parkway.Cli.Options;

/// <summary>The options that choose an algorithm and steer it.</summary>
internal sealed class AlgorithmArguments(Command command)
{
    // In the order of SpannerAlgorithm.
    private static readonly string[] Names = ["greedy", "parks"];

    private readonly Option<string?> _algorithm = command.Text("--algorithm", "NAME", "greedy for the smallest result, or parks for near-linear time. [default: greedy]", "-a");
    private readonly Option<string?> _seed = command.Text("--seed", "N", "Seeds the sampling in parks. [default: 1]");
    private readonly Option<string?> _workLimit = command.Text("--work-limit", "STEPS", $"The most steps that greedy spends on an edge before it keeps it. [default: {new SpannerOptions().WorkLimit}]");
    private readonly Option<string?> _timeLimit = command.Text("--time-limit", "SECONDS", "After this long, greedy hands its undecided edges to parks: larger, still valid.");

    public static string NameOf(SpannerAlgorithm algorithm) => Names[(int)algorithm];

    /// <summary>The options with what the user gave in their place.</summary>
    public SpannerOptions Apply(ParseResult parsed, SpannerOptions options) => options with
    {
        Algorithm = (SpannerAlgorithm?)parsed.Choice(_algorithm, Names) ?? options.Algorithm,
        Seed = parsed.Integer(_seed, long.MinValue) ?? options.Seed,
        WorkLimit = parsed.Integer(_workLimit, 1) ?? options.WorkLimit,
        TimeLimit = parsed.Number(_timeLimit, min: 0) is < 1e9 and double seconds ? TimeSpan.FromSeconds(seconds) : null,
    };
}
