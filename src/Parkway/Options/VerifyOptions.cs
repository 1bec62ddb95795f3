using System.Diagnostics.CodeAnalysis;

namespace Parkway;

/// <summary>The guarantee for <see cref="Spanner.Verify"/>, and how hard to try.</summary>
public sealed record VerifyOptions : GuaranteeOptions
{
    /// <summary>
    /// The most steps, each a path search or a branch, to spend on one edge before calling it
    /// undecided. The default is 1,000,000.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is below 1.</exception>
    public long WorkLimit { get; init => field = CheckWorkLimit(value); } = 1_000_000;

    /// <summary>
    /// Whether to try every set of faults, with short and plain code that shares no search or filter with the
    /// builders. It is a second opinion: one thread runs a shortest-path search for each node and each set of
    /// faults. It ignores <see cref="WorkLimit"/>, and never answers <see cref="Verdict.Undecided"/>.
    /// </summary>
    public bool Plain { get; init; }

    /// <summary>Takes the guarantee and the threads of a build. All else has its default.</summary>
    /// <param name="options">The options of a build. Null stays null.</param>
    [return: NotNullIfNotNull(nameof(options))]
    public static implicit operator VerifyOptions?(SpannerOptions? options) => options?.As<VerifyOptions>();
}
