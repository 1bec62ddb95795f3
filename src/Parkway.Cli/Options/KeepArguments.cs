using System.CommandLine;
using Parkway.Formats;

namespace Parkway.Cli.Options;

/// <summary>The options that come before and after the algorithm: edges that must stay, and pruning.</summary>
internal sealed class KeepArguments(Command command)
{
    private readonly Option<string?> _keep = command.Text("--keep", "FILE", "Edges of INPUT that must stay, such as links already built. Only what the guarantee needs is added.");
    private readonly Option<bool> _prune = command.Flag("--prune", "Spend more time to remove edges afterwards, until no single one can go.");

    public string? Path(ParseResult parsed) => parsed.GetValue(_keep);

    public bool AreGiven(ParseResult parsed) => Path(parsed) is not null || parsed.GetValue(_prune);

    /// <summary>The options with what the user gave in their place. It reads the file of edges to keep.</summary>
    public SpannerOptions Apply(
        ParseResult parsed, SpannerOptions options, NetworkFile network, CancellationToken cancellation) => options with
        {
            Keep = Path(parsed) is string path ? network.ReadSubgraph(path, cancellation) : null,
            Prune = parsed.GetValue(_prune),
        };
}
