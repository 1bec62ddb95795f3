using System.Runtime.CompilerServices;
using Parkway.Model;
using Parkway.Support;

namespace Parkway.Search;

/// <summary>One direction of an edge in a <see cref="Subgraph"/>.</summary>
internal readonly struct Arc(int to, int risk, double weight)
{
    public readonly int To = to;

    /// <summary>
    /// What can take down the edge or <see cref="To"/>. Mostly that is one risk, given as is, or
    /// <see cref="Subgraph.NoRisk"/>. A negative value stands for <see cref="Subgraph.Several"/>.
    /// </summary>
    public readonly int Risk = risk;

    public readonly double Weight = weight;
}

/// <summary>
/// The spanner H as adjacency lists. Each is sorted by weight, so that searches can leave it at the first
/// arc that is too long; adding edges lightest first is quickest. Threads may read it between additions.
/// </summary>
/// <remarks>
/// Only H's own edges need private risks. They are numbered by position in <see cref="Edges"/>,
/// which keeps every table indexed by risk as small as H.
/// </remarks>
internal sealed class Subgraph(Problem problem, double tolerance)
{
    private readonly Adjacency[] _lists = new Adjacency[problem.Graph.NodeCount];
    private readonly Buffer<int> _riskLists = new();
    private readonly Buffer<int> _edges = new();
    private readonly PairIndex _pairs = new(problem.Graph.NodeCount, problem.Graph.EdgeCount);
    private ulong[] _joined = [];

    public Problem Problem => problem;

    public int NodeCount => _lists.Length;

    /// <summary>The edges, in the order added.</summary>
    public ReadOnlySpan<int> Edges => _edges.Span;

    /// <summary>The <see cref="Arc.Risk"/> of an arc that never fails.</summary>
    public int NoRisk { get; } = problem.FirstEdgeRisk;

    /// <summary>Every <see cref="Arc.Risk"/> is below this.</summary>
    public int RiskLimit => NoRisk + 1 + (problem.EdgesFail ? _edges.Count : 0);

    /// <summary>No arc is lighter.</summary>
    public double MinWeight { get; private set; }

    /// <summary>The longest detour that may replace <paramref name="edge"/>, with the margin for rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Limit(int edge) => problem.Allowed(problem.Graph.Weights[edge]) * tolerance;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Arc> Arcs(int node) => new(_lists[node].Arcs, 0, _lists[node].Count);

    public int Degree(int node) => _lists[node].Count;

    /// <summary>The weight of the node's lightest arc, or infinity if it has none.</summary>
    public double Lightest(int node) => _lists[node].Count > 0 ? _lists[node].Lightest : double.PositiveInfinity;

    /// <summary>False if no edge joins the two nodes directly. True may be wrong, rarely.</summary>
    public bool MayJoin(int first, int second) => _edges.Count > 0 && _pairs.Of(first, second) is long pair && (_joined[pair >> 6] & (1UL << (int)pair)) != 0;

    /// <summary>The risks behind a negative <see cref="Arc.Risk"/>.</summary>
    public ReadOnlySpan<int> Several(int code) => _riskLists.Span.Slice(~code + 1, _riskLists[~code]);

    /// <summary>The risks behind any <see cref="Arc.Risk"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Risks(ref readonly int code) => code < 0 ? Several(code) : code == NoRisk ? default : new(in code);

    /// <summary>The edge whose private risk is <paramref name="risk"/>.</summary>
    public int EdgeOf(int risk) => _edges[risk - NoRisk - 1];

    public void Add(int edge)
    {
        FlatGraph graph = problem.Graph;
        if (_edges.Count == 0)
        {
            MinWeight = graph.Weights[edge];
            _joined = new ulong[(_pairs.Count >> 6) + 1];
        }

        MinWeight = Math.Min(MinWeight, graph.Weights[edge]);
        long pair = _pairs.Of(graph.Sources[edge], graph.Targets[edge]);
        _joined[pair >> 6] |= 1UL << (int)pair;
        _edges.Add(edge);
        Append(graph.Sources[edge], graph.Targets[edge], edge);
        Append(graph.Targets[edge], graph.Sources[edge], edge);
    }

    private void Append(int from, int to, int edge)
    {
        ref Adjacency list = ref _lists[from];
        double weight = problem.Graph.Weights[edge];
        if (list.Arcs is null)
        {
            list.Arcs = new Arc[4];
        }
        else if (list.Count == list.Arcs.Length)
        {
            var larger = new Arc[list.Count + (list.Count / 2)];
            Array.Copy(list.Arcs, larger, list.Count);
            list.Arcs = larger;
        }

        int place = list.Count++;
        for (; place > 0 && list.Arcs[place - 1].Weight > weight; place--)
        {
            list.Arcs[place] = list.Arcs[place - 1];
        }

        list.Arcs[place] = new(to, EncodeRisks(edge, to), weight);
        list.Lightest = list.Arcs[0].Weight;
    }

    private int EncodeRisks(int edge, int to)
    {
        int start = _riskLists.Count;
        _riskLists.Add(0);
        _riskLists.AddRange(problem.NodeRisks(to));
        _riskLists.AddRange(problem.EdgeColors(edge));
        if (problem.EdgesFail)
        {
            _riskLists.Add(NoRisk + _edges.Count);
        }

        int count = _riskLists[start] = _riskLists.Count - start - 1;
        if (count > 1)
        {
            return ~start;
        }

        _riskLists.Count = start;
        return count == 0 ? NoRisk : _riskLists[start + 1];
    }

    private struct Adjacency
    {
        public Arc[]? Arcs;
        public double Lightest;
        public int Count;
    }
}
