namespace Parkway.Model;

/// <summary>Failed risks as the colors, nodes and edges that they stand for.</summary>
internal sealed record FaultsByKind(int[] Colors, int[] Nodes, int[] Edges)
{
    /// <summary>Splits risks by kind, and keeps their order within each.</summary>
    public static FaultsByKind Of(Problem problem, int[] risks)
    {
        return new(
            Between(0, problem.FirstNodeRisk),
            Between(problem.FirstNodeRisk, problem.FirstEdgeRisk),
            Between(problem.FirstEdgeRisk, problem.RiskCount));

        int[] Between(int first, int end) =>
            [.. risks.Where(risk => risk >= first && risk < end).Select(risk => risk - first)];
    }

    /// <summary>Splits risks by kind, with colors and nodes ascending, and edges lightest first.</summary>
    public static FaultsByKind Sorted(Problem problem, ReadOnlySpan<int> risks)
    {
        int[] ascending = risks.ToArray();
        Array.Sort(ascending);
        FaultsByKind faults = Of(problem, ascending);
        EdgeOrder.ByLength(problem.Graph).Sort(faults.Edges);
        return faults;
    }

    /// <summary>The risks, ascending if the colors and nodes are.</summary>
    public int[] ToRisks(Problem problem) =>
    [
        .. Colors,
        .. Nodes.Select(node => problem.FirstNodeRisk + node),
        .. Edges.Select(problem.EdgeRisk).Order(),
    ];
}
