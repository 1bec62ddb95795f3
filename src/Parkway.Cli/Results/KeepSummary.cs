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
            streams.Say($"  {Added(spanner, "edge")}");
        }

        if (options.Prune)
        {
            streams.Say($"  Pruning removed {Removed(spanner)}. {Outlook(spanner, options)}");
        }
    }

    /// <summary>How many edges came on top of those that had to stay, with <paramref name="noun"/> for one.</summary>
    public static string Added(SpannerResult<string, string> spanner, string noun) =>
        $"Added {Count(spanner.Added, noun)} to the {Number(spanner.Edges.Count - spanner.Added)} that had to stay.";

    private static string Removed(SpannerResult<string, string> spanner)
    {
        string edges = Count(spanner.Pruned, "edge");
        if (spanner.Pruned == 0)
        {
            return edges;
        }

        double percent = 100.0 * spanner.Pruned / (spanner.Pruned + spanner.Edges.Count);
        return $"{edges} ({percent:0.#}%), each checked against the whole input";
    }

    private static string Outlook(SpannerResult<string, string> spanner, SpannerOptions options)
    {
        if (spanner.IsMinimal)
        {
            return options.Keep is null ? "No single edge can go." : "No single added edge can go.";
        }

        string limit = spanner.Selection.PruningStopped ? "time" : "work";
        return $"The {limit} limit stopped it, so more may be able to go.";
    }
}
