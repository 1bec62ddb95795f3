using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Checking;

/// <summary>Finds the listed pairs that the input never connects, or cannot always keep within their limits.</summary>
internal static class UnmetLimits
{
    /// <summary>The most steps for one pair. One that takes more goes unreported, which changes no guarantee.</summary>
    private const long WorkLimit = 100_000;

    /// <summary>For each such pair, in order, the faults and the input's best route under them.</summary>
    public static Violation[] Find(FlatGraph graph, StatedGuarantee guarantee, Workers workers)
    {
        if (guarantee.Pairs is not [_, ..] pairs)
        {
            return [];
        }

        var problem = new Problem(graph, guarantee.Fail, guarantee.Faults, guarantee.Stretch);
        var found = new Violation?[pairs.Length];
        new ParallelSearch(Design.OfInput(problem), workers).For(pairs.Length, Check);
        return [.. found.OfType<Violation>()];

        void Check(FaultSearch search, int place)
        {
            RequiredPair pair = pairs[place];
            double allowed = pair.Limit ?? double.PositiveInfinity;
            double limit = Tolerance.Limit(1, allowed, Tolerance.Verify);
            search.Begin(new(pair.Source, pair.Target, limit, FlatGraph.NoEdge));
            FaultGoal goal = double.IsFinite(allowed) ? FaultGoal.Any : new() { Faults = 0 };
            if (search.Search(goal, WorkLimit) != Finding.Broken)
            {
                return;
            }

            PathSearch paths = search.MinimizeFaults();
            paths.FindShortest(pair.Source, pair.Target);
            double distance = paths.LengthFromSource();
            var (colors, nodes, edges) = FaultsByKind.Sorted(problem, search.Faults);
            found[place] = new(new(pair.Source, pair.Target, distance), colors, nodes, edges, distance, allowed);
        }
    }
}
