using System.Runtime.InteropServices;
using Parkway.Cluster.Wire;
using Parkway.Formats.Networks;
using Parkway.Model;

namespace Parkway.Cluster.Worker;

/// <summary>Collects a partition's edges in input order, and merges opposite rows by the same code as one machine does.</summary>
/// <remarks>
/// By vertex, an edge is stored once for each end that the partition owns. That end v is written 2v and
/// the far end u as 2u + 1, so that the copies at the two ends are merged apart, and alike.
/// </remarks>
internal sealed class EdgeStore(Assignment assignment)
{
    /// <summary>After this many pages the share read tells the final size well enough to allocate once.</summary>
    private const int PagesToEstimate = 32;

    private readonly List<byte[]> _waiting = [];
    private long _pages;

    public EdgeList Edges { get; } = new();

    public void Add(byte[] page, double share)
    {
        _waiting.Add(page);
        if (++_pages >= PagesToEstimate)
        {
            Unpack(share);
        }

        // Beside such large arrays, the collector would let spent pages pile up for long.
        if (_pages % PagesToEstimate == 0)
        {
            GC.Collect();
        }
    }

    public Census Merge(MergeRule rule, CancellationToken cancellation)
    {
        Unpack(share: 1);
        var symmetrizer = new Symmetrizer(Edges, checked(rule.NodeCount * (assignment.ByVertex ? 2 : 1)), rule.Symmetrize);
        symmetrizer.Run(cancellation);
        Disagreement wide = symmetrizer.Disagreement;
        if (assignment.ByVertex)
        {
            wide = wide with { Source = wide.Source / 2, Target = wide.Target / 2 };
        }

        return new(Edges.Count, symmetrizer.Merged, Edges.Sets.AsSpan(0, Edges.Count).Count(SetTable.Empty), wide);
    }

    private void Unpack(double share)
    {
        long needed = Edges.Count;
        foreach (byte[] page in _waiting)
        {
            foreach (ref readonly RowEdge edge in MemoryMarshal.Cast<byte, RowEdge>(page))
            {
                needed += assignment.ByVertex && Owns(edge.Source) && Owns(edge.Target) ? 2 : 1;
            }
        }

        Edges.Reserve(needed, share is > 0 and < 1 ? (long)(1.03 * needed / share) : needed);
        _waiting.ForEach(Append);
        _waiting.Clear();
    }

    private void Append(byte[] page)
    {
        foreach (ref readonly RowEdge edge in MemoryMarshal.Cast<byte, RowEdge>(page))
        {
            if (!assignment.ByVertex)
            {
                edge.Store(Edges, Edges.Count++);
                continue;
            }

            if (Owns(edge.Source))
            {
                (edge with { Source = 2 * edge.Source, Target = (2 * edge.Target) + 1 }).Store(Edges, Edges.Count++);
            }

            if (Owns(edge.Target))
            {
                (edge with { Source = (2 * edge.Source) + 1, Target = 2 * edge.Target }).Store(Edges, Edges.Count++);
            }
        }
    }

    private bool Owns(int vertex) => Ownership.OfVertex(vertex, assignment.Workers.Length) == assignment.Index;
}
