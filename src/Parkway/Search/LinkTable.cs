using Parkway.Model;
using Parkway.Support;

namespace Parkway.Search;

/// <summary>One direction of a link.</summary>
internal readonly record struct Hop(int To, int Link, double Weight);

/// <summary>
/// A subgraph whose edges, called <i>links</i>, are numbered lightest first. Unlike the greedy's
/// <see cref="Subgraph"/> it says which link each hop takes, and a link can be taken out.
/// </summary>
/// <remarks>Only links have private risks, numbered from <see cref="Problem.FirstEdgeRisk"/>.</remarks>
internal sealed class LinkTable
{
    /// <summary>Stands for no link.</summary>
    public const int None = -1;

    private readonly int[] _hopStarts;
    private readonly Hop[] _hops;
    private readonly int[] _riskStarts;
    private readonly Buffer<int> _risks = new();

    /// <summary>Takes distinct edges in input order.</summary>
    public LinkTable(Problem problem, ReadOnlySpan<int> edges)
    {
        Problem = problem;
        Edges = edges.ToArray();
        EdgeOrder.Sort(Edges, Graph.Weights);
        Absent = new bool[Count];
        _hopStarts = new int[Graph.NodeCount + 2];
        _hops = new Hop[checked(2 * Count)];
        _riskStarts = new int[Count + 1];
        ListHops();
        ListRisks();
    }

    public Problem Problem { get; }

    public FlatGraph Graph => Problem.Graph;

    /// <summary>The kinds of risk that the problem numbers.</summary>
    public FaultKinds Fail => (Problem.ColorsFail ? FaultKinds.Colors : 0) | (Problem.EdgesFail ? FaultKinds.Edges : 0)
        | (Problem.FirstEdgeRisk > Problem.FirstNodeRisk ? FaultKinds.Nodes : 0);

    /// <summary>The edge behind each link.</summary>
    public int[] Edges { get; }

    public int Count => Edges.Length;

    /// <summary>The links that searches ignore. Change it only between searches.</summary>
    public bool[] Absent { get; }

    public int RiskCount => Problem.FirstEdgeRisk + (Problem.EdgesFail ? Count : 0);

    /// <summary>The hops from a node, lightest first.</summary>
    public ReadOnlySpan<Hop> Hops(int node) => new(_hops, _hopStarts[node], _hopStarts[node + 1] - _hopStarts[node]);

    /// <summary>Everything that takes a link down. A color of both its ends is listed twice.</summary>
    public ReadOnlySpan<int> Risks(int link) => _risks.Span[_riskStarts[link].._riskStarts[link + 1]];

    public bool IsDown(int link, RiskSet failed) => failed.Count > 0 && failed.ContainsAny(Risks(link));

    /// <summary>Marks, among all the graph's edges, the links that pass a test.</summary>
    public bool[] Mark(Func<int, bool> test)
    {
        var marked = new bool[Graph.EdgeCount];
        for (int link = 0; link < Count; link++)
        {
            marked[Edges[link]] = test(link);
        }

        return marked;
    }

    private void ListHops()
    {
        // Counts sit two places up, so that after the filling each entry is its own node's start.
        foreach (int edge in Edges)
        {
            _hopStarts[Graph.Sources[edge] + 2]++;
            _hopStarts[Graph.Targets[edge] + 2]++;
        }

        for (int i = 2; i < _hopStarts.Length; i++)
        {
            _hopStarts[i] += _hopStarts[i - 1];
        }

        for (int link = 0; link < Count; link++)
        {
            var (source, target, weight) = (Graph.Sources[Edges[link]], Graph.Targets[Edges[link]], Graph.Weights[Edges[link]]);
            _hops[_hopStarts[source + 1]++] = new(target, link, weight);
            _hops[_hopStarts[target + 1]++] = new(source, link, weight);
        }
    }

    private void ListRisks()
    {
        for (int link = 0; link < Count; link++)
        {
            _risks.AddRange(Problem.EdgeColors(Edges[link]));
            _risks.AddRange(Problem.NodeRisks(Graph.Sources[Edges[link]]));
            _risks.AddRange(Problem.NodeRisks(Graph.Targets[Edges[link]]));
            if (Problem.EdgesFail)
            {
                _risks.Add(Problem.FirstEdgeRisk + link);
            }

            _riskStarts[link + 1] = _risks.Count;
        }
    }
}
