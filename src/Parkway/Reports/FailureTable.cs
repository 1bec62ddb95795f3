using Parkway.Checking;
using Parkway.Model;
using Parkway.Reports.Results;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Reports;

/// <summary>What no failure, each single risk and the worst combinations do to a subgraph, by number.</summary>
internal sealed class FailureTable
{
    /// <summary>The most node names that all rows together hold in each of their lists.</summary>
    private const int MaxNamed = 2_000_000;

    private readonly double _effort;
    private readonly Subject _subject;
    private readonly RiskSet _risks;
    private readonly Connectivity _connectivity;

    public FailureTable(Subject subject, ReportOptions options, RequirementScan scan, Action<double> progress)
    {
        _subject = subject;
        _risks = RisksOf(subject);
        _effort = options.Effort;
        _connectivity = new(subject, scan.Workers);

        FailureScan stretches = (subject.IsAudit, Problem) switch
        {
            (true, _) => new Unstretched(Problem, _risks),
            (_, PairProblem) => new PairScan(subject.Design, _risks, scan.Workers, byLimit: true),
            _ => new StretchScan(subject.Design, _risks, scan),
        };
        double alone = options.Faults > 1 ? 0.4 : 1;
        Outcome intact = stretches.Under([], NewBudget(), ProgressSlice.Of(progress, 0, 0.2 * alone));
        Action<double> singlesProgress = ProgressSlice.Of(progress, 0.2 * alone, 0.8 * alone);
        Outcome[] singles = stretches.UnderEach(intact, NewBudget(), singlesProgress);
        Rows = Rank([intact, .. singles], ProgressSlice.Of(progress, 0.8 * alone, alone));

        var combinations = new Combinations(stretches, intact, singles, options.Combinations);
        List<Outcome> worst = combinations.Find(options.Faults, NewBudget, ProgressSlice.Of(progress, alone, 0.9));
        if (options is { Faults: > 1, Combinations: > 0 })
        {
            Budget budget = NewBudget();
            List<int[]> notable = Notable(worst, options.Combinations);
            worst.AddRange(notable.Select(pair => stretches.Under(pair, budget, _ => { })));
        }

        List<FailureRow> ranked = Rank(worst, _ => { });
        Rows.AddRange(ranked.Take(options.Combinations));
        bool singlesAreExact = intact.Exact && Array.TrueForAll(singles, single => single.Exact);
        Exhaustive = singlesAreExact && combinations.Exhaustive && ranked.Count == worst.Count;
        if (stretches is PairScan)
        {
            var byBest = new PairScan(subject.Design, _risks, scan.Workers, byLimit: false);
            Exhaustive &= AddStretches(stretches, byBest, options);
        }
    }

    /// <summary>No failure, then the single faults, and then the combinations, each worst first.</summary>
    public List<FailureRow> Rows { get; }

    /// <summary>How many single faults, the mildest, have no row.</summary>
    public int Omitted => _risks.Count - Rows.Count(row => row.Outcome.Faults.Length == 1);

    /// <summary>Whether no failure within the guarantee has a higher stretch than the worst row.</summary>
    public bool Exhaustive { get; }

    private Problem Problem => _subject.Problem;

    /// <summary>Makes rows for those of some failures that have none, given that they stretch no route.</summary>
    public List<FailureRow> RowsFor(IEnumerable<int[]> failures)
    {
        IEnumerable<int[]> missing = failures.Where(faults => !HasRow(faults));
        return Rank([.. missing.Select(faults => new Outcome(faults, Stretched.None))], _ => { });
    }

    /// <summary>Adds a row for faults that the verifier found and a search that was cut short did not.</summary>
    public void Add(Violation violation)
    {
        int[] faults = new FaultsByKind(violation.Colors, violation.Nodes, violation.Edges).ToRisks(Problem);
        var worst = new Stretched(violation.Best, violation.Distance, violation.Distance / violation.Best.Length);
        var outcome = new Outcome(faults, worst, worst.IsUnbounded);
        if (Problem is PairProblem)
        {
            double share = double.IsFinite(worst.Distance) ? worst.Distance / violation.Allowed : worst.Distance;
            Stretched tightest = worst with { Stretch = share, Allowed = violation.Allowed };
            outcome = outcome with { Worst = tightest, MostStretched = worst };
        }

        Rows.RemoveAll(row => row.Outcome.Faults.SequenceEqual(faults));

        // The row goes first among those of no fault, of one, or of several.
        int place = Rows.FindLastIndex(row => row.Outcome.Faults.Length < Math.Min(faults.Length, 2)) + 1;
        Rows.InsertRange(place, Rank([outcome], _ => { }));
    }

    /// <summary>
    /// The colors, the nodes, and the links lightest first. The loss of any other edge lengthens no route. An audit
    /// starts with those that split the network, since the last may get no row.
    /// </summary>
    private static RiskSet RisksOf(Subject subject)
    {
        Problem problem = subject.Problem;
        var risks = new RiskSet();
        if (subject.IsAudit)
        {
            risks.Add(subject.Splits.ToRisks(problem));
        }

        risks.Add([.. Enumerable.Range(0, problem.FirstEdgeRisk)]);
        if (problem.EdgesFail)
        {
            int[] links = EdgeOrder.ByLength(problem.Graph).Sorted(subject.Design.ListEdges());
            risks.Add(Array.ConvertAll(links, problem.EdgeRisk));
        }

        return risks;
    }

    /// <summary>
    /// A pair that is cut off says more than one that is joined at no cost, and may have escaped a search that was cut
    /// short.
    /// </summary>
    private FailureRow Row(Outcome outcome, Separation separation)
    {
        if (separation.Bridge < 0 || Problem is PairProblem)
        {
            return new(outcome, separation);
        }

        var bridge = BestRoute.Of(Problem.Graph, separation.Bridge);
        return new(new(outcome.Faults, new(bridge, double.PositiveInfinity, double.PositiveInfinity)), separation);
    }

    /// <summary>
    /// Gives each row of pairs its largest stretch, and adds the combination with the largest of all. Returns whether
    /// no failure can have a larger one than the rows.
    /// </summary>
    private bool AddStretches(FailureScan byLimit, PairScan byBest, ReportOptions options)
    {
        Outcome intact = byBest.Under([], NewBudget(), _ => { });
        Outcome[] singles = byBest.UnderEach(intact, NewBudget(), _ => { });
        var combinations = new Combinations(byBest, intact, singles, wanted: Math.Min(1, options.Combinations));
        Outcome? largest = combinations.Find(options.Faults, NewBudget, _ => { }).FirstOrDefault();
        bool isCovered = combinations.Exhaustive;
        if (largest is not null && !HasRow(largest.Faults))
        {
            int listed = Rows.Count(row => row.Outcome.Faults.Length > 1);
            if (listed == options.Combinations)
            {
                // It takes the place of the mildest, which may have been the only one.
                Rows.RemoveAt(Rows.Count - 1);
                isCovered &= listed > 1;
            }

            Rows.AddRange(Rank([byLimit.Under(largest.Faults, NewBudget(), _ => { })], _ => { }));
        }

        Budget budget = NewBudget();
        for (int place = 0; place < Rows.Count; place++)
        {
            Outcome tightest = Rows[place].Outcome;
            Outcome stretched = tightest.Faults switch
            {
                [] => intact,
                [int risk] => singles[_risks.IndexOf(risk)],
                _ => byBest.Under(tightest.Faults, budget, _ => { }),
            };
            bool isExact = tightest.Exact && stretched.Exact;
            Outcome both = tightest with { MostStretched = stretched.Worst, Exact = isExact };
            Rows[place] = Rows[place] with { Outcome = both };
            isCovered &= isExact;
        }

        return isCovered;
    }

    /// <summary>The worst pair outright, and in what room is left the pairs that part the input itself.</summary>
    private List<int[]> Notable(List<Outcome> known, int wanted)
    {
        var pairs = new NotablePairs(_subject.Design, Rows[1..]);
        List<int[]> notable = [];
        AddNew(pairs.Worst(known), most: 1);
        int room = wanted - known.Count - notable.Count;
        if (room > 0)
        {
            AddNew(pairs.Severing(_connectivity), room);
        }

        return notable;

        void AddNew(IEnumerable<int[]> candidates, int most)
        {
            int[][] listed = [.. known.Select(outcome => outcome.Faults), .. notable];
            notable.AddRange(candidates.Where(pair => !listed.Any(other => other.SequenceEqual(pair))).Take(most));
        }
    }

    private bool HasRow(int[] faults) => Rows.Exists(row => row.Outcome.Faults.SequenceEqual(faults));

    private Budget NewBudget() => Budget.For(Problem.Graph, _effort);

    /// <summary>Makes rows for as many outcomes as the budget allows, worst first.</summary>
    private List<FailureRow> Rank(IReadOnlyList<Outcome> outcomes, Action<double> progress)
    {
        Outcome[] sorted =
        [
            .. outcomes
                .OrderBy(outcome => outcome.Faults.Length > 0)
                .ThenByDescending(outcome => outcome.Worst.Stretch),
        ];
        int named = (int)Math.Clamp(MaxNamed * Math.Max(1, _effort) / Math.Max(1, sorted.Length), 20, int.MaxValue);
        return
        [
            .. sorted.Zip(_connectivity.Under(sorted, named, NewBudget(), progress), Row)
                .OrderBy(row => row.Outcome.Faults.Length > 0)
                .ThenByDescending(row => row.Outcome.Worst.Stretch)
                .ThenByDescending(row => row.Separation.CutOffBySubgraph.Count)
                .ThenByDescending(row => row.Separation.CutOffInInput.Count),
        ];
    }
}
