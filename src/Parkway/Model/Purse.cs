namespace Parkway.Model;

/// <summary>The most that a design may spend on edges that need not stay.</summary>
/// <param name="Graph">The graph at its plain costs.</param>
/// <param name="Limits">The edges that stay, and the caps.</param>
/// <param name="Budget">The amount.</param>
internal sealed record Purse(FlatGraph Graph, DesignLimits Limits, double Budget)
{
    /// <summary>The share by which a sum may exceed the budget, so that 0.3 pays for 0.1 and 0.2.</summary>
    private const double Rounding = 1e-12;

    /// <summary>The most that the links of a design may add up to, in whatever order.</summary>
    public double Room => Budget * (1 + (Rounding / 10));

    public double KeptCost { get; } = Graph.TotalCost(Limits.Kept);

    /// <summary>The most that a design may cost, with the edges that stay.</summary>
    public double Whole => KeptCost + Budget;

    public double Spent(int[] edges) => edges.Where(edge => !Limits.Keeps(edge)).Sum(Graph.Cost);

    public bool Affords(int[] edges) => Spent(edges) <= Budget * (1 + Rounding);

    /// <summary>Whether a bound on the whole cost of designs rules out all that it affords.</summary>
    public bool IsBelow(double bound) => bound > Whole * (1 + (2 * Rounding));
}
