using System.CommandLine;
using System.Text.Json;
using Parkway.Cli.Terminal;
using Parkway.Formats.Networks;
using Parkway.Formats.Subgraphs;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cli.Options;

/// <summary>The options that come before and after the algorithm: edges that must stay, and pruning.</summary>
internal sealed class KeepArguments(Command command)
{
    private readonly Option<string?> _keep = command.Text("--keep", "FILE", "Edges of INPUT that must stay, such as links already built. Only what the guarantee needs is added.");
    private readonly Option<bool> _prune = command.Flag("--prune", "Spend more time to remove edges afterwards, until no single one can go.");

    /// <summary>Adds to a build's summary.</summary>
    public static void Say(Streams streams, SpannerResult<string, string> spanner, SpannerOptions options)
    {
        if (options.Keep is not null)
        {
            streams.Say($"  Added {Count(spanner.Added, "edge")} to the {Number(spanner.Edges.Count - spanner.Added)} that had to stay.");
        }

        if (options.Prune)
        {
            string share = spanner.Pruned == 0 ? "" : $" ({100.0 * spanner.Pruned / (spanner.Pruned + spanner.Edges.Count):0.#}%), each checked against the whole input";
            string end = spanner.IsMinimal ? $"No single {(options.Keep is null ? "" : "added ")}edge can go."
                : $"The {(spanner.Selection.PruningStopped ? "time" : "work")} limit stopped it, so more may be able to go.";
            streams.Say($"  Pruning removed {Count(spanner.Pruned, "edge")}{share}. {end}");
        }
    }

    public static void Write(Utf8JsonWriter json, SpannerResult<string, string> spanner)
    {
        json.WriteNumber("existing", spanner.Edges.Count - spanner.Added);
        json.WriteNumber("added", spanner.Added);
        json.WriteNumber("pruned", spanner.Pruned);
        json.WriteBoolean("minimal", spanner.IsMinimal);
    }

    public string? Path(ParseResult parsed) => parsed.GetValue(_keep);

    public bool AreGiven(ParseResult parsed) => Path(parsed) is not null || parsed.GetValue(_prune);

    /// <summary>The options with what the user gave in their place. It reads the file of edges to keep.</summary>
    public SpannerOptions Apply(ParseResult parsed, SpannerOptions options, Network network, CancellationToken cancellation) => options with
    {
        Keep = Path(parsed) is string path ? SubgraphReader.Read(path, network, cancellation) : null,
        Prune = parsed.GetValue(_prune),
    };
}
