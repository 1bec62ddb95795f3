using Parkway.Model;
using Parkway.Reports.Results;
using Parkway.Search;

namespace Parkway.Reports;

/// <summary>
/// Collects the sets of faults that stretch one edge further than a query asks, in place of stopping at the first.
/// Such faults must hit every shorter detour, so the search tries only the risks of one: a few, however many there are.
/// </summary>
internal sealed class StretchGoal : FaultGoal
{
    private readonly StretchQuery _query;
    private readonly BestRoute _best;

    /// <summary>Prepares the search for an edge that survives the query's failed risks.</summary>
    public StretchGoal(FlatGraph graph, int edge, StretchQuery query)
    {
        _query = query;
        _best = BestRoute.Of(graph, edge);
        AlreadyFailed = query.Failed;
        Faults = query.Size;
        Requirement = new(graph.Sources[edge], graph.Targets[edge], LimitAt(query.Floor), edge);
    }

    public Requirement Requirement { get; }

    public List<Outcome> Found { get; } = [];

    public override bool FollowsRoute => true;

    public override double? LimitAfter(int risk, double limit)
    {
        double threshold = _query.Thresholds?[risk] ?? double.PositiveInfinity;
        return double.IsFinite(threshold) ? Math.Max(limit, LimitAt(threshold)) : null;
    }

    public override bool Accepts(PathSearch paths) => false;

    /// <summary>More faults can make the route worse only by hitting the shortest that survives.</summary>
    public override bool FindLongerDetour(PathSearch paths, int faultsLeft)
    {
        bool survives = paths.FindShortest(Requirement.Source, Requirement.Target);
        if (faultsLeft == 0)
        {
            int[] faults = paths.Failed.Members.ToArray();
            Array.Sort(faults);
            Found.Add(new(faults, new(_best, paths.Length, paths.Length / _best.Length)));
        }

        return survives;
    }

    private double LimitAt(double stretch) => Tolerance.Limit(stretch, _best.Length, Tolerance.Build);
}
