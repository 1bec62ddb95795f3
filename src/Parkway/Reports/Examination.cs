using Parkway.Model;
using Parkway.Reports.Results;
using Parkway.Reports.Survey;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Reports;

/// <summary>What failures do to a design, in the parts that a <see cref="FailureReport{TNode, TColor}"/> has.</summary>
internal sealed record Examined<TNode, TColor>(
    List<FailureImpact<TNode, TColor>> Failures,
    Exposure<TNode, TColor> Exposure,
    bool IsExhaustive,
    int OmittedFailures);

/// <summary>Surveys a design's routes under the failures of its table, and puts all in the caller's terms.</summary>
internal sealed class Examination<TNode, TColor>(
    ColoredGraph<TNode, TColor> graph,
    Subject subject,
    FailureTable table,
    ReportOptions options,
    Workers workers)
    where TNode : notnull
    where TColor : notnull
{
    /// <summary>Counting the load gets this share of a stage's usual budget.</summary>
    private const double LoadShare = 0.5;

    /// <summary>The rows with their slowdowns, and what the guarantee does not cover.</summary>
    public Examined<TNode, TColor> Run(Action<double> progress)
    {
        RouteSurvey survey = Survey(table.Rows, options.Faults, ProgressSlice.Of(progress, 0, 0.7));
        List<FailureRow> rows = Slowed(table.Rows, survey);
        bool hasExactRows = survey.HasExactSlowdowns;
        if (subject.IsAudit && SlowCombinations(survey) is [_, ..] slow)
        {
            RouteSurvey second = Survey(slow, faults: 0, ProgressSlice.Of(progress, 0.7, 0.8));
            rows = [.. MakeRoom(rows, options.Combinations - slow.Count), .. Slowed(slow, second)];
            hasExactRows &= second.HasExactSlowdowns;
        }

        rows = subject.IsAudit ? [.. WorstFirst(rows)] : rows;
        Exposure<TNode, TColor> exposure = Expose(rows, survey, hasExactRows, ProgressSlice.Of(progress, 0.8, 1));
        return new(rows.ConvertAll(Impact), exposure, table.Exhaustive, table.Omitted);
    }

    private static List<FailureRow> Slowed(List<FailureRow> rows, RouteSurvey survey) =>
        [.. rows.Zip(survey.Tally.Failures, (row, slowing) => row with { Slowing = slowing })];

    /// <summary>The rows with only so many combinations: the slowest, and then the first.</summary>
    private static IEnumerable<FailureRow> MakeRoom(List<FailureRow> rows, int combinations)
    {
        ILookup<bool, FailureRow> areCombined = rows.ToLookup(row => row.Outcome.Faults.Length > 1);
        FailureRow? slowest = areCombined[true].MaxBy(row => row.Slowing.Factor);
        IEnumerable<FailureRow> kept = areCombined[true].OrderByDescending(row => row == slowest).Take(combinations);
        return areCombined[false].Concat(kept);
    }

    /// <summary>An audit has no stretch to rank by.</summary>
    private static IEnumerable<FailureRow> WorstFirst(List<FailureRow> rows) => rows
        .OrderBy(row => Math.Min(row.Outcome.Faults.Length, 2))
        .ThenByDescending(row => row.Separation.CutOff)
        .ThenByDescending(row => row.Slowing.Factor);

    /// <summary>The slowest route of all: under a failure that has a row, had one, or never had.</summary>
    private static LongerRoute? Slowest(List<FailureRow> rows, RouteTally tally) =>
        rows.Select(row => row.Slowing).Concat(tally.Failures).Select(slowing => slowing.Slowest)
            .OfType<LongerRoute>()
            .Concat(tally.Combinations.Routes)
            .Min(Comparer<LongerRoute>.Create(LongerRoute.ByRatio));

    /// <summary>The loads by falling share, and equal ones in the graph's order.</summary>
    private static Load<T>[] Loads<T>(
        IEnumerable<(int Number, long Routes)> counts, long all, IReadOnlyList<T> named) =>
    [
        .. from count in counts
           where count.Routes > 0
           orderby count.Routes descending, count.Number
           select new Load<T>(named[count.Number], (double)count.Routes / all),
    ];

    private static WeakPoint<T>[] WeakPoints<T>(Split[] splits, IReadOnlyList<T> named) =>
        Array.ConvertAll(splits, split => new WeakPoint<T>(
            named[split.Element],
            split.Share,
            isAvoidable: split.InInput.HasFlag(InInput.SomeKept),
            splitsInput: split.InInput.HasFlag(InInput.SomeLost)));

    private RouteSurvey Survey(List<FailureRow> rows, int faults, Action<double> progress)
    {
        int[][] failures = [.. rows.Select(row => row.Outcome.Faults)];
        Design? input = subject.IsAudit ? null : subject.Input;
        var plan = new SurveyPlan(subject.Design, input, failures, faults, Math.Max(1, options.Combinations));
        return new(plan, subject.Required, options.Effort, workers, progress);
    }

    /// <summary>Rows for the slowest combinations that have none. They get at least half the room.</summary>
    private List<FailureRow> SlowCombinations(RouteSurvey survey)
    {
        int free = options.Combinations - table.Rows.Count(row => row.Outcome.Faults.Length > 1);
        int room = Math.Max(free, (options.Combinations + 1) / 2);
        return table.RowsFor(survey.Tally.Combinations.Routes.Select(route => route.Faults).Take(room));
    }

    private Exposure<TNode, TColor> Expose(
        List<FailureRow> rows, RouteSurvey survey, bool hasExactRows, Action<double> progress)
    {
        RouteTally tally = survey.Tally;
        Budget budget = Budget.For(graph.Flat, LoadShare * options.Effort);
        var (load, counted) = LoadSurvey.Run(subject.Design, subject.Required, budget, workers, progress);
        Splits splits = subject.Splits;
        Separation[] singles = [.. rows.Where(row => row.Outcome.Faults.Length == 1).Select(row => row.Separation)];
        int[] cutOff = [.. singles.SelectMany(single => single.CutOffInInput.First).Distinct().Order()];

        // A row may count more nodes than it names.
        int cutOffCount = singles.Select(single => single.CutOffInInput.Count).Append(cutOff.Length).Max();
        bool hasAllFailures = table.Omitted == 0 && survey.HasAllCombinations;
        bool hasExactGains = hasAllFailures && survey.FollowedShare == 1 && !tally.MissedFailures;
        FailureRow[] covered = [.. rows.Where(row => row.Outcome.Faults.Length <= options.Faults)];
        foreach (LongerRoute route in hasExactGains ? [] : covered.Select(KnownDetour).OfType<LongerRoute>())
        {
            tally.Detours.Offer(route);
        }

        return new(new(new(cutOffCount, cutOff), graph.Nodes))
        {
            UnconnectedShare = (double)load.Unconnected / Math.Max(1, load.Unconnected + load.Routes),
            FailuresThatCutOff = singles.Count(single => single.CutOff > 0),
            Slowest = Slowest(rows, tally) is LongerRoute slowest ? Name(slowest) : null,
            WorstExtra = WorstExtra(covered, tally),
            Detours = tally.Detours.Routes.ConvertAll(Name),
            AddedLengths = tally.Gains.ToBands(),
            MeanHops = (double)load.Hops / Math.Max(1, load.Routes),
            MaxHops = load.MaxHops,
            NodeLoads = Loads(load.Relayed.Index(), load.Routes, graph.Nodes),
            EdgeLoads = Loads(load.Carried.Select(link => (link.Key, link.Value)), load.Routes, graph.Edges),
            Bridges = WeakPoints(splits.Bridges, graph.Edges),
            CutNodes = WeakPoints(splits.CutNodes, graph.Nodes),
            SampledShare = counted,
            FollowedShare = survey.FollowedShare,
            HasExactCutOffs = table.Omitted == 0 && Array.TrueForAll(singles, single => single.CutOffInInput.IsWhole),
            HasExactRows = hasExactRows,
            HasAllCombinations = survey.HasAllCombinations,
            HasExactSlowdown = hasAllFailures && hasExactRows,
            HasExactGains = hasExactGains,
            HasExactSplits = splits.IsExact,
        };
    }

    /// <summary>The route that a row names, which a sample may have missed.</summary>
    private LongerRoute? KnownDetour(FailureRow row)
    {
        if (subject.IsAudit)
        {
            return row.Slowing.Slowest;
        }

        Stretched worst = row.Outcome.ByStretch;
        return worst.Best is BestRoute best && double.IsFinite(worst.Distance) && worst.Exceeds(Tolerance.Verify)
            ? new(graph.Flat.Ends(best.Source, best.Target), row.Outcome.Faults, worst.Distance, best.Length)
            : null;
    }

    private double WorstExtra(FailureRow[] covered, RouteTally tally)
    {
        if (Array.Exists(covered, row => double.IsInfinity(row.Outcome.Worst.Distance)))
        {
            return double.PositiveInfinity;
        }

        return !subject.IsAudit && tally.Detours.Routes is [var worst, ..] ? worst.Extra : 0;
    }

    private FailureImpact<TNode, TColor> Impact(FailureRow row) => new(Name(row.Outcome.Faults), row, graph.Nodes);

    private Detour<TNode, TColor> Name(LongerRoute route) => new(route, Name(route.Faults), graph.Nodes);

    private Failure<TNode, TColor> Name(int[] faults) =>
        Failure<TNode, TColor>.Of(FaultsByKind.Sorted(subject.Problem, faults), graph.Nodes, graph.Colors);
}
