using Parkway.Support;

namespace Parkway;

/// <summary>A node or an edge whose loss alone leaves other nodes of a subgraph without a route.</summary>
/// <typeparam name="T">The caller's node type, or a <see cref="GraphEdge{TNode}"/>.</typeparam>
public sealed class WeakPoint<T>
{
    internal WeakPoint(T element, double share, bool isAvoidable) =>
        (Element, Share, IsAvoidable) = (element, share, isAvoidable);

    /// <summary>The node or the edge.</summary>
    public T Element { get; }

    /// <summary>The share of all routes that are lost, from 0 to 1, without those that start or end there.</summary>
    public double Share { get; }

    /// <summary>
    /// Whether the whole graph keeps some of those routes. A subgraph does so too if it is built to survive the loss of
    /// <see cref="FaultKinds.Edges"/> or of <see cref="FaultKinds.Nodes"/>.
    /// </summary>
    public bool IsAvoidable { get; }

    /// <summary>Gives the element and its share, on one line.</summary>
    public override string ToString() =>
        $"losing {Describe.Name(Element)} cuts {Describe.Number(Share)} of routes, "
        + (IsAvoidable ? "which other edges avoid" : "in any subgraph");
}
