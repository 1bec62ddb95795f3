using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Parkway.Support;

namespace Parkway;

/// <summary>The guarantee for <see cref="Planner.Report"/> and <see cref="Planner.LowerBound"/>, and how hard to try.</summary>
public sealed record ReportOptions : GuaranteeOptions
{
    /// <summary>
    /// How many combinations of two or more faults to list. If there are more, the list holds the worst of
    /// those that stretch routes more than any of their parts does, the worst pair, and in any room that is
    /// left the pairs found to cut off the most nodes in the whole graph. The default is 25.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is negative or above 10,000.</exception>
    public int Combinations
    {
        get;
        init => field = value is >= 0 and <= 10_000 ? value : throw new ArgumentOutOfRangeException(nameof(Combinations), value, "From 0 to 10,000 combinations can be listed.");
    } = 25;

    /// <summary>
    /// Scales how much searching each stage may do before it stops and says what it left out. It counts
    /// steps and not time, so results repeat. The default is 1, and positive infinity sets no limit.
    /// </summary>
    /// <remarks>In JSON, infinity is the string "Infinity".</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The value is not above 0.</exception>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double Effort
    {
        get;
        init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(Effort), value, "The effort is a number above 0.");
    } = 1;

    /// <summary>Takes the guarantee and the threads of a build. All else has its default.</summary>
    /// <param name="options">The options of a build. Null stays null.</param>
    [return: NotNullIfNotNull(nameof(options))]
    public static implicit operator ReportOptions?(SpannerOptions? options) => options?.As<ReportOptions>();
}
