using Parkway.Cuts;
using Parkway.Model;
using Parkway.Solvers;
using Parkway.Support;

namespace Parkway.Tests.Planning;

/// <summary>Sets up the parts of an optimization, for tests that run one of them alone.</summary>
internal static class Inside
{
    public static Problem ProblemOf(Tender tender) =>
        new(tender.Priced.Flat, tender.Graph.Fail, tender.Faults, tender.Stretch);

    /// <summary>A standing without a design, and a first bound that the plain greedy has guided.</summary>
    public static (Standing Standing, CostBound Bound) Start(Tender tender)
    {
        Problem problem = ProblemOf(tender);
        DesignLimits limits = tender.Options.LimitsIn(problem.Graph);
        int[] guide = tender.Graph.Build(tender.Stretch, tender.Faults).Kept;
        var bound = new CostBound(problem, guide, limits, effort: 0.01, new Workers(1, default), _ => { });
        var standing = new Standing(problem, limits, listener: null);
        if (bound.Conflict is not null)
        {
            standing.Refute(bound.Conflict);
        }

        return (standing, bound);
    }

    /// <summary>Runs the bound's second stage, and returns every demand that it had.</summary>
    public static HashSet<Demand> RunRounds(CostBound bound, int rounds)
    {
        HashSet<Demand> demands = [];
        while (bound.Planes.History.Count < rounds)
        {
            bound.Planes.Step();
            demands.UnionWith(bound.Planes.Program.Demands.Select(priced => priced.Demand));
        }

        return demands;
    }
}
