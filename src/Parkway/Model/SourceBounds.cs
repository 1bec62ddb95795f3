namespace Parkway.Model;

/// <summary>Lower bounds on the input's distances from one node. They hold under any faults.</summary>
/// <param name="Values">A bound for each node, or null for bounds of 0.</param>
internal readonly record struct SourceBounds(float[]? Values)
{
    /// <summary>This covers the rounding to a float, and that of any order of a route's sum.</summary>
    private const double Shrink = 1 - 1e-6;

    public double this[int node] => Values is null ? 0 : Values[node];

    /// <summary>Takes each node's distance, or anything less.</summary>
    public static SourceBounds Of(IEnumerable<double> distances) =>
        new([.. distances.Select(distance => distance < 1e-30 ? 0 : (float)(Math.Min(distance, 1e38) * Shrink))]);
}
