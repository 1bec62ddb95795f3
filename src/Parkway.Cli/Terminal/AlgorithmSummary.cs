using System.Text.Json;
using Parkway.Cli.Options;
using static Parkway.Formats.Text.Phrases;

namespace Parkway.Cli.Terminal;

/// <summary>What a build's summary says about how its algorithm ran.</summary>
internal static class AlgorithmSummary
{
    public static void Say(Streams streams, SpannerResult<string, string> spanner, SpannerOptions options)
    {
        if (spanner.Stretch != options.Stretch)
        {
            streams.Say($"  This algorithm works with odd stretches, so it used {Amount(spanner.Stretch)} for {Amount(options.Stretch)}.");
        }

        if (spanner.KeptAtWorkLimit > 0)
        {
            streams.Say($"  Kept {Count(spanner.KeptAtWorkLimit, "edge")} unproved, at the work limit. A higher --work-limit may drop some.");
        }

        if (spanner.TimeLimitReached)
        {
            streams.Say("  The time limit expired, so parks decided the remaining edges. The result is larger, and still valid.");
        }
    }

    public static void Write(Utf8JsonWriter json, SpannerResult<string, string> spanner, SpannerOptions options)
    {
        json.WriteString("algorithm", AlgorithmArguments.NameOf(options.Algorithm));
        json.WriteNumber("seed", options.Seed);
        json.WriteNumber("keptAtWorkLimit", spanner.KeptAtWorkLimit);
        json.WriteBoolean("timeLimitReached", spanner.TimeLimitReached);
    }
}
