using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Checking;

/// <summary>
/// Discards safe requirements in bulk, so that few are left for a <see cref="FaultSearch"/>. It never
/// discards one that some faults break, and so changes only the time that a result takes.
/// </summary>
/// <remarks>
/// Which filter pays depends on the graph, so it measures: it decides a few requirements by search,
/// and goes on with a filter while the searches saved outweigh its cost. Costs are counts of arcs,
/// never times, so every run makes the same choices.
/// </remarks>
internal sealed class BulkFilter(SafetyCheck check, Workers workers)
{
    /// <summary>Fewer requirements than this are quicker to search than to sift.</summary>
    private const int MinPending = 512;

    private const int Probes = 2 * CenterGroup.Size;
    private const int ProbeWorkLimit = 256;
    private const int MaxLanes = 1 << 14;
    private const int MaxRetained = 3;

    private readonly Design _design = check.Design;
    private readonly Requirements _requirements = check.Requirements;
    private readonly PerWorker<CenterSearch> _centers = new(workers, () => new(check.Design, workers.Cancellation));
    private readonly TreeFilter _trees = new(check.Design, check.Requirements, workers);
    private RouteFilter? _routes = RouteFilter.For(check, workers);
    private int _lanes = Lanes.Count << (2 * Math.Clamp(check.Design.Problem.Faults - 1, 0, 3));
    private bool _spareEdgeColors;
    private int _draws;

    // Groups that paid on earlier tiers, and how many links the design had lost by then.
    private readonly List<CenterGroup> _retained = [];
    private long _removals;

    public SafetyCheck Check => check;

    /// <summary>Drops from <paramref name="pending"/> requirements that the design meets as it stands.</summary>
    public void DropSafe(PendingTier pending)
    {
        if (pending.Count < MinPending || _design.Count == 0)
        {
            return;
        }

        if (_removals != _design.Removals)
        {
            _retained.Clear();
            _routes = RouteFilter.For(check, workers);
            _removals = _design.Removals;
        }

        pending.Begin();
        _routes?.DropKnown(pending);
        for (int i = _retained.Count - 1; i >= 0; i--)
        {
            pending.Sift(_retained[i]);
        }

        SiftWhileItPays(pending);
        _routes?.Sift(pending);
    }

    private void SiftWhileItPays(PendingTier pending)
    {
        // Centers go first while they clear a large share, which no other filter does as cheaply.
        bool centersPay = true;
        bool treesTried = _routes is not null;
        double cleared = 1;
        while (pending.Count >= MinPending && (centersPay || !treesTried))
        {
            Probe probe = TakeProbe(pending);
            if (probe.Safe.Length < Probes / 4)
            {
                return;
            }

            if (!treesTried && (!centersPay || cleared < 0.125))
            {
                _trees.Sift(pending, probe.Effort);
                treesTried = true;
                continue;
            }

            int before = pending.Count;
            centersPay = AddCenters(pending, probe);
            cleared = 1 - ((double)pending.Count / before);
        }
    }

    /// <summary>Decides a few random requirements, to learn what a search costs and where centers are wanted.</summary>
    private Probe TakeProbe(PendingTier pending)
    {
        var numbers = new int[Probes];
        var efforts = new long[Probes];
        for (int i = 0; i < Probes; i++)
        {
            numbers[i] = pending.Numbers[Hashing.Below(pending.Count, 0, _draws++)];
        }

        check.Searches.For(Probes, Measure, chunk: 4);

        var safe = new Buffer<int>();
        long total = 0;
        for (int i = 0; i < Probes; i++)
        {
            if (efforts[i] > 0)
            {
                safe.Add(numbers[i]);
                total += efforts[i];
            }
        }

        return new(safe.Span.ToArray(), total / Math.Max(safe.Count, 1));

        void Measure(FaultSearch search, int i)
        {
            long before = search.Effort;
            Finding finding = search.Decide(_requirements[numbers[i]], ProbeWorkLimit);
            efforts[i] = finding == Finding.Broken ? 0 : 16 + search.Effort - before;
        }
    }

    /// <summary>Sifts with a new group of centers, and returns whether another is likely to pay.</summary>
    private bool AddCenters(PendingTier pending, Probe probe)
    {
        int[] pivots = probe.Safe[..Math.Min(probe.Safe.Length, CenterGroup.Size)];
        long atStake = pending.Count * probe.Effort * probe.Safe.Length / Probes;
        var (group, effort, merged) = Compute(pivots);
        int before = pending.Count;
        pending.Sift(group);
        effort += (before + _design.NodeCount) / 2;
        long saved = (before - pending.Count) * probe.Effort;
        if (group.IsWide && saved > effort)
        {
            _retained.Add(group);
            _retained.RemoveRange(0, Math.Max(0, _retained.Count - MaxRetained));
        }

        // The pivots are safe and each has a center at one end, so exact bounds would prove them all.
        int unproved = group.Sift(pivots, new ulong[pivots.Length]);
        if (2 * unproved > pivots.Length && Sharpen(merged, effort, atStake - saved))
        {
            return true;
        }

        return saved > effort;
    }

    /// <summary>Makes later bounds tighter, if there is a way that the remaining searches justify.</summary>
    private bool Sharpen(bool merged, long effort, long atStake)
    {
        if (merged && _lanes < MaxLanes && 16 * effort < atStake)
        {
            _lanes *= 4;
            return true;
        }

        // A color that most edges share cuts every path when it fails, but those edges fail with it.
        if (!merged && !_spareEdgeColors && _design.Problem.ColorsFail && 4 * effort < atStake)
        {
            _spareEdgeColors = true;
            return true;
        }

        return false;
    }

    private (CenterGroup Group, long Effort, bool Merged) Compute(int[] pivots)
    {
        Problem problem = _design.Problem;
        double weight = 0;
        double limit = 0;
        foreach (int pivot in pivots)
        {
            double length = _requirements.Pairs.Weights[pivot];
            weight = Math.Max(weight, length);
            limit = Math.Max(limit, _requirements.RuleOf(pivot, Tolerance.Verify).LimitFor(length));
        }

        // A center halfway along a detour needs half its limit. One at an end needs the edge's own reach.
        double radius = Math.Min(limit, (limit + weight) / 2);
        var group = new CenterGroup(_design, _requirements, limit);
        int buckets = problem.Faults == 0 ? 1 : Scenarios.BucketsWithin(_lanes, problem.Faults);
        long effort = 0;
        bool merged = false;
        workers.For(pivots.Length, 1, (worker, slot, _) =>
        {
            Requirement pivot = _requirements[pivots[slot]];
            if (CenterFor(slot % 2 == 0 ? pivot : pivot.Reversed()) is not int center)
            {
                return;
            }

            ReadOnlySpan<int> colors = _spareEdgeColors ? _requirements.Pairs.EdgeColors(pivots[slot]) : default;
            int[] spared = [.. problem.NodeRisks(center), .. colors];
            Fill(_centers[worker], slot, center, spared, outward: false);
            if (problem.Graph.IsDirected)
            {
                Fill(_centers[worker], slot, center, spared, outward: true);
            }
        });
        return (group, effort, merged);

        void Fill(CenterSearch search, int slot, int center, int[] spared, bool outward)
        {
            long before = search.Effort;
            var (nodes, bounds) = search.Run(center, spared, radius, group.Scale, buckets, outward);
            lock (group)
            {
                group.Set(slot, spared, nodes, bounds, outward);
                effort += search.Effort - before;
                merged |= search.Merged && problem.Faults > 0;
            }
        }
    }

    /// <summary>The pivot's source or, if that does not relay, its nearest neighbor that does.</summary>
    private int? CenterFor(in Requirement pivot)
    {
        if (_design.Relays(pivot.Source))
        {
            return pivot.Source;
        }

        foreach (ref readonly Arc arc in _design.Arcs(pivot.Source, pivot.IsReversed))
        {
            if (_design.Relays(arc.To))
            {
                return arc.To;
            }
        }

        return null;
    }

    /// <param name="Safe">The probed requirements that no faults were found to break.</param>
    /// <param name="Effort">The mean cost of deciding one of them.</param>
    private readonly record struct Probe(int[] Safe, long Effort);
}
