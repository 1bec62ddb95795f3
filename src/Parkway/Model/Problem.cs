using Parkway.Support;

namespace Parkway.Model;

/// <summary>
/// A graph with its guarantee, in the one fault model that every algorithm uses. A <i>risk</i> is
/// anything that counts as one fault. Risks are numbered: the colors, then the nodes, then the
/// edges, leaving out the kinds that cannot fail. An edge e is down when a risk of X(e) fails:
/// one of its own, or one of an endpoint. A risk has the same number in every design.
/// </summary>
/// <remarks>As it stands, the guarantee is a stretch between all pairs, which can be checked edge by edge.</remarks>
internal class Problem
{
    private readonly int[] _nodeRisks;
    private readonly int[] _nodeRiskEnds;
    private int _faults;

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
    public int Faults
    {
        get => _faults;
        init => _faults = value;
    }

    /// <summary>The kinds of risk that have numbers. Without faults there are none.</summary>
    public FaultKinds Fail { get; }

    public bool ColorsFail { get; }

    public bool EdgesFail { get; }

    public int FirstNodeRisk { get; }

    public int FirstEdgeRisk { get; }

    public int RiskCount { get; }

    /// <summary>Whether every two nodes that the input connects need a route.</summary>
    public virtual bool NeedsAllPairs => true;

    /// <summary>The requirements in the order of their best routes, shortest first.</summary>
    public EdgeOrder RequirementOrder => EdgeOrder.ByLength(ListRequirements(margin: 1).Pairs);

    /// <summary>All that a design must meet, with one of the margins of <see cref="Tolerance"/>.</summary>
    public virtual Requirements ListRequirements(double margin) => Requirements.OfEdges(this, margin);

    /// <summary>
    /// What a requirement asks under some faults, and under all further ones that spare the input's best route then.
    /// The result follows no rule any more. It is null if the faults waive the requirement.
    /// </summary>
    public virtual Requirement? Pin(in Requirement requirement, RiskSet failed) => requirement;

    public Problem WithStretch(double stretch) => With(Graph, Fail, Faults, stretch);

    public Problem WithCosts(double[]? costs) => With(Graph.WithCosts(costs), Fail, Faults, Stretch);

    public Problem WithFaults(FaultKinds fail, int faults) => With(Graph, fail, faults, Stretch);

    /// <summary>The same guarantee among some distinct edges, which are numbered by their position.</summary>
    public Problem Restrict(int[] edges)
    {
        Problem part = With(Graph.Restrict(edges), Fail, Faults, Stretch);
        part._faults = Faults;
        return part;
    }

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

    protected virtual Problem With(FlatGraph graph, FaultKinds fail, int faults, double stretch) =>
        new(graph, fail, faults, stretch);

    private bool IsAmongRisks(int risk, int source, int target, int edge) =>
        (edge != FlatGraph.NoEdge && IsOwnRisk(risk, edge))
        || NodeRisks(source).Contains(risk)
        || NodeRisks(target).Contains(risk);

    private bool IsOwnRisk(int risk, int edge) =>
        EdgeColors(edge).Contains(risk) || (EdgesFail && risk == EdgeRisk(edge));
}
