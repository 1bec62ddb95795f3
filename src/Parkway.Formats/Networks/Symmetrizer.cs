using Parkway.Model;
using Parkway.Support;

namespace Parkway.Formats.Networks;

/// <summary>A weight that a row gave to an edge, other than the weight that the edge got.</summary>
internal readonly record struct Measurement(int Edge, double Weight);

/// <summary>
/// Merges <c>a,b</c> and <c>b,a</c> of the same colors into one edge. Where a direction repeats,
/// its first row pairs with the other's first, and so on, and what is left over stays parallel.
/// The edge has the higher of the two prices, so that no design looks cheaper than it may be.
/// </summary>
internal sealed class Symmetrizer(EdgeList edges, int nodeCount, Symmetrize rule)
{
    private const int Dropped = -1;

    /// <summary>How many pairs of rows became one edge.</summary>
    public int Merged { get; private set; }

    /// <summary>The other weights that merged rows had, in no order.</summary>
    public Buffer<Measurement> Measurements { get; } = new();

    /// <summary>After the run, the pairs whose weights differed widely.</summary>
    public Disagreement Disagreement => Merged == 0 ? default : Disagreement.Among(edges, Measurements.Span, rule);

    public void Run(CancellationToken cancellation)
    {
        if (rule == Symmetrize.None || Suspects() is not { Count: > 0 } suspects)
        {
            return;
        }

        // Bucket by the lower endpoint, then sort each bucket by the higher one and the colors.
        var ends = new int[nodeCount + 1];
        foreach (int edge in suspects.Span)
        {
            ends[Lower(edge) + 1]++;
        }

        for (int node = 0; node < nodeCount; node++)
        {
            ends[node + 1] += ends[node];
        }

        var bucketed = new int[suspects.Count];
        foreach (int edge in suspects.Span)
        {
            bucketed[ends[Lower(edge)]++] = edge;
        }

        var keys = new Buffer<long>();
        for (int node = 0, start = 0; node < nodeCount; start = ends[node++])
        {
            cancellation.ThrowIfCancellationRequested();
            MergeBucket(bucketed.AsSpan(start..ends[node]), keys.Reset(ends[node] - start));
        }

        Compact();
    }

    private int Lower(int edge) => Math.Min(edges.Sources[edge], edges.Targets[edge]);

    private bool IsForward(int edge) => edges.Sources[edge] < edges.Targets[edge];

    /// <summary>The edges whose reverse may exist, by a bit per direction and pair. Most large inputs have none.</summary>
    private Buffer<int> Suspects()
    {
        var pairs = new PairIndex(nodeCount, edges.Count);
        var seen = new uint[(pairs.Count / 16) + 1];
        var (sources, targets) = (edges.Sources, edges.Targets);
        uint both = 0;
        for (int edge = 0; edge < edges.Count; edge++)
        {
            long pair = pairs.Of(sources[edge], targets[edge]);
            uint word = seen[pair >> 4] |= 1u << ((int)(pair & 15) | (((sources[edge] - targets[edge]) >> 31) & 16));
            both |= word & (word >> 16);
        }

        var suspects = new Buffer<int>();
        for (int edge = 0; edge < edges.Count && both != 0; edge++)
        {
            long pair = pairs.Of(sources[edge], targets[edge]);
            if (((seen[pair >> 4] >> (int)(pair & 15)) & 0x10001) == 0x10001)
            {
                suspects.Add(edge);
            }
        }

        return suspects;
    }

    private void MergeBucket(Span<int> bucket, Span<long> keys)
    {
        for (int i = 0; i < bucket.Length; i++)
        {
            keys[i] = ((long)Math.Max(edges.Sources[bucket[i]], edges.Targets[bucket[i]]) << 32) + edges.Sets[bucket[i]];
        }

        keys.Sort(bucket);
        for (int start = 0, end = 0; start < bucket.Length; start = end)
        {
            while (end < bucket.Length && keys[end] == keys[start])
            {
                end++;
            }

            Span<int> alike = bucket[start..end];
            alike.Sort();
            for (int forward = 0, backward = 0; Advance(alike, ref forward, true) && Advance(alike, ref backward, false); forward++, backward++)
            {
                Merge(Math.Min(alike[forward], alike[backward]), Math.Max(alike[forward], alike[backward]));
            }
        }
    }

    private bool Advance(ReadOnlySpan<int> alike, ref int position, bool forward)
    {
        while (position < alike.Length && IsForward(alike[position]) != forward)
        {
            position++;
        }

        return position < alike.Length;
    }

    /// <summary>The edge takes the row whose weight wins, so that the output can copy that row unchanged.</summary>
    private void Merge(int first, int second)
    {
        var (early, late) = (edges.Weights[first], edges.Weights[second]);
        bool secondWins = rule == Symmetrize.Min ? late < early : rule == Symmetrize.Max && late > early;
        int winner = secondWins ? second : first;
        edges.Sets[secondWins ? first : second] = Dropped;
        edges.Weights[winner] = rule == Symmetrize.Mean ? (early + late) / 2 : edges.Weights[winner];
        Merged++;
        Note(winner, early);
        Note(winner, late);
        if (edges.Costs is double[] costs && costs[first] != costs[second])
        {
            costs[winner] = Math.Max(costs[first], costs[second]);
            edges.RowCounts.AddPriceConflict(edges.Rows[second]);
        }
    }

    private void Note(int edge, double weight)
    {
        if (weight != edges.Weights[edge])
        {
            Measurements.Add(new(edge, weight));
        }
    }

    private void Compact()
    {
        int[] places = Measurements.Count > 0 ? new int[edges.Count] : [];
        int count = 0;
        for (int edge = 0; edge < edges.Count; edge++)
        {
            if (edges.Sets[edge] != Dropped)
            {
                if (places.Length > 0)
                {
                    places[edge] = count;
                }

                edges.Move(edge, count++);
            }
        }

        edges.Count = count;
        foreach (ref Measurement measurement in Measurements.Span)
        {
            measurement = measurement with { Edge = places[measurement.Edge] };
        }
    }
}
