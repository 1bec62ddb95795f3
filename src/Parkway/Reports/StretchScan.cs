using Parkway.Checking;
using Parkway.Model;
using Parkway.Reports.Results;
using Parkway.Search;

namespace Parkway.Reports;

/// <summary>
/// Finds the worst stretch under failures, exactly. A best route is a chain of input edges, so no
/// pair of nodes is stretched more than some surviving edge is, and only edges need a look.
/// </summary>
/// <remarks>
/// An edge matters only if it beats the worst found so far. That is a guarantee like any other, so
/// the bulk filters clear nearly all edges, for every failure at once.
/// </remarks>
/// <param name="design">The design.</param>
/// <param name="risks">Every risk that can harm it.</param>
/// <param name="scan">A scan over the graph's edges.</param>
internal sealed class StretchScan(Design design, RiskSet risks, RequirementScan scan)
    : FailureScan(design.Problem, risks)
{
    /// <summary>A check is made anew once the floor has risen by this factor.</summary>
    private const double Stale = 1.03;

    private readonly Problem _problem = design.Problem;
    private readonly ParallelSearch _searches = new(design, scan.Workers);

    public override bool Run(
        Func<StretchQuery?> currentQuery,
        Action<Outcome> note,
        Budget budget,
        Action<double> progress)
    {
        var failed = new RiskSet();
        failed.Add(currentQuery()?.Failed);
        SafetyCheck? check = null;
        bool searchesFinished = true;
        bool scanFinished = scan.VisitDoubtful(IsDroppedAndUp, CurrentCheck, Visit, budget, progress);
        return scanFinished && searchesFinished;

        bool IsDroppedAndUp(int edge) => !design.Contains(edge) && !failed.Damages(_problem, edge);

        SafetyCheck? CurrentCheck()
        {
            if (currentQuery() is not StretchQuery query)
            {
                return null;
            }

            if (check is null || query.Floor > Stale * check.Requirements.Stretch)
            {
                check = CheckFor(query, failed, budget);
            }

            return check;
        }

        void Visit(int[] edges)
        {
            if (currentQuery() is StretchQuery query)
            {
                searchesFinished &= Search(edges, query, note, budget);
            }
        }
    }

    /// <summary>The check that clears the edges which no failure of the query stretches beyond its floor.</summary>
    private SafetyCheck CheckFor(StretchQuery query, RiskSet failed, Budget budget)
    {
        budget.Spend(16L * (design.Count + design.NodeCount));
        var problem = new Problem(_problem.Graph, _problem.Fail, query.Size, query.Floor);
        int[] surviving = Array.FindAll(design.ListEdges(), link => !failed.Damages(_problem, link));
        return new(new Design(problem, surviving), Tolerance.Build, scan.Workers);
    }

    /// <summary>Searches in parallel and notes in order. Returns whether every search finished.</summary>
    private bool Search(int[] edges, StretchQuery query, Action<Outcome> note, Budget budget)
    {
        StretchGoal[] goals = Array.ConvertAll(edges, NewGoal);
        var findings = new Finding[edges.Length];
        long before = _searches.Work;
        _searches.For(goals.Length, Pursue, chunk: 8);
        budget.Spend(_searches.Work - before);
        foreach (StretchGoal goal in goals)
        {
            goal.Found.ForEach(note);
        }

        return Array.TrueForAll(findings, finding => finding != Finding.Undecided);

        StretchGoal NewGoal(int edge) => new(_problem.Graph, edge, query) { MaxWork = budget.PerEdge };

        void Pursue(FaultSearch search, int i)
        {
            search.Begin(goals[i].Requirement);
            findings[i] = search.Search(goals[i], long.MaxValue);
        }
    }
}
