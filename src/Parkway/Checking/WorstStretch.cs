using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Checking;

/// <summary>Finds the lowest stretch at which a design is valid, with the slack as it is.</summary>
/// <remarks>
/// It makes one pass over the requirements, and raises the stretch to what each counterexample needs. What was safe
/// at one stretch stays so at any higher one, so the pass never goes back, and the filters may lag behind.
/// </remarks>
/// <param name="problem">A problem for which the design is proved valid.</param>
/// <param name="slack">The problem's slack.</param>
/// <param name="edges">The design's distinct edges in input order.</param>
/// <param name="workers">The threads.</param>
internal sealed class WorstStretch(Problem problem, double slack, int[] edges, Workers workers)
{
    private const int Batch = 1 << 11;

    /// <summary>The filters' check is made anew once the stretch has risen by this factor.</summary>
    private const double Stale = 1.03;

    private readonly long _workLimit = new VerifyOptions().WorkLimit;
    private readonly RequirementScan _scan = new(problem.RequirementOrder, workers);

    /// <summary>Returns the stretch, or that of the problem if a search runs out of work.</summary>
    /// <param name="floor">The lowest stretch of interest.</param>
    public double Measure(double floor)
    {
        double stretch = floor;
        SafetyCheck check = CheckAt(stretch);
        Requirements requirements = check.Requirements;
        while (stretch < problem.Stretch && (_scan.Waiting > 0 || _scan.HasTiers))
        {
            if (_scan.Waiting == 0)
            {
                check = stretch > Stale * check.Design.Problem.Stretch ? CheckAt(stretch) : check;
                _scan.LoadTier(check);
            }
            else if (!PassSafe(check.Searches, requirements))
            {
                double needed = NeededBy(requirements[_scan[0]], check.Searches.Single);
                stretch = needed > stretch ? needed : problem.Stretch;
                requirements = problem.WithStretch(stretch).ListRequirements(Tolerance.Build);
            }
        }

        return Math.Min(stretch, problem.Stretch);
    }

    private SafetyCheck CheckAt(double stretch) =>
        new(new Design(problem.WithStretch(stretch), edges), Tolerance.Build, workers);

    /// <summary>Passes a batch of requirements, or returns false at the first that is not safe.</summary>
    private bool PassSafe(ParallelSearch searches, Requirements requirements)
    {
        int count = Math.Min(Batch, _scan.Waiting);
        int safe = searches.First(count, IsUnsafe);
        _scan.Pass(safe);
        return safe == count;

        bool IsUnsafe(FaultSearch search, int i) => search.Decide(requirements[_scan[i]], _workLimit) != Finding.Safe;
    }

    /// <summary>The stretch that one counterexample needs. It is infinite if none is found.</summary>
    private double NeededBy(in Requirement requirement, FaultSearch search)
    {
        if (search.Decide(requirement, _workLimit) != Finding.Broken)
        {
            return double.PositiveInfinity;
        }

        var (best, distance) = search.Measure();
        return (distance - slack) / best.Length;
    }
}
