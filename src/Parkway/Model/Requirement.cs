namespace Parkway.Model;

/// <summary>
/// What a design owes one pair of nodes: a route within a limit, after any faults that the problem allows. The
/// risks of the two nodes do not count against it, and neither do those of its edge.
/// </summary>
/// <param name="Source">One node.</param>
/// <param name="Target">The other node.</param>
/// <param name="Limit">The longest route allowed, with the margin for rounding.</param>
/// <param name="Edge">The input edge that the route stands in for, or <see cref="FlatGraph.NoEdge"/>.</param>
internal readonly record struct Requirement(int Source, int Target, double Limit, int Edge)
{
    /// <summary>The same requirement, seen from its other end.</summary>
    public Requirement Reversed() => this with { Source = Target, Target = Source };
}
