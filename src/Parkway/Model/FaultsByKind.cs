namespace Parkway.Model;

/// <summary>Failed risks as the colors, nodes and edges that they stand for.</summary>
/// <param name="Colors">The colors, ascending.</param>
/// <param name="Nodes">The nodes, ascending.</param>
/// <param name="Edges">The edges, lightest first.</param>
internal sealed record FaultsByKind(int[] Colors, int[] Nodes, int[] Edges)
{
    public static FaultsByKind Of(Problem problem, int[] risks)
    {
        int[] ascending = [.. risks.Order()];
        int[] colors = Array.FindAll(ascending, risk => risk < problem.FirstNodeRisk);
        int[] edgeRisks = Array.FindAll(ascending, risk => risk >= problem.FirstEdgeRisk);
        int[] nodeRisks = ascending[colors.Length..^edgeRisks.Length];

        int[] nodes = Array.ConvertAll(nodeRisks, risk => risk - problem.FirstNodeRisk);
        int[] edges = Array.ConvertAll(edgeRisks, risk => risk - problem.FirstEdgeRisk);
        EdgeOrder.ByLength(problem.Graph).Sort(edges);
        return new(colors, nodes, edges);
    }

    /// <summary>The risks, ascending.</summary>
    public int[] ToRisks(Problem problem) =>
    [
        .. Colors,
        .. Nodes.Select(node => problem.FirstNodeRisk + node),
        .. Edges.Select(problem.EdgeRisk).Order(),
    ];
}
