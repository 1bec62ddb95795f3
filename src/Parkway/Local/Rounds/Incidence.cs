using Parkway.Model;
using Parkway.Support;

namespace Parkway.Local.Rounds;

/// <summary>
/// Each vertex's edges, at 8 bytes per edge, grouped by <see cref="Tiers"/>. Most vertices postpone
/// all but their lightest edges at once, and so never load or sort the others.
/// </summary>
/// <remarks>Edges to higher and to lower neighbors are listed apart, since at the last level a vertex needs only one kind.</remarks>
internal sealed class Incidence
{
    private readonly Tiers _tiers;
    private readonly int[][] _lists;

    /// <summary>Lists the edges marked in <paramref name="included"/>, or all of them if it is null.</summary>
    public Incidence(FlatGraph graph, bool[]? included, Workers workers)
    {
        _tiers = new(graph, workers);
        for (int edge = 0; included is not null && edge < included.Length; edge++)
        {
            if (!included[edge])
            {
                _tiers.Remove(edge);
            }
        }

        _lists = new int[2 * graph.NodeCount][];
        workers.For(2, 1, (_, side, _) => Fill(graph, side, workers.Cancellation));
    }

    /// <summary>The edges of a vertex to its higher neighbors (side 0), or to its lower ones (side 1).</summary>
    public ReadOnlySpan<int> Of(int vertex, int side) => _lists[(2 * vertex) + side];

    public int TierOf(int edge) => _tiers[edge];

    private void Fill(FlatGraph graph, int side, CancellationToken cancellation)
    {
        var (sources, targets) = (graph.Sources, graph.Targets);
        var counts = new int[graph.NodeCount];
        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            counts[End(sources[edge], targets[edge], side)] += _tiers[edge] < _tiers.Count ? 1 : 0;
        }

        for (int vertex = 0; vertex < counts.Length; vertex++)
        {
            _lists[(2 * vertex) + side] = counts[vertex] == 0 ? [] : new int[counts[vertex]];
            counts[vertex] = 0;
        }

        var edges = new Buffer<int>();
        for (int tier = 0; tier < _tiers.Count; tier++)
        {
            cancellation.ThrowIfCancellationRequested();
            edges.Clear();
            _tiers.List(tier, edges);
            foreach (int edge in edges.Span)
            {
                int vertex = End(sources[edge], targets[edge], side);
                _lists[(2 * vertex) + side][counts[vertex]++] = edge;
            }
        }
    }

    /// <summary>The lower endpoint for side 0 and the higher for side 1, without a branch.</summary>
    private static int End(int source, int target, int side) => source ^ ((source ^ target) & -((source > target ? 1 : 0) ^ side));
}
