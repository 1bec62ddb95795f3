using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Checking;

/// <summary>
/// Checks a design H exactly. H keeps the guarantee if and only if no faults break a requirement. For a stretch alone
/// those are the edges outside H, because a surviving route can be replaced edge by edge.
/// </summary>
/// <remarks>
/// It reports the shortest broken requirement. If that is an edge, no lighter one is broken, so it is itself the best
/// surviving route between its ends, and the pair is a counterexample as it stands.
/// </remarks>
internal sealed class Verifier
{
    private const int Batch = 1 << 11;

    private readonly SafetyCheck _check;
    private readonly RequirementScan _scan;
    private readonly long _workLimit;

    /// <summary>Prepares to check <paramref name="edges"/>, which are distinct and in input order.</summary>
    public Verifier(Problem problem, ReadOnlySpan<int> edges, Workers workers, long workLimit)
    {
        _check = new(new Design(problem, edges), Tolerance.Verify, workers);
        _scan = new(problem.RequirementOrder, workers);
        _workLimit = workLimit;
        foreach (int edge in _check.Requirements.AreEdges ? edges : [])
        {
            _scan.Exclude(edge);
        }
    }

    /// <summary>How many requirements ran out of work, among those before the violation.</summary>
    public int Undecided { get; private set; }

    /// <summary>Returns the first violation, or null if none was found.</summary>
    public Violation? Run(Action<double> progress)
    {
        while (_scan.Fill(_check))
        {
            var findings = new Finding[Math.Min(Batch, _scan.Waiting)];
            int unbroken = _check.Searches.First(findings.Length, (search, i) =>
            {
                findings[i] = search.Decide(_check.Requirements[_scan[i]], _workLimit);
                return findings[i] == Finding.Broken;
            });

            Undecided += findings.Take(unbroken).Count(finding => finding == Finding.Undecided);
            if (unbroken < findings.Length)
            {
                return Explain(_scan[unbroken]);
            }

            _scan.Pass(unbroken);
            progress(_scan.Share);
        }

        return null;
    }

    /// <summary>Finds the faults again, drops those that are not needed, and measures what survives.</summary>
    private Violation Explain(int number)
    {
        FaultSearch search = _check.Searches.Single;
        search.Decide(_check.Requirements[number], _workLimit);
        search.MinimizeFaults();
        var faults = FaultsByKind.Sorted(_check.Design.Problem, search.Faults);
        var (best, distance) = search.Measure();
        double allowed = _check.Requirements.RuleOf(number, margin: 1).LimitFor(best.Length);
        return new(best, faults.Colors, faults.Nodes, faults.Edges, distance, allowed);
    }
}
