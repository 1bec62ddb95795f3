using Parkway.Support;

namespace Parkway.Model;

/// <summary>An order in which to take a graph's edges: by a key, ties in input order.</summary>
/// <remarks>
/// The key need not be the length. The guarantee rests on lengths alone, and holds in any order.
/// One thread sorts at a time.
/// </remarks>
/// <param name="graph">The graph.</param>
/// <param name="edgeKeys">Each edge's key, from positive zero up, so that their bits sort as they do.</param>
internal sealed class EdgeOrder(FlatGraph graph, double[] edgeKeys)
{
    /// <summary>The bits of a key that hold one end's rank. Nodes beyond share the last rank.</summary>
    private const int RankBits = 18;

    // Scratch space, which one sort leaves to the next.
    private readonly Buffer<ulong> _keys = new();
    private readonly Buffer<ulong> _movedKeys = new();
    private readonly Buffer<int> _movedEdges = new();

    public FlatGraph Graph => graph;

    public double[] Keys => edgeKeys;

    /// <summary>Lightest first, which is the order of the greedy's rule.</summary>
    public static EdgeOrder ByLength(FlatGraph graph) => new(graph, graph.Weights);

    /// <summary>Cheapest first, and without costs, lightest first.</summary>
    public static EdgeOrder ByCost(FlatGraph graph) => new(graph, graph.Costs ?? graph.Weights);

    /// <summary>
    /// This order with its ties broken hubs first: by the end with the higher degree, and then by the other end.
    /// </summary>
    /// <remarks>The ranks take the place of the keys' lowest bits, so keys that nearly tie count as tied.</remarks>
    public EdgeOrder WithHubsFirst()
    {
        var degrees = new int[graph.NodeCount];
        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            degrees[graph.Sources[edge]]++;
            degrees[graph.Targets[edge]]++;
        }

        var ranks = new ulong[graph.NodeCount];
        foreach (var (rank, node) in Enumerable.Range(0, ranks.Length).OrderByDescending(node => degrees[node]).Index())
        {
            ranks[node] = Math.Min((ulong)rank, (1 << RankBits) - 1);
        }

        var keys = new double[graph.EdgeCount];
        for (int edge = 0; edge < keys.Length; edge++)
        {
            var (one, other) = (ranks[graph.Sources[edge]], ranks[graph.Targets[edge]]);
            ulong high = BitConverter.DoubleToUInt64Bits(edgeKeys[edge]) >> (2 * RankBits) << (2 * RankBits);
            ulong low = (Math.Min(one, other) << RankBits) | Math.Max(one, other);
            keys[edge] = BitConverter.UInt64BitsToDouble(high | low);
        }

        return new(graph, keys);
    }

    /// <summary>Whether a tenth of a sample of the edges have one and the same key.</summary>
    public bool HasManyTies()
    {
        int[] sample = Sample(1000);
        return sample.CountBy(edge => edgeKeys[edge]).Any(tied => tied.Value > 1 + (sample.Length / 10));
    }

    /// <summary>A sorted copy of edges that are listed in input order.</summary>
    public int[] Sorted(ReadOnlySpan<int> edges)
    {
        int[] sorted = edges.ToArray();
        Sort(sorted);
        return sorted;
    }

    /// <summary>Sorts edges that are listed in input order, by a stable radix sort on the keys' bits.</summary>
    public void Sort(Span<int> edges)
    {
        if (IsSorted(edges))
        {
            return;
        }

        Span<ulong> keys = _keys.Reset(edges.Length);
        ulong differing = 0;
        for (int i = 0; i < edges.Length; i++)
        {
            keys[i] = BitConverter.DoubleToUInt64Bits(edgeKeys[edges[i]]);
            differing |= keys[i] ^ keys[0];
        }

        Span<int> from = edges;
        Span<int> to = _movedEdges.Reset(edges.Length);
        Span<ulong> movedKeys = _movedKeys.Reset(edges.Length);
        var starts = new int[257];
        for (int shift = 0; shift < 64; shift += 8)
        {
            if ((byte)(differing >> shift) == 0)
            {
                continue;
            }

            Array.Clear(starts);
            foreach (ulong key in keys)
            {
                starts[(byte)(key >> shift) + 1]++;
            }

            for (int digit = 1; digit < starts.Length; digit++)
            {
                starts[digit] += starts[digit - 1];
            }

            for (int i = 0; i < keys.Length; i++)
            {
                int place = starts[(byte)(keys[i] >> shift)]++;
                movedKeys[place] = keys[i];
                to[place] = from[i];
            }

            Swap(ref keys, ref movedKeys);
            Swap(ref from, ref to);
        }

        from.CopyTo(edges);
    }

    /// <summary>An even spread of up to <paramref name="size"/> of the graph's edges, sorted.</summary>
    public int[] Sample(int size)
    {
        var sample = new int[Math.Min(size, graph.EdgeCount)];
        for (int i = 0; i < sample.Length; i++)
        {
            // One random edge from each stretch of the input, so that a periodic input cannot fool it.
            int start = (int)((long)i * graph.EdgeCount / sample.Length);
            int end = (int)((i + 1L) * graph.EdgeCount / sample.Length);
            sample[i] = start + Hashing.Below(end - start, 0, i);
        }

        Sort(sample);
        return sample;
    }

    private bool IsSorted(ReadOnlySpan<int> edges)
    {
        for (int i = 1; i < edges.Length; i++)
        {
            if (edgeKeys[edges[i]] < edgeKeys[edges[i - 1]])
            {
                return false;
            }
        }

        return true;
    }

    private static void Swap<T>(ref Span<T> first, ref Span<T> second)
    {
        Span<T> held = first;
        first = second;
        second = held;
    }
}
