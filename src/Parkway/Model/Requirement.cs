namespace Parkway.Model;

/// <summary>
/// What a design owes one pair of nodes: a route within a limit, after any faults that the problem allows. The
/// risks of the two nodes do not count against it, and neither do those of its edge or its <see cref="Route"/>.
/// </summary>
/// <param name="Source">Where a search starts.</param>
/// <param name="Target">Where it ends.</param>
/// <param name="Limit">The longest route allowed, with the margin for rounding.</param>
/// <param name="Edge">The input edge that the route stands in for, or <see cref="FlatGraph.NoEdge"/>.</param>
internal readonly record struct Requirement(int Source, int Target, double Limit, int Edge)
{
    /// <summary>Whether the route runs from the target to the source, so that a search follows arcs backward.</summary>
    public bool IsReversed { get; init; }

    /// <summary>
    /// If set, the limit follows the input's best route under the same faults, and <see cref="Limit"/> is the least
    /// that it can be. Faults that leave the input no route waive the requirement.
    /// </summary>
    public LengthRule? Rule { get; init; }

    /// <summary>The edges of an input route that the route stands in for, or null.</summary>
    public int[]? Route { get; init; }

    /// <summary>The same requirement, seen from its other end.</summary>
    public Requirement Reversed() => this with { Source = Target, Target = Source, IsReversed = !IsReversed };

    /// <summary>The same requirement, seen from where its route starts.</summary>
    public Requirement Forward() => IsReversed ? Reversed() : this;
}
