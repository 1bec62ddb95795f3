using Parkway.Model;

namespace Parkway.Reports.Results;

/// <summary>An input edge that survives some failure, and the subgraph's best route between its ends then.</summary>
/// <param name="Edge">The edge, or <see cref="FlatGraph.NoEdge"/> if no route is stretched.</param>
/// <param name="Distance">The route's length; infinite if there is none.</param>
/// <param name="Stretch">That length over the edge's weight.</param>
internal readonly record struct Stretched(int Edge, double Distance, double Stretch)
{
    public static Stretched None => new(FlatGraph.NoEdge, 0, 1);

    /// <summary>Whether nothing can be worse.</summary>
    public bool IsUnbounded => double.IsPositiveInfinity(Stretch);

    /// <summary>Whether it is worse by more than rounding.</summary>
    public bool Exceeds(double stretch) => Stretch > stretch * Tolerance.Build;
}

/// <summary>What one failure does to routes.</summary>
/// <param name="Faults">The failed risks, ascending.</param>
/// <param name="Worst">The worst route found.</param>
/// <param name="Exact">Whether no route is worse.</param>
internal sealed record Outcome(int[] Faults, Stretched Worst, bool Exact = true);
