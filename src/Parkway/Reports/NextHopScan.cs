using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Reports;

/// <summary>Lists the next hop from every node of a design to every other, and what each fault changes.</summary>
/// <remarks>
/// All hops to one destination come from one <see cref="RouteTree"/>, which grows from there against the arcs. So they
/// form no loop, whatever ties and zero weights there are. A fault changes only the nodes whose routes it hits, so
/// their new hops and the others' old ones are a tree again. Time is that of a few searches for each destination, and
/// memory is linear in the design.
/// </remarks>
internal sealed class NextHopScan
{
    /// <summary>Stands for the risk in the healthy network, and for the next node where there is no route.</summary>
    public const int None = RouteTree.NoParent;

    private readonly Problem _problem;
    private readonly RouteTree _tree;
    private readonly CancellationToken _cancellation;
    private readonly (int Next, double Distance)[] _healthy;

    /// <param name="graph">The input.</param>
    /// <param name="edges">The design's edges, which ascend.</param>
    /// <param name="guarantee">What can fail. Without faults there are only the healthy hops.</param>
    /// <param name="cancellation">Stops the scan.</param>
    public NextHopScan(FlatGraph graph, int[] edges, GuaranteeOptions guarantee, CancellationToken cancellation)
    {
        FlatGraph turned = graph with { Sources = graph.Targets, Targets = graph.Sources };
        _problem = new(turned, guarantee.FailIn(graph), guarantee.Faults, stretch: 1);
        _tree = new(new(_problem, edges), cancellation);
        _cancellation = cancellation;
        _healthy = new (int, double)[graph.NodeCount];
        var risks = new SortedSet<int>();
        var ofEdge = new Buffer<int>();
        foreach (int edge in edges)
        {
            risks.UnionWith(_problem.ListRisks(edge, ofEdge).ToArray());
        }

        Risks = [.. risks];
    }

    /// <summary>The risks that take down a link of the design. No other changes a hop.</summary>
    public int[] Risks { get; }

    /// <summary>The color, node or edge that a risk stands for.</summary>
    public FaultsByKind KindOf(int risk) => FaultsByKind.Of(_problem, [risk]);

    /// <summary>Visits the healthy hops by destination, and then the changed ones by destination and risk.</summary>
    public void Run(Action<Hop> visit, Action<double>? progress)
    {
        int count = _healthy.Length;
        for (int destination = 0; destination < count; destination++)
        {
            Start(destination);
            for (int node = 0; node < count; node++)
            {
                if (node != destination)
                {
                    visit(new(None, node, destination, _healthy[node].Next, _healthy[node].Distance));
                }
            }

            progress?.Invoke(0.25 * destination / count);
        }

        for (int destination = 0; destination < count && Risks.Length > 0; destination++)
        {
            Start(destination);
            foreach (int risk in Risks)
            {
                if (_problem.NodeRisks(destination).Contains(risk))
                {
                    VisitAllAsLost(risk, destination, visit);
                }
                else
                {
                    VisitChanged(risk, destination, visit);
                }
            }

            progress?.Invoke(0.25 + (0.75 * destination / count));
        }
    }

    private void Start(int destination)
    {
        _cancellation.ThrowIfCancellationRequested();
        _tree.Start(destination);
        for (int node = 0; node < _healthy.Length; node++)
        {
            _healthy[node] = (_tree.ParentOf(node), _tree[node]);
        }
    }

    private void VisitAllAsLost(int risk, int destination, Action<Hop> visit)
    {
        for (int node = 0; node < _healthy.Length; node++)
        {
            if (_healthy[node].Next != None)
            {
                visit(new(risk, node, destination, None, double.PositiveInfinity));
            }
        }
    }

    private void VisitChanged(int risk, int destination, Action<Hop> visit)
    {
        _tree.FailOnly([risk]);
        for (int place = 0; place < _tree.HitCount; place++)
        {
            int node = _tree.HitNode(place);
            if ((_tree.ParentOf(node), _tree[node]) != _healthy[node])
            {
                visit(new(risk, node, destination, _tree.ParentOf(node), _tree[node]));
            }
        }
    }

    /// <summary>Where a node sends the traffic for a destination while a risk is down, and how far that is.</summary>
    internal readonly record struct Hop(int Risk, int Node, int Destination, int Next, double Distance);
}
