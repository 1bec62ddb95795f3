using Parkway.Cuts;
using Parkway.Support;

namespace Parkway;

/// <summary>Why no valid design keeps every node within its cap.</summary>
/// <typeparam name="TNode">The caller's node type.</typeparam>
public sealed class DegreeConflict<TNode>
{
    internal DegreeConflict(CapConflict conflict, IReadOnlyList<TNode> nodes, IReadOnlyList<GraphEdge<TNode>> edges)
    {
        Nodes = Array.ConvertAll(conflict.Nodes, node => nodes[node]);
        Edges = Array.ConvertAll(conflict.Edges, edge => edges[edge]);
        Cap = conflict.Cap;
        Needed = conflict.Needed;
    }

    /// <summary>
    /// Every valid design takes at least one of these nodes over its cap, whatever the other caps are.
    /// </summary>
    public IReadOnlyList<TNode> Nodes { get; }

    /// <summary>The cap, if there is only one node, and otherwise null.</summary>
    public int? Cap { get; }

    /// <summary>
    /// If there is only one node, edges at it of which every valid design has at least <see cref="Needed"/>. Where
    /// that is all of them, each is irreplaceable or must stay. With several nodes it is empty.
    /// </summary>
    public IReadOnlyList<GraphEdge<TNode>> Edges { get; }

    /// <summary>How many of <see cref="Edges"/> every valid design has. With one node, that is above its cap.</summary>
    public int Needed { get; }

    /// <summary>Gives the reason, on one line.</summary>
    public override string ToString() => Cap is int cap
        ? $"{Describe.Name(Nodes[0])} needs at least {Describe.Count(Needed, "edge")}, and its cap is {cap}"
        : $"the caps of {Describe.List(Nodes)} cannot all be met";
}
