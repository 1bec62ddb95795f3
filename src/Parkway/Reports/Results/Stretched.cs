using Parkway.Model;

namespace Parkway.Reports.Results;

/// <summary>A route of the input that survives some failure, and the subgraph's best between its ends then.</summary>
/// <param name="Best">The input's route, or null if no route is stretched.</param>
/// <param name="Distance">The length of the subgraph's route; infinite if there is none.</param>
/// <param name="Stretch">That length over the input's or, where a scan says so, over the limit.</param>
internal readonly record struct Stretched(BestRoute? Best, double Distance, double Stretch)
{
    public static Stretched None => new(Best: null, 0, 1);

    /// <summary>The edges of the input's route, if it is not one edge.</summary>
    public int[]? Route { get; init; }

    /// <summary>The longest route allowed, if it is a pair's.</summary>
    public double Allowed { get; init; }

    /// <summary>Whether nothing can be worse.</summary>
    public bool IsUnbounded => double.IsPositiveInfinity(Stretch);

    /// <summary>Whether it is worse by more than rounding.</summary>
    public bool Exceeds(double stretch) => Stretch > stretch * Tolerance.Build;

    /// <summary>Whether a risk takes the input's route down.</summary>
    public bool IsTakenBy(int risk, Problem problem) =>
        Best is BestRoute best && Array.Exists(Route ?? [best.Edge], edge => problem.Damages(risk, edge));
}

/// <summary>What one failure does to routes.</summary>
/// <param name="Faults">The failed risks, ascending.</param>
/// <param name="Worst">
/// The worst route found. Of pairs, it is the one that takes the largest share of its limit.
/// </param>
/// <param name="Exact">Whether no route is worse.</param>
internal sealed record Outcome(int[] Faults, Stretched Worst, bool Exact = true)
{
    /// <summary>Of pairs, the one with the largest stretch. Of edges that is the worst, and this is null.</summary>
    public Stretched? MostStretched { get; init; }

    /// <summary>The route with the largest stretch, of pairs and of edges alike.</summary>
    public Stretched ByStretch => MostStretched ?? Worst;
}
