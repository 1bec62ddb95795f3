namespace Parkway.Tests.Support;

/// <summary>
/// Decides whether some faults break an edge in a subgraph, for graphs with too many fault sets for
/// <see cref="Oracle"/>. It decides each edge alone, and shares no code with the product.
/// </summary>
/// <remarks>
/// It finds one short detour. Faults that break the edge must hit that detour, so it tries each risk on it
/// and looks again. The distances without faults only steer the search for a detour, as in A*.
/// </remarks>
public sealed class SearchingOracle
{
    private const int None = -1;

    private readonly Instance _graph;
    private readonly double _stretch;
    private readonly int _faults;
    private readonly List<(int To, int Edge, double Weight)>[] _arcs;
    private readonly double[][] _intact;
    private readonly double[] _reached;
    private readonly int[] _via;
    private readonly PriorityQueue<(int Node, double Length), double> _queue = new();
    private readonly int[][] _risks;

    public SearchingOracle(Instance graph, IEnumerable<int> subgraph, double stretch, int faults)
    {
        (_graph, _stretch, _faults) = (graph, stretch, faults);
        int[] edges = [.. subgraph];
        _arcs = [.. graph.NodeColors.Select(_ => new List<(int, int, double)>())];
        _intact = Oracle.Distances(graph, edges, []);
        _reached = new double[graph.NodeCount];
        _via = new int[graph.NodeCount];
        _risks = [.. graph.Links.Select(RisksOf)];
        Array.ForEach(edges, AddArcs);
    }

    /// <summary>The edges that the plain greedy keeps, ascending.</summary>
    public static int[] Greedy(Instance graph, double stretch, int faults)
    {
        var oracle = new SearchingOracle(graph, [], stretch, faults);
        List<int> kept = [];
        foreach (int edge in LightestFirst(graph, Enumerable.Range(0, graph.Links.Count)))
        {
            if (oracle.Breaks(edge, None, [], margin: 1e-12))
            {
                kept.Add(edge);
                oracle.AddArcs(edge);
                Oracle.Join(oracle._intact, graph.Links[edge]);
            }
        }

        return [.. kept.Order()];
    }

    public static IEnumerable<int> LightestFirst(Instance graph, IEnumerable<int> edges) =>
        edges.OrderBy(edge => graph.Links[edge].Weight).ThenBy(edge => edge);

    /// <summary>The lightest broken edge, or null if the subgraph keeps the guarantee.</summary>
    public int? FirstBroken()
    {
        var broken = Enumerable.Range(0, _graph.Links.Count).Where(edge => IsBroken(edge));
        return LightestFirst(_graph, broken).Cast<int?>().FirstOrDefault();
    }

    /// <summary>Whether some faults break an edge in the subgraph, from which one edge may be left out.</summary>
    public bool IsBroken(int edge, int without = None) => Breaks(edge, without, [], margin: 1e-9);

    private bool Breaks(int edge, int without, int[] failed, double margin)
    {
        Link link = _graph.Links[edge];
        double limit = double.IsInfinity(_stretch) ? double.MaxValue : _stretch * link.Weight * (1 + margin);
        if (!FindDetour(link, limit, without, failed))
        {
            return true;
        }

        if (failed.Length == _faults)
        {
            return false;
        }

        List<int> onDetour = [];
        for (int node = link.V; node != link.U;)
        {
            Link hop = _graph.Links[_via[node]];
            onDetour.AddRange(_risks[_via[node]]);
            node = node == hop.U ? hop.V : hop.U;
        }

        return onDetour.Except(_risks[edge]).Any(risk => Breaks(edge, without, [.. failed, risk], margin));
    }

    /// <summary>Looks for a path within the limit, and leaves its last edge at each of its nodes.</summary>
    private bool FindDetour(Link link, double limit, int without, int[] failed)
    {
        double[] remaining = _intact[link.V];
        Array.Fill(_reached, double.PositiveInfinity);
        _reached[link.U] = 0;
        _queue.Clear();
        _queue.Enqueue((link.U, 0), 0);
        while (double.IsInfinity(_reached[link.V]) && _queue.TryDequeue(out var at, out _))
        {
            foreach (var (to, edge, weight) in _arcs[at.Node])
            {
                double length = at.Length + weight;
                bool promising = length < _reached[to] && length + remaining[to] <= limit;
                if (promising && edge != without && !_risks[edge].AsSpan().ContainsAny(failed))
                {
                    _reached[to] = length;
                    _via[to] = edge;
                    _queue.Enqueue((to, length), length + remaining[to]);
                }
            }
        }

        return double.IsFinite(_reached[link.V]);
    }

    private void AddArcs(int edge)
    {
        Link link = _graph.Links[edge];
        _arcs[link.U].Add((link.V, edge, link.Weight));
        _arcs[link.V].Add((link.U, edge, link.Weight));
    }

    /// <summary>Every fault that takes an edge down. Colors, nodes and edges differ in their number modulo 3.</summary>
    private int[] RisksOf(Link link, int edge)
    {
        List<int> risks = [];
        if (_graph.Fail.HasFlag(FaultKinds.Colors))
        {
            int[] colors = [.. link.Colors, .. _graph.NodeColors[link.U], .. _graph.NodeColors[link.V]];
            risks.AddRange(colors.Select(color => 3 * color));
        }

        if (_graph.Fail.HasFlag(FaultKinds.Nodes))
        {
            risks.AddRange((3 * link.U) + 1, (3 * link.V) + 1);
        }

        if (_graph.Fail.HasFlag(FaultKinds.Edges))
        {
            risks.Add((3 * edge) + 2);
        }

        return [.. risks];
    }
}
