using Parkway.Support;

namespace Parkway;

/// <summary>A node or an edge, and how many of a subgraph's routes pass through it.</summary>
/// <typeparam name="T">The caller's node type, or a <see cref="GraphEdge{TNode}"/>.</typeparam>
public sealed class Load<T>
{
    internal Load(T element, double share) => (Element, Share) = (element, share);

    /// <summary>The node or the edge.</summary>
    public T Element { get; }

    /// <summary>The share of all routes, from 0 to 1. Those that start or end at a node do not count for it.</summary>
    public double Share { get; }

    /// <summary>Gives the element and its share, on one line.</summary>
    public override string ToString() => $"{Describe.Name(Element)} carries {Describe.Number(Share)} of routes";
}
