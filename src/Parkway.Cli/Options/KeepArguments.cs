using System.CommandLine;
using Parkway.Formats;

namespace Parkway.Cli.Options;

/// <summary>The options that come before and after the algorithm: edges that must stay, and pruning.</summary>
/// <param name="command">The command that takes them.</param>
/// <param name="prune">Whether pruning is a choice in that command.</param>
internal sealed class KeepArguments(Command command, bool prune = true)
{
    private readonly Option<string?> _keep = command.Text("--keep", "FILE", "Edges of INPUT that must stay, such as links already built. Only what the guarantee needs is added.");
    private readonly Option<bool>? _prune = prune
        ? command.Flag("--prune", "Spend more time to remove edges afterwards, until no single one can go.")
        : null;

    public string? Path(ParseResult parsed) => parsed.GetValue(_keep);

    public bool AreGiven(ParseResult parsed) => Path(parsed) is not null || Prunes(parsed);

    /// <summary>Reads the file of edges to keep, if there is one.</summary>
    public IReadOnlyList<int>? Edges(ParseResult parsed, NetworkFile network, CancellationToken cancellation) =>
        Path(parsed) is string path ? network.ReadSubgraph(path, cancellation) : null;

    /// <summary>The options with what the user gave in their place. It reads the file of edges to keep.</summary>
    public SpannerOptions Apply(
        ParseResult parsed, SpannerOptions options, NetworkFile network, CancellationToken cancellation) => options with
        {
            Keep = Edges(parsed, network, cancellation),
            Prune = Prunes(parsed),
        };

    private bool Prunes(ParseResult parsed) => _prune is not null && parsed.GetValue(_prune);
}
