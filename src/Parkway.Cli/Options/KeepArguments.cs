using System.CommandLine;
using Parkway.Cli.Results;
using Parkway.Cli.Terminal;
using Parkway.Formats;

namespace Parkway.Cli.Options;

/// <summary>The options that come before and after the algorithm: edges that must stay, and pruning.</summary>
/// <param name="command">The command that takes them.</param>
/// <param name="prune">Whether pruning is a choice in that command.</param>
internal sealed class KeepArguments(Command command, bool prune = true)
{
    private readonly Option<string?> _keep = command.InputFile(
        "--keep",
        "Edges of INPUT that must stay, such as those built. "
            + "Only what the guarantee needs is added.").Under(Heading.Existing);

    private readonly Option<bool>? _prune = prune
        ? command.Flag(
            "--prune", "Spend more time to remove edges afterwards, until no single one can go.").Under(Heading.Search)
        : null;

    public bool AreGiven(ParseResult parsed) => parsed.GetValue(_keep) is not null || Prunes(parsed);

    /// <summary>Reads the file of edges to keep, if there is one.</summary>
    public IReadOnlyList<int>? Edges(
        ParseResult parsed, NetworkFile network, Streams streams, CancellationToken cancellation) =>
        parsed.GetValue(_keep) is string path ? InputSummary.ReadSubgraph(streams, network, path, cancellation) : null;

    /// <summary>The options with what the user gave in their place. It reads the file of edges to keep.</summary>
    public SpannerOptions Apply(
        ParseResult parsed,
        SpannerOptions options,
        NetworkFile network,
        Streams streams,
        CancellationToken cancellation)
    {
        return options with { Keep = Edges(parsed, network, streams, cancellation), Prune = Prunes(parsed) };
    }

    private bool Prunes(ParseResult parsed) => _prune is not null && parsed.GetValue(_prune);
}
