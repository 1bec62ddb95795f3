namespace Parkway.Model;

/// <summary>Two nodes, and the route of the input that a design's route between them is measured against.</summary>
/// <param name="Source">Where it starts.</param>
/// <param name="Target">Where it ends.</param>
/// <param name="Length">Its length.</param>
/// <param name="Edge">
/// The edge that it consists of, or <see cref="FlatGraph.NoEdge"/> if it is known by its ends.
/// </param>
internal readonly record struct BestRoute(int Source, int Target, double Length, int Edge = FlatGraph.NoEdge)
{
    public static BestRoute Of(FlatGraph graph, int edge) =>
        new(graph.Sources[edge], graph.Targets[edge], graph.Weights[edge], edge);

    /// <summary>The edge in the caller's terms or, without one, a stand-in for the route.</summary>
    public GraphEdge<TNode> Name<TNode>(IReadOnlyList<TNode> nodes) => new(Edge, nodes[Source], nodes[Target], Length);
}
