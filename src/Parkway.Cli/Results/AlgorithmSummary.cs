using System.Text.Json;
using Parkway.Cli.Terminal;
using Parkway.Formats.Reports;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cli.Results;

/// <summary>What a build's summary says about how its algorithm ran.</summary>
internal static class AlgorithmSummary
{
    public static void Say(Streams streams, SpannerResult<string, string> spanner, SpannerOptions options)
    {
        if (spanner.Stretch != options.Stretch)
        {
            string limit = options.Algorithm == SpannerAlgorithm.WarmUp ? "has one stretch" : "works with odd stretches";
            streams.Say($"  This algorithm {limit}, so it used {Amount(spanner.Stretch)} for {Amount(options.Stretch)}.");
        }

        if (spanner.Levels is LevelStatistics levels)
        {
            SayLevels(streams, levels);
            SayConstants(streams, levels, options);
            SayReruns(streams, levels, spanner.Edges.Count > options.Paper?.SizeLimit);
        }

        if (spanner.KeptAtWorkLimit > 0)
        {
            streams.Say($"  Kept {Count(spanner.KeptAtWorkLimit, "edge")} unproved, at the work limit. A higher --work-limit may drop some.");
        }

        if (options is { Algorithm: not SpannerAlgorithm.Greedy, Prune: false } && (options.TimeLimit is not null || options.WorkLimit != new SpannerOptions().WorkLimit))
        {
            streams.Say("  --time-limit and --work-limit bound only greedy and --prune, so they had no effect.");
        }

        if (spanner.TimeLimitReached)
        {
            string finish = spanner.Guarantee.IsPlain
                ? "parks decided the remaining edges. The result is larger"
                : "a quicker rule decided the remaining edges. The result may be larger";
            streams.Say($"  The time limit expired, so {finish}, and still valid.");
        }
    }

    public static void Write(Utf8JsonWriter json, SpannerResult<string, string> spanner, SpannerOptions options)
    {
        json.WriteString("algorithm", Wording.NameOf(options.Algorithm));
        json.WriteNumber("seed", options.Seed);
        json.WriteNumber("keptAtWorkLimit", spanner.KeptAtWorkLimit);
        json.WriteBoolean("timeLimitReached", spanner.TimeLimitReached);
        if (spanner.Levels is LevelStatistics levels)
        {
            WriteLevels(json, levels);
        }
    }

    private static void SayLevels(Streams streams, LevelStatistics levels)
    {
        for (int level = 0; level < levels.Count && levels.Kept[level] + levels.Safe[level] + levels.Postponed[level] > 0; level++)
        {
            streams.Say($"  Level {level}: the ends of edges chose to keep {Number(levels.Kept[level])}, drop {Number(levels.Safe[level])} and postpone {Number(levels.Postponed[level])}.");
        }

        streams.Say(levels.Misses == 0
            ? "  Misses: 0."
            : $"  Misses: {Number(levels.Misses)}. Each time a step that usually works did not, and the edge was kept to be safe.");
    }

    private static void SayConstants(Streams streams, LevelStatistics levels, SpannerOptions options)
    {
        if (options.Algorithm == SpannerAlgorithm.ParksPaper && options.Paper is null or { Constants: PaperConstants.Published, Beta: null })
        {
            streams.Say("  The published constants keep every edge at any real size, but for some parallel ones. To drop edges, give --constants small, or use parks.");
        }

        if (levels.UnmetAssumptions.Count > 0)
        {
            streams.Say("  Every step was checked, so the guarantee holds. The size bound is not proved for this run, as the proofs assume:");
            foreach (string assumption in levels.UnmetAssumptions)
            {
                streams.Say($"    {assumption}");
            }
        }

        if (levels.Overshoots > 0)
        {
            streams.Say($"  Left {Count(levels.Overshoots, "path")} out of parks that had no room.");
        }
    }

    private static void SayReruns(Streams streams, LevelStatistics levels, bool stillOver)
    {
        if (levels.Reruns > 0)
        {
            streams.Say($"  The first result was over the size limit, so this is the smallest of {levels.Reruns + 1} runs{(stillOver ? ". It is still over the limit" : "")}.");
        }
    }

    private static void WriteLevels(Utf8JsonWriter json, LevelStatistics levels)
    {
        json.WriteNumber("misses", levels.Misses);
        json.WriteNumber("overshoots", levels.Overshoots);
        json.WriteNumber("reruns", levels.Reruns);
        json.WriteStrings("unmetAssumptions", levels.UnmetAssumptions);
        json.WriteStartArray("levels");
        for (int level = 0; level < levels.Count; level++)
        {
            json.WriteStartObject();
            json.WriteNumber("kept", levels.Kept[level]);
            json.WriteNumber("safe", levels.Safe[level]);
            json.WriteNumber("postponed", levels.Postponed[level]);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
