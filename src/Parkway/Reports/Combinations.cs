using Parkway.Checking;
using Parkway.Reports.Results;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Reports;

/// <summary>
/// Finds the worst combinations of two or more faults. Unless there is room for all, it looks only for
/// those that are worse than each of their parts, or one bad risk would fill the list with its supersets.
/// </summary>
/// <param name="scan">The scan of the design.</param>
/// <param name="intact">The outcome of no failure.</param>
/// <param name="singles">The outcome of each of the scan's risks alone.</param>
/// <param name="wanted">How many to find.</param>
internal sealed class Combinations(FailureScan scan, Outcome intact, Outcome[] singles, int wanted)
{
    /// <summary>
    /// Combinations that cut nodes off tie in stretch. Up to this many are gathered, to be ranked by the nodes lost.
    /// </summary>
    private const int MaxUnbounded = 2000;

    // Worst first.
    private readonly List<Outcome> _found = [];

    /// <summary>Whether no combination that belongs in the list was missed.</summary>
    public bool Exhaustive { get; private set; } = true;

    private bool IsFull => _found.Count >= Math.Max(MaxUnbounded, wanted + 1);

    /// <summary>The stretch that a combination must exceed to get into the list.</summary>
    private double LeastListed => _found.Count < wanted ? 0 : _found[wanted - 1].Worst.Stretch;

    /// <summary>
    /// Returns the worst combinations of up to <paramref name="faults"/>; more than wanted if they tie at infinity.
    /// </summary>
    public List<Outcome> Find(int faults, Func<Budget> budget, Action<double> progress)
    {
        faults = Math.Min(faults, singles.Length);
        if (faults < 2 || wanted == 0)
        {
            Exhaustive = faults < 2;
            return [];
        }

        if (Enumerable.Range(2, faults - 1).Sum(size => Scenarios.Count(singles.Length, size)) <= wanted)
        {
            List<Outcome> sets = [.. Subsets(singles.Length, faults).Where(set => set.Length > 1).Select(Unmeasured)];
            List<Outcome> all = Measure(sets, budget(), progress);
            Exhaustive = all.TrueForAll(outcome => outcome.Exact);
            return all;
        }

        Search(faults, budget(), ProgressSlice.Of(progress, 0, 0.9));
        return Exhaustive ? _found : Measure(_found, budget(), ProgressSlice.Of(progress, 0.9, 1));
    }

    /// <summary>Every ascending list of at most so many numbers below a bound.</summary>
    private static IEnumerable<int[]> Subsets(int below, int most)
    {
        yield return [];
        for (int last = 0; last < below && most > 0; last++)
        {
            foreach (int[] rest in Subsets(last, most - 1))
            {
                yield return [.. rest, last];
            }
        }
    }

    private Outcome Unmeasured(int[] positions) =>
        new([.. positions.Select(position => singles[position].Faults[0]).Order()], scan.Mildest);

    /// <summary>Smaller sets go first, so that a combination's parts are known when it is found.</summary>
    private void Search(int faults, Budget budget, Action<double> progress)
    {
        double[] stretches = Array.ConvertAll(singles, single => single.Worst.Stretch);
        var thresholds = new RiskThresholds(scan.Risks, stretches);
        double[] ascending = [.. stretches.Order()];
        Exhaustive = intact.Exact && Array.TrueForAll(singles, single => single.Exact);
        for (int size = 2; size <= faults; size++)
        {
            double parts = Math.Max(intact.Worst.Stretch, ascending[size - 1]);
            if (double.IsInfinity(parts) || budget.IsSpent || IsFull)
            {
                Exhaustive &= double.IsInfinity(parts);
                break;
            }

            Action<double> slice = ProgressSlice.Of(progress, (size - 2.0) / (faults - 1), (size - 1.0) / (faults - 1));
            bool finished = scan.Run(Query, Note, budget, slice);
            Exhaustive &= finished && !IsFull;

            StretchQuery? Query() => IsFull ? null : new([], size, Math.Max(parts, LeastListed), thresholds);
        }
    }

    private void Note(Outcome outcome)
    {
        // The same set, found before through another edge, counts as a part too.
        bool IsPart(Outcome other) => Array.TrueForAll(other.Faults, outcome.Faults.Contains);
        if (IsFull || _found.Exists(other => !outcome.Worst.Exceeds(other.Worst.Stretch) && IsPart(other)))
        {
            return;
        }

        _found.RemoveAll(other => other.Faults.Length == outcome.Faults.Length && IsPart(other));
        _found.Insert(_found.FindLastIndex(other => other.Worst.Stretch >= outcome.Worst.Stretch) + 1, outcome);
        if (_found.Count > wanted && !_found[^1].Worst.IsUnbounded)
        {
            _found.RemoveAt(_found.Count - 1);
        }
    }

    /// <summary>
    /// Gives each combination a scan of its own, since a search that was cut short may have missed its worst route.
    /// </summary>
    private List<Outcome> Measure(List<Outcome> combinations, Budget budget, Action<double> progress)
    {
        List<Outcome> outcomes = [];
        foreach (Outcome known in combinations)
        {
            Outcome measured = known.Worst.IsUnbounded ? known : scan.Under(known.Faults, budget, Report);
            outcomes.Add(known.Worst.Exceeds(measured.Worst.Stretch) ? known with { Exact = false } : measured);
        }

        return outcomes;

        void Report(double share) => progress((outcomes.Count + share) / combinations.Count);
    }
}
