using Parkway.Model;

namespace Parkway.Search;

/// <summary>
/// A problem whose guarantee must be checked pair by pair: slack adds up along a route, and a chosen pair says nothing
/// of the edges on its route.
/// </summary>
internal sealed class PairProblem : Problem
{
    private readonly StatedGuarantee _guarantee;

    /// <summary>Takes the graph, the faults and the stretch from a problem, and the rest from a guarantee.</summary>
    public PairProblem(Problem basis, StatedGuarantee guarantee, PairList list, Yardstick yardstick)
        : base(basis.Graph, basis.Fail, basis.Faults, basis.Stretch)
    {
        _guarantee = guarantee;
        List = list;
        Yardstick = yardstick;
    }

    public PairList List { get; }

    public Yardstick Yardstick { get; }

    public override bool NeedsAllPairs => _guarantee.AllPairs;

    /// <summary>A problem that is checked edge by edge, and whose designs are all valid for this one.</summary>
    public Problem Stricter => new(Graph, Fail, Faults, List.Limits.Count > 0 ? 1 : Stretch);

    public override Requirements ListRequirements(double margin) =>
        Requirements.OfPairs(Graph, List, new(Stretch, _guarantee.Slack) { Margin = margin });

    public override Requirement? Pin(in Requirement requirement, RiskSet failed)
    {
        if (requirement.Rule is not LengthRule rule)
        {
            return requirement;
        }

        if (BestRoute(requirement.Forward(), failed) is not InputRoute best)
        {
            return null;
        }

        return requirement with { Limit = rule.LimitFor(best.Length), Rule = null, Route = best.Edges };
    }

    /// <summary>The input's best route for one of the pairs under some faults, or null if there is none.</summary>
    public InputRoute? BestRoute(in Requirement pair, RiskSet failed) =>
        Yardstick.Find(pair.Source, pair.Target, failed, List.Bounds[pair.Source]);

    /// <summary>The graph must have all edges but self loops, or the pairs' lengths would not hold.</summary>
    protected override Problem With(FlatGraph graph, FaultKinds fail, int faults, double stretch)
    {
        Problem basis = base.With(graph, fail, faults, stretch);
        bool hasSameRisks = graph.Sources == Graph.Sources && basis.Fail == Fail;
        return new PairProblem(basis, _guarantee, List, hasSameRisks ? Yardstick : new(basis));
    }
}
