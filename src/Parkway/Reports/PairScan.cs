using Parkway.Model;
using Parkway.Reports.Results;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Reports;

/// <summary>Finds the worst of a <see cref="PairProblem"/>'s pairs under failures, exactly.</summary>
/// <remarks>
/// A <see cref="RouteTree"/> from each source gives the design's routes. Faults only lengthen the input's, so the input
/// is searched only for a pair that would beat the worst so far at its intact length.
/// </remarks>
internal sealed class PairScan : FailureScan
{
    /// <summary>This many sources are searched side by side, against the same worst so far.</summary>
    private const int Batch = 8;

    private readonly PairProblem _problem;
    private readonly Requirements _requirements;
    private readonly Workers _workers;
    private readonly PerWorker<RouteTree> _trees;
    private readonly PerWorker<BestLengths> _best;
    private readonly bool _byLimit;

    /// <summary>Prepares scans.</summary>
    /// <param name="design">The design.</param>
    /// <param name="risks">Every risk that can harm it.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="byLimit">Whether a route is measured against its limit, and not against the input's best.</param>
    public PairScan(Design design, RiskSet risks, Workers workers, bool byLimit)
        : base(design.Problem, risks)
    {
        _problem = (PairProblem)design.Problem;
        _requirements = _problem.ListRequirements(margin: 1);
        _workers = workers;
        _trees = new(workers, () => new(design, workers.Cancellation));
        _best = new(workers, () => new(_problem, workers.Cancellation));
        _byLimit = byLimit;
    }

    public override Stretched Mildest => _byLimit ? Stretched.None with { Stretch = 0 } : Stretched.None;

    public override bool Run(
        Func<StretchQuery?> currentQuery,
        Action<Outcome> note,
        Budget budget,
        Action<double> progress)
    {
        int[] starts = _problem.List.Starts;
        int[] sources = [.. Enumerable.Range(0, starts.Length - 1).Where(node => starts[node] < starts[node + 1])];
        bool finished = true;
        foreach (var (done, batch) in sources.Chunk(Batch).Index())
        {
            if (currentQuery() is not StretchQuery query)
            {
                break;
            }

            if (budget.IsSpent)
            {
                return false;
            }

            var searches = new SourceSearch[batch.Length];
            _workers.For(batch.Length, chunk: 1, (worker, i, _) =>
            {
                searches[i] = new(this, _trees[worker], _best[worker], query, maxWork: Batch * budget.PerEdge);
                searches[i].Run(batch[i]);
            });
            foreach (SourceSearch search in searches)
            {
                search.Found.ForEach(note);
                budget.Spend(search.Work);
                finished &= !search.WasCutShort;
            }

            progress(Math.Max(budget.Share, (done + 1.0) * Batch / sources.Length));
        }

        return finished;
    }

    /// <summary>The search of one source's pairs.</summary>
    private sealed class SourceSearch(
        PairScan scan,
        RouteTree tree,
        BestLengths lengths,
        StretchQuery query,
        double maxWork)
    {
        private readonly long _workBefore = tree.Work + lengths.Work;
        private long _questions;

        /// <summary>The worst route under each set of faults, where that is of interest.</summary>
        public List<Outcome> Found { get; } = [];

        public long Work { get; private set; }

        public bool WasCutShort { get; private set; }

        public void Run(int source)
        {
            PairList list = scan._problem.List;
            int[] numbers = [.. Enumerable.Range(list.Starts[source], list.Starts[source + 1] - list.Starts[source])];
            lengths.Begin();
            tree.Explore(source, list.Graph.Targets, numbers, query.Failed, query.Size, Visit);
            CountWork();
        }

        private void CountWork() => Work = tree.Work + lengths.Work - _workBefore + (_questions * Yardstick.Work);

        private bool Visit(int number)
        {
            double least = query.Floor;
            foreach (int risk in tree.Failed.Members[query.Failed.Length..])
            {
                least = Math.Max(least, query.Thresholds![risk]);
            }

            if (tree.Failed.Count < query.Failed.Length + query.Size)
            {
                CountWork();
                WasCutShort |= Work > maxWork;
                return double.IsFinite(least) && !WasCutShort;
            }

            // The pairs under one set of faults come one after another.
            bool isKnown = Found.Count > 0 && tree.Failed.HasExactly(Found[^1].Faults);
            if (Measure(number, isKnown ? Found[^1].Worst.Stretch : least) is not Stretched worse)
            {
                return false;
            }

            if (isKnown)
            {
                Found.RemoveAt(Found.Count - 1);
            }

            Found.Add(new([.. tree.Failed.Members.ToArray().Order()], worse));
            return false;
        }

        /// <summary>A pair's route under the present faults, or null if it is no worse than some floor.</summary>
        private Stretched? Measure(int number, double floor)
        {
            Requirement pair = scan._requirements[number];
            if (!Compare(pair, scan._requirements.Pairs.Weights[number]).Exceeds(floor))
            {
                return null;
            }

            double length = lengths.Of(pair, tree.Failed);
            if (double.IsPositiveInfinity(length) || !Compare(pair, length).Exceeds(floor))
            {
                return null;
            }

            _questions++;
            if (scan._problem.BestRoute(pair, tree.Failed) is not InputRoute best)
            {
                return null;
            }

            Stretched route = Compare(pair, best.Length) with { Route = best.Edges };
            return route.Exceeds(floor) ? route : null;
        }

        private Stretched Compare(in Requirement pair, double best)
        {
            double distance = tree[pair.Target];
            double allowed = pair.Rule!.LimitFor(best);
            double measure = scan._byLimit ? allowed : best;
            double ratio = distance is 0 or double.PositiveInfinity ? distance : distance / measure;
            return new(new(pair.Source, pair.Target, best), distance, ratio) { Allowed = allowed };
        }
    }
}
