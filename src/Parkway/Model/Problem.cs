using Parkway.Support;

namespace Parkway.Model;

/// <summary>
/// A graph with its guarantee, in the one fault model that every algorithm uses. A <i>risk</i> is
/// anything that counts as one fault. Risks are numbered: the colors, then the nodes, then the
/// edges, leaving out the kinds that cannot fail. An edge e is down when a risk of X(e) fails:
/// one of its own, or one of an endpoint.
/// </summary>
internal sealed class Problem
{
    private readonly int[] _nodeRisks;
    private readonly int[] _nodeRiskEnds;

    public Problem(FlatGraph graph, FaultKinds fail, int faults, double stretch)
    {
        Graph = graph;
        Stretch = stretch;
        FaultKinds kinds = faults == 0 ? 0 : fail;
        ColorsFail = (kinds & FaultKinds.Colors) != 0;
        EdgesFail = (kinds & FaultKinds.Edges) != 0;
        bool nodesFail = (kinds & FaultKinds.Nodes) != 0;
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

    /// <summary>How many risks may fail together; at most <see cref="RiskCount"/>, unless the graph is part of a larger one.</summary>
    public int Faults { get; init; }

    public bool ColorsFail { get; }

    public bool EdgesFail { get; }

    public int FirstNodeRisk { get; }

    public int FirstEdgeRisk { get; }

    public int RiskCount { get; }

    public ReadOnlySpan<int> NodeRisks(int node) =>
        new(_nodeRisks, _nodeRiskEnds[node], _nodeRiskEnds[node + 1] - _nodeRiskEnds[node]);

    /// <summary>The edge's colors that can fail. Its private risk, if edges fail, comes on top.</summary>
    public ReadOnlySpan<int> EdgeColors(int edge) => ColorsFail ? Graph.EdgeColors(edge) : default;

    /// <summary>Whether <paramref name="risk"/>, a color or a node, is in X(<paramref name="edge"/>).</summary>
    public bool Damages(int risk, int edge) =>
        EdgeColors(edge).Contains(risk) || NodeRisks(Graph.Sources[edge]).Contains(risk) || NodeRisks(Graph.Targets[edge]).Contains(risk);

    /// <summary>The longest detour that may replace an edge. An infinite stretch allows any, even at weight 0.</summary>
    public double Allowed(double weight) => double.IsPositiveInfinity(Stretch) ? Stretch : Stretch * weight;
}
