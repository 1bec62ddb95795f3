namespace Parkway;

/// <summary>A set of constants for <see cref="SpannerAlgorithm.ParksPaper"/>.</summary>
public enum PaperConstants
{
    /// <summary>Those of the paper, with D = 16. At any real size they keep every edge but some parallel ones.</summary>
    Published = 0,

    /// <summary>
    /// α = 2, β = 1, p^k four times the paper's, and ρ = p/4. They drop edges from dense graphs of
    /// about a thousand nodes. The size bound is not proved for them.
    /// </summary>
    Small = 1,
}

/// <summary>Under node colors, which endpoint decides an edge at the last level of <see cref="SpannerAlgorithm.ParksPaper"/>.</summary>
public enum SymmetryRule
{
    /// <summary>The one that sees fewer centers of its own color in its neighbors' parks: the paper's distributed rule.</summary>
    Local = 0,

    /// <summary>The one whose color has fewer nodes: the paper's sequential rule, with its rerun on an oversized result.</summary>
    ClassSize = 1,
}

/// <summary>The constants and variants of the paper's own algorithms. They affect size and time, never the guarantee.</summary>
/// <remarks>
/// <see cref="SamplingRate"/> and <see cref="SizeLimit"/> apply to all four algorithms,
/// <see cref="SampledVoting"/> also to <see cref="SpannerAlgorithm.Parter"/>, and the rest to
/// <see cref="SpannerAlgorithm.ParksPaper"/> alone.
/// </remarks>
public sealed record PaperOptions
{
    /// <summary>The constants that stand where none is given. The default is <see cref="PaperConstants.Published"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value names no set.</exception>
    public PaperConstants Constants
    {
        get;
        init => field = Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(nameof(Constants), value, "Unknown set of constants.");
    }

    /// <summary>The α of every global score, at every level. Local scores keep α = 2.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not a finite number above 1.</exception>
    public double? Alpha
    {
        get;
        init => field = value is null or (> 1 and <= double.MaxValue) ? value : throw new ArgumentOutOfRangeException(nameof(Alpha), value, "Alpha is a finite number above 1.");
    }

    /// <summary>
    /// The β of every score, with two exceptions: the park of level 0 has 1, and the global score of
    /// the park that a vertex builds has β·ρ/3.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not above 0 and at most 1.</exception>
    public double? Beta { get; init => field = CheckShare(value, nameof(Beta)); }

    /// <summary>The paper's ρ. Park Sampling takes centers in batches of 1/ρ, and hopes for a sampled one in each.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not above 0 and at most 1.</exception>
    public double? Rho { get; init => field = CheckShare(value, nameof(Rho)); }

    /// <summary>The paper's p: the probability that a center is one at the next level too.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not above 0 and at most 1.</exception>
    public double? SamplingRate { get; init => field = CheckShare(value, nameof(SamplingRate)); }

    /// <summary>Whether O(log n) random paths decide an edge in place of all. An edge is still dropped only with proof.</summary>
    public bool SampledVoting { get; init; }

    /// <summary>The rule for the last level under node colors. The default is <see cref="SymmetryRule.Local"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value names no rule.</exception>
    public SymmetryRule Symmetry
    {
        get;
        init => field = Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(nameof(Symmetry), value, "Unknown rule.");
    }

    /// <summary>
    /// A result with more edges than this is built again with new centers, up to log₂ n times, and
    /// the smallest is returned. By default there is no limit, except under
    /// <see cref="SymmetryRule.ClassSize"/>: twice the paper's bound on the expected size.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is negative.</exception>
    public long? SizeLimit
    {
        get;
        init => field = value is not < 0 ? value : throw new ArgumentOutOfRangeException(nameof(SizeLimit), value, "The size limit cannot be negative.");
    }

    private static double? CheckShare(double? value, string name) =>
        value is null or (> 0 and <= 1) ? value : throw new ArgumentOutOfRangeException(name, value, $"{name} is above 0 and at most 1.");
}
