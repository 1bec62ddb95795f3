namespace Parkway;

/// <summary>How to choose the edges. Every algorithm keeps the guarantee on every run.</summary>
public enum SpannerAlgorithm
{
    /// <summary>
    /// The exact fault-tolerant greedy, which keeps the fewest edges of these algorithms, though more than
    /// <see cref="Spanner.Optimize"/>. Its time grows quickly with the number of faults.
    /// </summary>
    Greedy = 0,

    /// <summary>
    /// The local, level-by-level algorithm of "Parks and Recreation". It takes near-linear time and
    /// keeps many times more edges. It uses the largest odd integer within the stretch.
    /// </summary>
    Parks = 1,

    /// <summary>
    /// The paper's algorithm with its scores and votes, for one color per edge or one per node;
    /// single edges or single nodes count as such. See <see cref="PaperOptions"/>: its published
    /// constants keep every edge at any real size.
    /// </summary>
    ParksPaper = 2,

    /// <summary>The paper's warm-up: stretch 3, for one color per edge or for single edges.</summary>
    WarmUp = 3,

    /// <summary>The Baswana-Sen algorithm in the paper's edge-centric form, for 0 faults.</summary>
    BaswanaSen = 4,

    /// <summary>Parter's algorithm in the paper's edge-centric form, for <see cref="FaultKinds.Nodes"/>.</summary>
    Parter = 5,
}
