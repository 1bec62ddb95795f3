using Parkway.Support;

namespace Parkway;

/// <summary>What <see cref="Planner.LowerBound"/> proved about every subgraph that keeps a guarantee.</summary>
public sealed class LowerBound
{
    internal LowerBound(int edges, double cost, int[] irreplaceable, StatedGuarantee guarantee)
    {
        Edges = edges;
        Cost = cost;
        Irreplaceable = irreplaceable;
        Guarantee = guarantee;
    }

    /// <summary>It has at least this many edges. The smallest one may have more.</summary>
    public int Edges { get; }

    /// <summary>It costs at least this much. If the graph has no costs, this is <see cref="Edges"/>.</summary>
    public double Cost { get; }

    /// <summary>The <see cref="GraphEdge{TNode}.Index"/> of each edge that it must have, ascending. If the effort ran out, there may be more.</summary>
    public IReadOnlyList<int> Irreplaceable { get; }

    /// <summary>A valid subgraph that costs no more is optimal, but for rounding.</summary>
    internal double ProvedUpTo { get; init; }

    /// <summary>The guarantee that the bound is for.</summary>
    internal StatedGuarantee Guarantee { get; }

    /// <summary>Gives the bound and the guarantee that it is for, on one line.</summary>
    public override string ToString() =>
        $"at least {Describe.Count(Edges, "edge")} for {Guarantee}, "
        + $"with {Describe.Count(Irreplaceable.Count, "irreplaceable edge")}";
}
