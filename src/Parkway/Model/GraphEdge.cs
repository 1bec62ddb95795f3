namespace Parkway;

/// <summary>An edge of a <see cref="ColoredGraph{TNode, TColor}"/>.</summary>
/// <remarks>
/// Results name a pair of nodes by the edge that is its best route. With slack or chosen pairs that route may have
/// several edges. Then the index is -1, and the weight is the route's length.
/// </remarks>
/// <typeparam name="TNode">The caller's node type.</typeparam>
/// <param name="Index">The position among the graph's edges, which <c>AddEdge</c> returned.</param>
/// <param name="Source">The endpoint that was given first, where an arc starts.</param>
/// <param name="Target">The endpoint that was given second.</param>
/// <param name="Weight">The length or cost.</param>
public readonly record struct GraphEdge<TNode>(int Index, TNode Source, TNode Target, double Weight);
