using Parkway.Checking;
using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Reports;

/// <summary>
/// Under these faults and without a link, the route between the ends of one of the input's is this long: too long.
/// </summary>
internal sealed record Reliance(int[] Faults, BestRoute Best, double Distance);

/// <summary>
/// Finds for each link a failure that needs it. Mostly the link's own ends do. For the other links,
/// another requirement may, and it can rely only on the few links of its detours.
/// </summary>
internal sealed class Necessity(Design design, RequirementScan scan, long workLimit)
{
    private const int Batch = 1 << 10;

    private readonly Requirements _strict = design.Problem.ListRequirements(Tolerance.Spare);
    private readonly Requirements _lenient = design.Problem.ListRequirements(Tolerance.Verify);
    private readonly ParallelSearch _searches = new(design, scan.Workers);
    private readonly Dictionary<int, Reliance> _reasons = [];

    // The links for which some search ran out of work.
    private readonly HashSet<int> _unsure = [];

    // Whether every requirement was asked about every link that it might rely on.
    private bool _complete = true;

    /// <summary>What needs a link, or null if nothing was found to.</summary>
    public Reliance? ReasonFor(int link) => _reasons.GetValueOrDefault(link);

    /// <summary>Whether it is proved that nothing needs the link.</summary>
    public bool IsSpare(int link) => _complete && !_reasons.ContainsKey(link) && !_unsure.Contains(link);

    public void Run(Budget budget, Action<double> progress)
    {
        int[] links = EdgeOrder.ByLength(design.Problem.Graph).Sorted(design.ListEdges());
        foreach (var (done, batch) in links.Chunk(Batch).Index())
        {
            if (budget.IsSpent)
            {
                _complete = false;
                return;
            }

            Examine(batch, AskAboutOwnEnds, budget);
            progress(Math.Max(budget.Share, 0.3 * done * Batch / links.Length));
        }

        if (_reasons.Count < links.Length)
        {
            SafetyCheck check = NewCheck(links);
            bool scanned = scan.VisitDoubtful(
                number => !design.HasOwnEdge(_strict, number),
                () => check,
                numbers => Examine(numbers, AskWithin(budget.ShareOf(numbers.Length)), budget),
                budget,
                ProgressSlice.Of(progress, 0.3, 1));
            _complete &= scanned;
        }
    }

    /// <summary>
    /// Clears the requirements that are safe whichever unneeded links go or, if those are most, the edges that are safe
    /// with any one more link down.
    /// </summary>
    private SafetyCheck NewCheck(int[] links)
    {
        Problem problem = design.Problem;
        if (2 * _reasons.Count > links.Length || !_strict.AreEdges)
        {
            int[] needed = Array.FindAll(design.ListEdges(), _reasons.ContainsKey);
            int[] replaceable = Array.FindAll(links, IsSpare);
            return SafetyCheck.WithStandIns(problem, needed, replaceable, Tolerance.Spare, scan.Workers);
        }

        var harder = new Problem(problem.Graph, problem.Fail | FaultKinds.Edges, problem.Faults + 1, problem.Stretch);
        return new(new Design(harder, design.ListEdges()), Tolerance.Spare, scan.Workers);
    }

    private Answer[] AskAboutOwnEnds(FaultSearch search, int link)
    {
        int number = _strict.NumberOf(link);
        if (number == PairList.None)
        {
            return [];
        }

        search.Begin(_strict[number]);
        return [Ask(search, number, link)];
    }

    /// <summary>
    /// A pair's detours may have thousands of links, so a few pairs could take far more than the budget.
    /// </summary>
    private Func<FaultSearch, int, Answer[]> AskWithin(double maxWork) =>
        (search, number) => AskAboutDetours(search, number, _strict.AreEdges ? double.PositiveInfinity : maxWork);

    /// <summary>Asks whether a requirement relies on each link of its detours that has no reason yet.</summary>
    private Answer[] AskAboutDetours(FaultSearch search, int number, double maxWork)
    {
        double lastWork = search.Work + maxWork;
        search.Begin(_strict[number]);
        Answer gathered = Ask(search, number, FlatGraph.NoEdge, lastWork);
        int[] links = Array.FindAll(search.Detours.AllEdges.ToArray(), link => !_reasons.ContainsKey(link));
        if (gathered.IsUnsure && _strict.AreEdges)
        {
            return [gathered];
        }

        return [gathered, .. links.Distinct().Select(link => Ask(search, number, link, lastWork))];
    }

    private Answer Ask(FaultSearch search, int number, int link, double lastWork = double.PositiveInfinity)
    {
        if (search.Work > lastWork)
        {
            return new(link, Reason: null, IsUnsure: true);
        }

        var goal = new RelianceGoal(design.Problem, _strict[number], _lenient[number])
        {
            Without = link,
            MaxWork = lastWork - search.Work,
        };
        Finding finding = search.Search(goal, workLimit);
        if (finding != Finding.Broken)
        {
            return new(link, Reason: null, IsUnsure: finding == Finding.Undecided || goal.MetBrokenPair);
        }

        PathSearch paths = search.MinimizeFaults();
        BestRoute best = search.Measure().Best;
        return new(link, new(search.Faults.ToArray(), best, paths.Length), IsUnsure: false);
    }

    /// <summary>Asks about each item in parallel and records in order, so that threads change nothing.</summary>
    private void Examine(int[] items, Func<FaultSearch, int, Answer[]> ask, Budget budget)
    {
        var answers = new Answer[items.Length][];
        long before = _searches.Work;
        _searches.For(items.Length, (search, i) => answers[i] = ask(search, items[i]), chunk: 8);
        budget.Spend(_searches.Work - before);
        foreach (Answer answer in answers.SelectMany(some => some))
        {
            Record(answer);
        }
    }

    private void Record(Answer answer)
    {
        if (answer.Link == FlatGraph.NoEdge)
        {
            _complete &= !answer.IsUnsure;
        }
        else if (answer.Reason is not null)
        {
            _reasons.TryAdd(answer.Link, answer.Reason);
        }
        else if (answer.IsUnsure)
        {
            _unsure.Add(answer.Link);
        }
    }

    private sealed record Answer(int Link, Reliance? Reason, bool IsUnsure);
}
