using System.Runtime.CompilerServices;
using Parkway.Support;

namespace Parkway.Graphs;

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
/// The spanner H as adjacency lists in one array. Edges must be added lightest first, so that
/// searches can leave a list at the first arc that is too long. Threads may read it between additions.
/// </summary>
/// <remarks>
/// Only H's own edges need private risks. They are numbered by position in <see cref="Edges"/>,
/// which keeps every table indexed by risk as small as H.
/// </remarks>
internal sealed class Subgraph(Problem problem, double tolerance)
{
    private readonly Buffer<Arc> _arcs = new();
    private readonly Adjacency[] _lists = new Adjacency[problem.Graph.NodeCount];
    private readonly Buffer<int> _riskLists = new();
    private readonly Buffer<int> _edges = new();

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
    public ReadOnlySpan<Arc> Arcs(int node) => _arcs.Span.Slice(_lists[node].Start, _lists[node].Count);

    public int Degree(int node) => _lists[node].Count;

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
        }

        _edges.Add(edge);
        Append(graph.Sources[edge], graph.Targets[edge], edge);
        Append(graph.Targets[edge], graph.Sources[edge], edge);
    }

    private void Append(int from, int to, int edge)
    {
        ref Adjacency list = ref _lists[from];
        if (list.Count == list.Capacity)
        {
            list.Capacity = Math.Max(4, 2 * list.Count);
            Span<Arc> moved = _arcs.Extend(list.Capacity);
            Arcs(from).CopyTo(moved);
            list.Start = _arcs.Count - list.Capacity;
        }

        _arcs[list.Start + list.Count++] = new(to, EncodeRisks(edge, to), problem.Graph.Weights[edge]);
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
        public int Start;
        public int Count;
        public int Capacity;
    }
}
