using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Checking;

/// <summary>
/// Faults that break an edge, and the length of its best surviving detour, infinite if there is none.
/// </summary>
internal sealed record Violation(int Edge, int[] Colors, int[] Nodes, int[] Edges, double Distance);

/// <summary>
/// Checks a design H exactly. H keeps the guarantee if and only if no faults break an edge
/// outside it, because a surviving route can then be replaced edge by edge.
/// </summary>
/// <remarks>
/// It reports the lightest broken edge. No lighter one is broken, so that edge is itself the best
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
        _scan = new(EdgeOrder.ByLength(problem.Graph), workers);
        _workLimit = workLimit;
        foreach (int edge in edges)
        {
            _scan.Exclude(edge);
        }
    }

    /// <summary>How many edges ran out of work, among those before the violation.</summary>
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
                return Explain(_check.Requirements[_scan[unbroken]]);
            }

            _scan.Pass(unbroken);
            progress(_scan.Share);
        }

        return null;
    }

    /// <summary>Finds the faults again, drops those that are not needed, and measures what survives.</summary>
    private Violation Explain(Requirement broken)
    {
        FaultSearch search = _check.Searches.Single;
        search.Decide(broken, _workLimit);
        PathSearch paths = search.MinimizeFaults();
        var faults = FaultsByKind.Sorted(_check.Design.Problem, search.Faults);

        // The sum runs from the source, as that of a route does, so that the two agree to the last digit.
        double distance = paths.FindShortest(broken.Source, broken.Target) ? 0 : double.PositiveInfinity;
        foreach (ref readonly Arc arc in paths.Path)
        {
            distance += arc.Weight;
        }

        return new(broken.Edge, faults.Colors, faults.Nodes, faults.Edges, distance);
    }
}
