using Parkway.Model;
using Parkway.Reports.Results;
using Parkway.Search;

namespace Parkway.Reports;

/// <summary>The failures that a <see cref="StretchScan"/> looks for.</summary>
/// <param name="Failed">Risks that are down in any case.</param>
/// <param name="Size">How many more fail.</param>
/// <param name="Floor">Only a stretch above this is of interest. If it is infinite, only being cut off is.</param>
/// <param name="Thresholds">What failures with each further risk must exceed too, or null if none fails.</param>
internal sealed record StretchQuery(int[] Failed, int Size, double Floor, RiskThresholds? Thresholds);

/// <summary>
/// Collects the sets of faults that stretch one edge further than a query asks, in place of stopping at the first.
/// Such faults must hit every shorter detour, so the search tries only the risks of one: a few, however many there are.
/// </summary>
internal sealed class StretchGoal : FaultGoal
{
    private readonly StretchQuery _query;
    private readonly double _weight;

    /// <summary>Prepares the search for an edge that survives the query's failed risks.</summary>
    public StretchGoal(FlatGraph graph, int edge, StretchQuery query)
    {
        _query = query;
        _weight = graph.Weights[edge];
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
            Found.Add(new(faults, new(Requirement.Edge, paths.Length, paths.Length / _weight)));
        }

        return survives;
    }

    private double LimitAt(double stretch) => Tolerance.Limit(stretch, _weight, Tolerance.Build);
}
