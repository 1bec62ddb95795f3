namespace Parkway;

/// <summary>An undirected edge of a <see cref="ColoredGraph{TNode, TColor}"/>.</summary>
/// <typeparam name="TNode">The caller's node type.</typeparam>
/// <param name="Index">The position among the graph's edges, which <c>AddEdge</c> returned.</param>
/// <param name="Source">The endpoint that was given first.</param>
/// <param name="Target">The endpoint that was given second.</param>
/// <param name="Weight">The length or cost.</param>
public readonly record struct GraphEdge<TNode>(int Index, TNode Source, TNode Target, double Weight);
