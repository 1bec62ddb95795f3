using Parkway.Cluster.Wire;
using Parkway.Formats.Networks;
using Parkway.Model;
using Parkway.Support;

namespace Parkway.Cluster.Worker;

/// <summary>What is known of one of the <see cref="Arcs"/>.</summary>
[Flags]
internal enum Mark : byte
{
    /// <summary>The row names the far end first.</summary>
    Backward = 1,

    Decided = 2,
    Kept = 4,

    /// <summary>It was decided at this end, and the far end has yet to hear.</summary>
    Untold = 8,
}

/// <summary>
/// The edges of a partition's vertices, each as an arc from the owned end. They are numbered in input
/// order, so their numbers break ties as those of the whole graph would.
/// </summary>
internal sealed class Arcs
{
    private readonly EdgeList _edges;
    private readonly Assignment _assignment;
    private readonly int[] _starts;
    private readonly int[] _byVertex;

    // The rows of edges that are heard of in others' paths, and have no arc here.
    private readonly List<long> _foreignRows = [];
    private readonly Dictionary<long, int> _foreignNumbers = [];

    /// <summary>Takes over the edges of an <see cref="EdgeStore"/>.</summary>
    public Arcs(EdgeList edges, Brief brief, Assignment assignment, Workers workers)
    {
        (_edges, _assignment) = (edges, assignment);
        Marks = new Mark[edges.Count];
        for (int arc = 0; arc < edges.Count; arc++)
        {
            var (source, target) = (edges.Sources[arc], edges.Targets[arc]);
            bool backward = source % 2 == 1;
            Marks[arc] = backward ? Mark.Backward : default;
            (edges.Sources[arc], edges.Targets[arc]) = backward ? (target / 2, source / 2) : (source / 2, target / 2);
        }

        Problem = brief.On(edges);
        Tiers = new(Problem.Graph, workers);
        VertexCount = (Problem.Graph.NodeCount - assignment.Index + Partitions - 1) / Partitions;
        _starts = new int[VertexCount + 2];
        _byVertex = LargeArrays.Allocate<int>(edges.Count);
        Group(brief.Terms.From, workers.Cancellation);
    }

    /// <summary>The problem in which each arc is an edge, with the owned end as its source.</summary>
    public Problem Problem { get; }

    public Tiers Tiers { get; }

    public Mark[] Marks { get; }

    public int Partitions => _assignment.Workers.Length;

    /// <summary>How many vertices the partition owns.</summary>
    public int VertexCount { get; }

    public int VertexAt(int place) => (place * Partitions) + _assignment.Index;

    /// <summary>The arcs of an owned vertex, by tier.</summary>
    public ReadOnlySpan<int> Of(int vertex) => _byVertex.AsSpan(_starts[vertex / Partitions].._starts[(vertex / Partitions) + 1]);

    public long RowOf(int arc) => _edges.Rows[arc];

    /// <summary>The edge as the input has it.</summary>
    public RowEdge EdgeOf(int arc)
    {
        RowEdge edge = RowEdge.At(_edges, arc);
        return Marks[arc].HasFlag(Mark.Backward) ? edge with { Source = edge.Target, Target = edge.Source } : edge;
    }

    /// <summary>The arcs of a row: none, one, or two if both ends are owned.</summary>
    public (int Start, int End) Find(long row)
    {
        int arc = Array.BinarySearch(_edges.Rows, 0, _edges.Count, row);
        return arc < 0 ? (0, 0) : (FirstOfRow(arc), arc + 1 < _edges.Count && RowOf(arc + 1) == row ? arc + 2 : arc + 1);
    }

    /// <summary>The private risk of an arc's edge.</summary>
    public int RiskOf(int arc) => Problem.FirstEdgeRisk + FirstOfRow(arc);

    /// <summary>A name for a risk that every partition understands. Only an edge's private risk has a local number.</summary>
    public long Export(int risk) => (risk - Problem.FirstEdgeRisk) switch
    {
        < 0 => risk,
        int arc when arc < _edges.Count => ~RowOf(arc),
        int beyond => ~_foreignRows[beyond - _edges.Count],
    };

    /// <summary>The local number of an exported risk.</summary>
    public int Import(long name)
    {
        if (name >= 0)
        {
            return (int)name;
        }

        if (Find(~name) is (int arc, > 0))
        {
            return RiskOf(arc);
        }

        if (_foreignNumbers.TryAdd(~name, _foreignRows.Count))
        {
            _foreignRows.Add(~name);
        }

        return checked(Problem.FirstEdgeRisk + _edges.Count + _foreignNumbers[~name]);
    }

    private int FirstOfRow(int arc) => arc > 0 && RowOf(arc - 1) == RowOf(arc) ? arc - 1 : arc;

    private void Group(Rank from, CancellationToken cancellation)
    {
        // Counts sit two places up, so that after the filling each entry is its own vertex's start.
        for (int arc = 0; arc < _edges.Count; arc++)
        {
            if (new Rank(_edges.Weights[arc], RowOf(arc)).Precedes(from))
            {
                Tiers.Remove(arc);
            }
            else
            {
                _starts[(_edges.Sources[arc] / Partitions) + 2]++;
            }
        }

        for (int i = 2; i < _starts.Length; i++)
        {
            _starts[i] += _starts[i - 1];
        }

        var arcs = new Buffer<int>();
        for (int tier = 0; tier < Tiers.Count; tier++)
        {
            cancellation.ThrowIfCancellationRequested();
            arcs.Clear();
            Tiers.List(tier, arcs);
            foreach (int arc in arcs.Span)
            {
                _byVertex[_starts[(_edges.Sources[arc] / Partitions) + 1]++] = arc;
            }
        }
    }
}
