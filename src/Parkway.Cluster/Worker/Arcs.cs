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
    private readonly EdgesByNode _byVertex;

    // The rows of edges that are heard of in others' paths, and have no arc here.
    private readonly List<long> _remoteRows = [];
    private readonly Dictionary<long, int> _remoteNumbers = [];

    /// <summary>Takes over the edges of an <see cref="EdgeStore"/>.</summary>
    public Arcs(EdgeList edges, ProblemHeader header, Assignment assignment, Workers workers)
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

        Problem = header.On(edges);
        Tiers = new(EdgeOrder.ByLength(Problem.Graph), workers);
        VertexCount = (Problem.Graph.NodeCount - assignment.Index + Partitions - 1) / Partitions;
        for (int arc = 0; arc < edges.Count; arc++)
        {
            if (new Rank(edges.Weights[arc], RowOf(arc)).Precedes(header.Settings.From))
            {
                Tiers.Remove(arc);
            }
        }

        _byVertex = new(Problem.Graph, Tiers, EdgeEnd.Source, workers.Cancellation);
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
    public ReadOnlySpan<int> Of(int vertex) => _byVertex[vertex];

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
    public int RiskOf(int arc) => Problem.EdgeRisk(FirstOfRow(arc));

    /// <summary>A name for a risk that every partition understands. Only an edge's private risk has a local number.</summary>
    public long Export(int risk) => (risk - Problem.FirstEdgeRisk) switch
    {
        < 0 => risk,
        int arc when arc < _edges.Count => ~RowOf(arc),
        int beyond => ~_remoteRows[beyond - _edges.Count],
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

        if (_remoteNumbers.TryAdd(~name, _remoteRows.Count))
        {
            _remoteRows.Add(~name);
        }

        return checked(Problem.FirstEdgeRisk + _edges.Count + _remoteNumbers[~name]);
    }

    private int FirstOfRow(int arc) => arc > 0 && RowOf(arc - 1) == RowOf(arc) ? arc - 1 : arc;
}
