namespace Parkway;

/// <summary>The guarantee for <see cref="Spanner.Build"/>, and how to reach it.</summary>
public sealed record SpannerOptions : GuaranteeOptions
{
    /// <summary>The algorithm. The default is <see cref="SpannerAlgorithm.Greedy"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value names no algorithm.</exception>
    public SpannerAlgorithm Algorithm
    {
        get;
        init => field = Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(nameof(Algorithm), value, "Unknown algorithm.");
    }

    /// <summary>Seeds the sampling of the level-based algorithms, which affects size only. The default is 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The constants and variants of the paper's own algorithms. The default, null, takes the published ones.</summary>
    public PaperOptions? Paper { get; init; }

    /// <summary>
    /// The <see cref="GraphEdge{TNode}.Index"/> of each edge that must stay, such as links already
    /// built. The algorithm adds to them what the guarantee needs. Self loops are ignored.
    /// </summary>
    public IReadOnlyCollection<int>? Keep { get; init; }

    /// <summary>
    /// Whether to spend more time afterwards on removing edges, until no single one can go. Each removal
    /// is proved against the whole graph. Those of <see cref="Keep"/> stay, and <see cref="TimeLimit"/> ends it early.
    /// </summary>
    public bool Prune { get; init; }

    /// <summary>
    /// The most steps, each a path search or a branch, that the greedy spends on one edge. At the
    /// limit it keeps the edge, which costs size and never the guarantee. The default is 10,000.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is below 1.</exception>
    public long WorkLimit { get; init => field = CheckWorkLimit(value); } = 10_000;

    /// <summary>
    /// How long the greedy may run before it hands its undecided edges to
    /// <see cref="SpannerAlgorithm.Parks"/>. The result is then larger, still valid, and may differ
    /// from run to run. The default, null, sets no limit.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is negative.</exception>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = value is not { Ticks: < 0 } ? value : throw new ArgumentOutOfRangeException(nameof(TimeLimit), value, "The time limit cannot be negative.");
    }

    /// <exception cref="UnsupportedProblemException">
    /// The guarantee asks for more than the algorithm knows of.
    /// </exception>
    internal void EnsureAlgorithmServes(StatedGuarantee guarantee)
    {
        if (Algorithm != SpannerAlgorithm.Greedy && !guarantee.IsPlain)
        {
            throw new UnsupportedProblemException(
                "Only greedy and the optimizer serve slack, listed pairs, nodes that do not relay, and one-way arcs.");
        }
    }
}
