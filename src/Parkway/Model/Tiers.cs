using System.Numerics;
using System.Runtime.Intrinsics;
using Parkway.Support;

namespace Parkway.Model;

/// <summary>
/// Cuts an <see cref="EdgeOrder"/> into tiers of doubling size without sorting it, at one byte
/// per edge. Most edges of a heavy tier are then discarded in input order, and never sorted.
/// Self loops belong to no tier.
/// </summary>
internal sealed class Tiers
{
    private const byte NoTier = byte.MaxValue;
    private const int Chunk = 1 << 16;

    private readonly byte[] _tiers;
    private readonly int[] _fences;

    public Tiers(EdgeOrder order, Workers workers)
    {
        _fences = Fences(order);
        _tiers = new byte[order.Graph.EdgeCount];
        Count = _fences.Length + 1;
        workers.For(_tiers.Length, Chunk, (_, start, end) => Assign(order, start, end));
    }

    public int Count { get; }

    /// <summary>An edge's tier, or more than <see cref="Count"/> if it has none.</summary>
    public int this[int edge] => _tiers[edge];

    /// <summary>For a tier above the lightest, the edge at which it starts, even if that was removed.</summary>
    public int FirstOf(int tier) => _fences[tier - 1];

    /// <summary>Takes an edge out of its tier.</summary>
    public void Remove(int edge) => _tiers[edge] = NoTier;

    /// <summary>Appends a tier's edges, in input order.</summary>
    public void List(int tier, Buffer<int> edges)
    {
        ReadOnlySpan<byte> tiers = _tiers;
        Span<int> found = edges.Extend(tiers.Count((byte)tier));
        var wanted = Vector128.Create((byte)tier);
        int count = 0;
        int start = 0;
        for (; start <= tiers.Length - Vector128<byte>.Count; start += Vector128<byte>.Count)
        {
            uint hits = Vector128.Equals(Vector128.Create(tiers[start..]), wanted).ExtractMostSignificantBits();
            for (; hits != 0; hits &= hits - 1)
            {
                found[count++] = start + BitOperations.TrailingZeroCount(hits);
            }
        }

        for (; count < found.Length; start++)
        {
            if (tiers[start] == tier)
            {
                found[count++] = start;
            }
        }
    }

    /// <summary>The first edge of each tier but the lightest, estimated from a sample.</summary>
    private static int[] Fences(EdgeOrder order)
    {
        FlatGraph graph = order.Graph;
        int[] sample = order.Sample(1 << 14);
        var fences = new Buffer<int>();

        // Sizes stop doubling, so that the scratch space for a tier stays a fraction of the graph.
        long largest = Math.Max(1 << 18, graph.EdgeCount / 12);
        for (long rank = Math.Max(graph.NodeCount, 256); rank < graph.EdgeCount; rank += Math.Min(rank, largest))
        {
            fences.Add(sample[rank * sample.Length / graph.EdgeCount]);
        }

        return fences.Span.ToArray();
    }

    private void Assign(EdgeOrder order, int start, int end)
    {
        FlatGraph graph = order.Graph;
        double[] keys = order.Keys;
        int[] fences = _fences;
        var fenceKeys = new double[fences.Length];
        for (int i = 0; i < fences.Length; i++)
        {
            fenceKeys[i] = keys[fences[i]];
        }

        for (int edge = start; edge < end; edge++)
        {
            double key = keys[edge];
            int tier = fences.Length;
            while (tier > 0 && (key < fenceKeys[tier - 1] || (key == fenceKeys[tier - 1] && edge < fences[tier - 1])))
            {
                tier--;
            }

            _tiers[edge] = graph.Sources[edge] == graph.Targets[edge] ? NoTier : (byte)tier;
        }
    }
}
