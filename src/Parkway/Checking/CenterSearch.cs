using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Checking;

/// <summary>
/// Computes the park bounds of one center s: for each node v near it, a length B(v,s) within which
/// some path joins the two after any f faults, other than those that s is spared and v's own.
/// </summary>
/// <remarks>
/// B(v,s) is the weight at which v's park of paths to s would be full. No park is stored: each
/// vector lane is one fault scenario and holds the distance under it, so one saturating add and
/// one minimum relax an arc in 16 scenarios. Every shortcut can only raise a bound: weights round
/// up, paths stay inside a ball, sweeps may stop early, and when risks are too many they share
/// buckets that fail together. One object serves one thread for many centers.
/// It is a shortest-path search of its own because the lanes pay: the benchmark <c>Kernels</c> sets it beside one
/// Dijkstra for each scenario.
/// </remarks>
internal sealed class CenterSearch(Design design, CancellationToken cancellation)
{
    /// <summary>A bound that says nothing. Saturating addition keeps it so.</summary>
    public const ushort Unbounded = ushort.MaxValue;

    private const int MaxSweeps = 6;

    /// <summary>The row that fails in no scenario.</summary>
    private const int ClearRow = 0;

    private readonly Ball _ball = new(design);

    // The ball as a graph of its own, with nodes numbered by rank.
    private readonly Buffer<RankedArc> _links = new();
    private readonly Buffer<int> _linkEnds = new();

    // The spared risks and then those met in the ball, each with its row. That of a spared one is clear.
    private readonly RiskSet _risks = new();
    private readonly Buffer<int> _riskRows = new();
    private int _met;

    // Masks of failing lanes: one that is clear, one per bucket, then one per arc with several risks.
    private readonly Buffer<Lanes> _rows = new();
    private readonly Buffer<int> _several = new();

    private readonly Buffer<Lanes> _distances = new();
    private readonly Buffer<Lanes> _worst = new();
    private readonly Buffer<bool> _stale = new();
    private int _buckets;

    /// <summary>The cost so far, in arcs scanned by a plain search or their equivalent.</summary>
    public long Effort { get; private set; }

    /// <summary>Whether, in the last run, some bucket held more than one risk.</summary>
    public bool Merged => _met > _buckets;

    /// <summary>Returns the nodes within <paramref name="radius"/> and their bounds, in units.</summary>
    /// <param name="center">The center, which relays.</param>
    /// <param name="spared">The risks assumed not to fail, which include the center's own.</param>
    /// <param name="radius">How far to look when nothing fails.</param>
    /// <param name="scale">Units per weight.</param>
    /// <param name="maxBuckets">At least the number of faults, and at least 1.</param>
    /// <param name="outward">Whether the paths lead from the center, and not to it.</param>
    public (int[] Nodes, ushort[] Bounds) Run(
        int center,
        ReadOnlySpan<int> spared,
        double radius,
        double scale,
        int maxBuckets,
        bool outward = false)
    {
        _ball.Grow(center, radius, backward: !outward);
        int mostOwn = CopyBall(spared, scale, maxBuckets, outward);
        Effort += _ball.ArcCount + _links.Count;

        // With a bucket per risk, a node ignores the scenarios that fail one of its own risks.
        // Empty buckets pad the list so that the remaining scenarios still fail any f others.
        int faults = Math.Min(design.Problem.Faults, Math.Min(_met, maxBuckets));
        int padded = Math.Max(_met, faults + mostOwn);
        bool exact = padded <= maxBuckets;
        _buckets = exact ? padded : Math.Min(_met, maxBuckets);

        int count = _ball.Nodes.Length;
        _worst.Reset(count).Clear();
        _rows.Reset(1 + maxBuckets + _several.Count)[0] = default;
        var scenarios = new Scenarios(_buckets, faults);
        while (scenarios.Next(_rows.Span[1..]))
        {
            cancellation.ThrowIfCancellationRequested();
            CombineRows(maxBuckets);
            Relax();
            RecordWorst(exact && mostOwn > 0);
        }

        return (_ball.Nodes.ToArray(), Maxima());
    }

    /// <summary>Fills the links, and returns the most fallible risks that one node has.</summary>
    private int CopyBall(ReadOnlySpan<int> spared, double scale, int maxBuckets, bool outward)
    {
        _risks.Reset(spared);
        _risks.Add(RiskCodes.NoRisk);
        _riskRows.Reset(_risks.Count).Clear();
        _met = 0;
        _links.Clear();
        _linkEnds.Clear();
        _linkEnds.Add(0);
        _several.Clear();
        int mostOwn = 0;
        foreach (int node in _ball.Nodes)
        {
            foreach (ref readonly Arc arc in design.Arcs(node, backward: outward))
            {
                int neighbor = _ball[arc.To].Rank;
                double length = Math.Ceiling(arc.Weight * scale);
                if (neighbor >= 0 && length < Unbounded && design.Relays(arc.To))
                {
                    // A weight too small for the product still costs a unit.
                    ushort units = (ushort)(length == 0 && arc.Weight > 0 && scale > 0 ? 1 : length);
                    _links.Add(new(neighbor, Row(arc.RiskCode, maxBuckets), units));
                }
            }

            _linkEnds.Add(_links.Count);
            mostOwn = Math.Max(mostOwn, design.Problem.NodeRisks(node).Length);
        }

        return mostOwn;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Row(int code, int maxBuckets)
    {
        if (code >= 0)
        {
            return BucketRow(code, maxBuckets);
        }

        foreach (int risk in design.RiskCodes.Several(code))
        {
            BucketRow(risk, maxBuckets);
        }

        _several.Add(code);
        return maxBuckets + _several.Count;
    }

    /// <summary>Deals risks to buckets in the order met, which keeps the risks around one node apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BucketRow(int risk, int maxBuckets)
    {
        int position = _risks.IndexOf(risk);
        if (position >= 0)
        {
            return _riskRows[position];
        }

        int row = 1 + (_met % maxBuckets);
        _risks.Add(risk);
        _riskRows.Add(row);
        _met++;
        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CombineRows(int maxBuckets)
    {
        for (int i = 0; i < _several.Count; i++)
        {
            _rows[1 + maxBuckets + i] = Failing(design.RiskCodes.Several(_several[i]));
        }

        Effort += _several.Count / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Failing(ReadOnlySpan<int> risks)
    {
        Lanes lanes = default;
        foreach (int risk in risks)
        {
            int position = _risks.IndexOf(risk);
            ref Lanes row = ref _rows[position < 0 ? ClearRow : _riskRows[position]];
            lanes.Low |= row.Low;
            lanes.High |= row.High;
        }

        return lanes;
    }

    /// <summary>
    /// Bellman-Ford, outward and inward by turns. The first sweep settles every path that leads outward.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relax()
    {
        int count = _ball.Nodes.Length;
        Span<Lanes> distances = _distances.Reset(count);
        Span<bool> stale = _stale.Reset(count);
        ReadOnlySpan<Lanes> rows = _rows.Span;
        ReadOnlySpan<RankedArc> links = _links.Span;
        ReadOnlySpan<int> ends = _linkEnds.Span;
        distances[0] = default;
        stale.Fill(true);
        for (int node = 1; node < count; node++)
        {
            distances[node].Low = distances[node].High = Vector256<ushort>.AllBitsSet;
        }

        long relaxed = 0;
        bool changed = true;
        for (int sweep = 0; sweep < MaxSweeps && changed; sweep++)
        {
            // Only in a plain graph do a node's links name all the nodes that its change concerns.
            if (!design.Problem.Graph.IsPlain)
            {
                stale.Fill(true);
            }

            changed = false;
            for (int step = 1; step < count; step++)
            {
                int node = (sweep & 1) == 0 ? step : count - step;
                if (!stale[node])
                {
                    continue;
                }

                stale[node] = false;
                ReadOnlySpan<RankedArc> around = links[ends[node]..ends[node + 1]];
                relaxed += around.Length;
                ref Lanes own = ref distances[node];
                Vector256<ushort> low = own.Low;
                Vector256<ushort> high = own.High;
                foreach (ref readonly RankedArc link in around)
                {
                    // A link's row holds the risks of the edge and of the neighbor, not of this node.
                    var length = Vector256.Create(link.Length);
                    ref readonly Lanes failing = ref rows[link.Row];
                    ref Lanes theirs = ref distances[link.Neighbor];
                    low = Vector256.Min(low, Vector256.AddSaturate(theirs.Low, length | failing.Low));
                    high = Vector256.Min(high, Vector256.AddSaturate(theirs.High, length | failing.High));
                }

                if (((low ^ own.Low) | (high ^ own.High)) != Vector256<ushort>.Zero)
                {
                    (own.Low, own.High, changed) = (low, high, true);
                    foreach (ref readonly RankedArc link in around)
                    {
                        stale[link.Neighbor] = true;
                    }
                }
            }
        }

        Effort += relaxed / 3;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RecordWorst(bool ignoreOwn)
    {
        ReadOnlySpan<int> nodes = _ball.Nodes;
        for (int node = 0; node < nodes.Length; node++)
        {
            Lanes ignored = ignoreOwn ? Failing(design.Problem.NodeRisks(nodes[node])) : default;
            ref Lanes worst = ref _worst[node];
            worst.Low = Vector256.Max(worst.Low, Vector256.AndNot(_distances[node].Low, ignored.Low));
            worst.High = Vector256.Max(worst.High, Vector256.AndNot(_distances[node].High, ignored.High));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ushort[] Maxima()
    {
        var bounds = new ushort[_worst.Count];
        for (int node = 0; node < bounds.Length; node++)
        {
            Vector256<ushort> both = Vector256.Max(_worst[node].Low, _worst[node].High);
            Vector128<ushort> lanes = Vector128.Max(both.GetLower(), both.GetUpper());
            lanes = Vector128.Max(lanes, Vector128.Shuffle(lanes.AsUInt64(), Vector128.Create(1UL, 0)).AsUInt16());
            bounds[node] = Math.Max(Math.Max(lanes[0], lanes[1]), Math.Max(lanes[2], lanes[3]));
        }

        return bounds;
    }

    private readonly record struct RankedArc(int Neighbor, int Row, ushort Length);
}
