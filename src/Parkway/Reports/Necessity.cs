using Parkway.Checking;
using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Reports;

/// <summary>
/// Under these faults and without a link, the best route between an edge's ends is this long, which is too long.
/// </summary>
internal sealed record Reliance(int[] Faults, int Edge, double Distance);

/// <summary>
/// Finds for each link a failure that needs it. Mostly the link's own ends do. For the other links, a
/// dropped edge may, and it can rely only on the few links of its detours.
/// </summary>
internal sealed class Necessity(Design design, RequirementScan scan, long workLimit)
{
    private const int Batch = 1 << 10;

    private readonly Requirements _strict = Requirements.OfEdges(design.Problem, Tolerance.Spare);
    private readonly Requirements _lenient = Requirements.OfEdges(design.Problem, Tolerance.Verify);
    private readonly ParallelSearch _searches = new(design, scan.Workers);
    private readonly Dictionary<int, Reliance> _reasons = [];

    // The links for which some search ran out of work.
    private readonly HashSet<int> _unsure = [];

    // Whether every edge was asked about every link that it might rely on.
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

            Examine(batch, (search, link) => [Ask(search, link, link)], budget);
            progress(Math.Max(budget.Share, 0.3 * done * Batch / links.Length));
        }

        if (_reasons.Count < links.Length)
        {
            SafetyCheck check = NewCheck(links);
            bool scanned = scan.VisitDoubtful(
                edge => !design.Contains(edge),
                () => check,
                edges => Examine(edges, AskAboutDetours, budget),
                budget,
                ProgressSlice.Of(progress, 0.3, 1));
            _complete &= scanned;
        }
    }

    /// <summary>
    /// Clears the edges that are safe whichever unneeded links go or, if those are most, with any one more link down.
    /// </summary>
    private SafetyCheck NewCheck(int[] links)
    {
        Problem problem = design.Problem;
        if (2 * _reasons.Count > links.Length)
        {
            int[] needed = Array.FindAll(design.ListEdges(), _reasons.ContainsKey);
            int[] replaceable = Array.FindAll(links, IsSpare);
            return SafetyCheck.WithStandIns(problem, needed, replaceable, Tolerance.Spare, scan.Workers);
        }

        var harder = new Problem(problem.Graph, problem.Fail | FaultKinds.Edges, problem.Faults + 1, problem.Stretch);
        return new(new Design(harder, design.ListEdges()), Tolerance.Spare, scan.Workers);
    }

    /// <summary>Asks whether a dropped edge relies on each link of its detours that has no reason yet.</summary>
    private Answer[] AskAboutDetours(FaultSearch search, int edge)
    {
        Answer gathered = Ask(search, edge, FlatGraph.NoEdge);
        if (gathered.IsUnsure)
        {
            return [gathered];
        }

        int[] links = Array.FindAll(search.Detours.AllEdges.ToArray(), link => !_reasons.ContainsKey(link));
        return [.. links.Distinct().Select(link => Ask(search, edge, link))];
    }

    private Answer Ask(FaultSearch search, int edge, int link)
    {
        Requirement strict = _strict[edge];
        Finding finding = search.Search(new RelianceGoal(strict, _lenient[edge]) { Without = link }, workLimit);
        if (finding != Finding.Broken)
        {
            return new(link, Reason: null, IsUnsure: finding == Finding.Undecided);
        }

        PathSearch paths = search.MinimizeFaults();
        paths.FindShortest(strict.Source, strict.Target);
        return new(link, new(search.Faults.ToArray(), edge, paths.Length), IsUnsure: false);
    }

    /// <summary>Asks about each edge in parallel and records in order, so that threads change nothing.</summary>
    private void Examine(int[] edges, Func<FaultSearch, int, Answer[]> ask, Budget budget)
    {
        var answers = new Answer[edges.Length][];
        long before = _searches.Work;
        _searches.For(edges.Length, AskAbout, chunk: 8);
        budget.Spend(_searches.Work - before);
        foreach (Answer answer in answers.SelectMany(some => some))
        {
            Record(answer);
        }

        void AskAbout(FaultSearch search, int i)
        {
            search.Begin(_strict[edges[i]]);
            answers[i] = ask(search, edges[i]);
        }
    }

    private void Record(Answer answer)
    {
        if (answer.Link == FlatGraph.NoEdge)
        {
            _complete = false;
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
