using Parkway.Cli.Terminal;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cli.Results;

/// <summary>What a build's summary says about the edges that had to stay, and about pruning.</summary>
internal static class KeepSummary
{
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
}
