using Parkway.Support;

namespace Parkway.Model;

/// <summary>
/// A graph with its guarantee, in the one fault model that every algorithm uses. A <i>risk</i> is
/// anything that counts as one fault. Risks are numbered: the colors, then the nodes, then the
/// edges, leaving out the kinds that cannot fail. An edge e is down when a risk of X(e) fails:
/// one of its own, or one of an endpoint. A risk has the same number in every design.
/// </summary>
internal sealed class Problem
{
    private readonly int[] _nodeRisks;
    private readonly int[] _nodeRiskEnds;

    public Problem(FlatGraph graph, FaultKinds fail, int faults, double stretch)
    {
        Graph = graph;
        Stretch = stretch;
        Fail = faults == 0 ? 0 : fail;
        ColorsFail = (Fail & FaultKinds.Colors) != 0;
        EdgesFail = (Fail & FaultKinds.Edges) != 0;
        bool nodesFail = (Fail & FaultKinds.Nodes) != 0;
        FirstNodeRisk = ColorsFail ? graph.ColorCount : 0;
        FirstEdgeRisk = checked(FirstNodeRisk + (nodesFail ? graph.NodeCount : 0));
        RiskCount = checked(FirstEdgeRisk + (EdgesFail ? graph.EdgeCount : 0));
        Faults = Math.Min(faults, RiskCount);

        var risks = new Buffer<int>();
        _nodeRiskEnds = new int[graph.NodeCount + 1];
        for (int node = 0; node < graph.NodeCount; node++)
        {
            risks.AddRange(ColorsFail ? graph.NodeColors(node) : default);
            if (nodesFail)
            {
                risks.Add(FirstNodeRisk + node);
            }

            _nodeRiskEnds[node + 1] = risks.Count;
        }

        _nodeRisks = risks.Span.ToArray();
    }

    public FlatGraph Graph { get; }

    public double Stretch { get; }

    /// <summary>
    /// How many risks may fail together; at most <see cref="RiskCount"/>, unless the graph is part of a larger one.
    /// </summary>
    public int Faults { get; init; }

    /// <summary>The kinds of risk that have numbers. Without faults there are none.</summary>
    public FaultKinds Fail { get; }

    public bool ColorsFail { get; }

    public bool EdgesFail { get; }

    public int FirstNodeRisk { get; }

    public int FirstEdgeRisk { get; }

    public int RiskCount { get; }

    public ReadOnlySpan<int> NodeRisks(int node) =>
        new(_nodeRisks, _nodeRiskEnds[node], _nodeRiskEnds[node + 1] - _nodeRiskEnds[node]);

    /// <summary>The edge's colors that can fail. Its private risk, if edges fail, comes on top.</summary>
    public ReadOnlySpan<int> EdgeColors(int edge) => ColorsFail ? Graph.EdgeColors(edge) : default;

    /// <summary>The private risk of an edge, given that edges fail.</summary>
    public int EdgeRisk(int edge) => FirstEdgeRisk + edge;

    /// <summary>Replaces a buffer's contents with X(<paramref name="edge"/>). A risk may be listed twice.</summary>
    public ReadOnlySpan<int> ListRisks(int edge, Buffer<int> risks)
    {
        risks.Clear();
        risks.AddRange(EdgeColors(edge));
        risks.AddRange(NodeRisks(Graph.Sources[edge]));
        risks.AddRange(NodeRisks(Graph.Targets[edge]));
        if (EdgesFail)
        {
            risks.Add(EdgeRisk(edge));
        }

        return risks.Span;
    }

    /// <summary>Whether <paramref name="risk"/> is in X(<paramref name="edge"/>).</summary>
    public bool Damages(int risk, int edge) => IsAmongRisks(risk, Graph.Sources[edge], Graph.Targets[edge], edge);

    /// <summary>Whether a risk is one of those that do not count against a requirement.</summary>
    public bool IsSpared(int risk, in Requirement requirement) =>
        IsAmongRisks(risk, requirement.Source, requirement.Target, requirement.Edge);

    /// <summary>The longest detour that may replace an edge of this weight, without any margin.</summary>
    public double Allowed(double weight) => Tolerance.Limit(Stretch, weight, margin: 1);

    private bool IsAmongRisks(int risk, int source, int target, int edge) =>
        (edge != FlatGraph.NoEdge && IsOwnRisk(risk, edge))
        || NodeRisks(source).Contains(risk)
        || NodeRisks(target).Contains(risk);

    private bool IsOwnRisk(int risk, int edge) =>
        EdgeColors(edge).Contains(risk) || (EdgesFail && risk == EdgeRisk(edge));
}
