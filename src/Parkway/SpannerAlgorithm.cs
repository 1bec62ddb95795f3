namespace Parkway;

/// <summary>How to choose the edges. Every algorithm keeps the guarantee on every run.</summary>
public enum SpannerAlgorithm
{
    /// <summary>
    /// The exact fault-tolerant greedy, which gives the smallest result. Its time grows quickly
    /// with the number of faults.
    /// </summary>
    Greedy = 0,

    /// <summary>
    /// The local, level-by-level algorithm of "Parks and Recreation". It takes near-linear time and
    /// keeps many times more edges. It uses the largest odd integer within the stretch.
    /// </summary>
    Parks = 1,
}
