using Parkway.Support;

namespace Parkway.Model;

/// <summary>One of an edge's two endpoints.</summary>
internal enum EdgeEnd
{
    /// <summary>The one with the lower number.</summary>
    Lower = 0,

    /// <summary>The one with the higher number.</summary>
    Higher = 1,

    /// <summary>The one that the graph has as the source.</summary>
    Source = 2,
}

/// <summary>A fixed index from nodes to some of the input's edges, at four bytes for each entry.</summary>
internal sealed class EdgesByNode
{
    // Counts first sit two places up, so that after the filling each entry is its own node's start.
    private readonly int[] _starts;
    private readonly int[] _edges;

    /// <summary>Lists the edges at both their endpoints, in the order given.</summary>
    public EdgesByNode(FlatGraph graph, ReadOnlySpan<int> edges)
    {
        _starts = new int[graph.NodeCount + 2];
        foreach (int edge in edges)
        {
            _starts[graph.Sources[edge] + 2]++;
            _starts[graph.Targets[edge] + 2]++;
        }

        _edges = Allocate();
        foreach (int edge in edges)
        {
            Append(graph.Sources[edge], edge);
            Append(graph.Targets[edge], edge);
        }
    }

    /// <summary>Lists each edge that has a tier at one of its endpoints, lighter tiers first.</summary>
    public EdgesByNode(FlatGraph graph, Tiers tiers, EdgeEnd end, CancellationToken cancellation)
    {
        int[] sources = graph.Sources;
        int[] targets = graph.Targets;
        _starts = new int[graph.NodeCount + 2];
        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            _starts[Pick(sources[edge], targets[edge], end) + 2] += tiers[edge] < tiers.Count ? 1 : 0;
        }

        _edges = Allocate();
        var edges = new Buffer<int>();
        for (int tier = 0; tier < tiers.Count; tier++)
        {
            cancellation.ThrowIfCancellationRequested();
            edges.Clear();
            tiers.List(tier, edges);
            foreach (int edge in edges.Span)
            {
                Append(Pick(sources[edge], targets[edge], end), edge);
            }
        }
    }

    public ReadOnlySpan<int> this[int node] => _edges.AsSpan(_starts[node].._starts[node + 1]);

    private static int Pick(int source, int target, EdgeEnd end)
    {
        if (end == EdgeEnd.Source)
        {
            return source;
        }

        // A mask chooses, since a branch on the comparison would be mispredicted half the time.
        int takesTarget = (source > target ? 1 : 0) ^ (int)end;
        return source ^ ((source ^ target) & -takesTarget);
    }

    private int[] Allocate()
    {
        for (int i = 2; i < _starts.Length; i++)
        {
            _starts[i] = checked(_starts[i] + _starts[i - 1]);
        }

        return GC.AllocateUninitializedArray<int>(_starts[^1]);
    }

    private void Append(int node, int edge) => _edges[_starts[node + 1]++] = edge;
}
