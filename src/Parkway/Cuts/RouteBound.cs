using Parkway.Search;

namespace Parkway.Cuts;

/// <summary>
/// A first bound for chosen pairs: a design costs at least as much as the cheapest route for any one.
/// </summary>
/// <remarks>
/// Cuts would need a demand for each hop to show that, which on a large sparse graph takes very long.
/// </remarks>
internal static class RouteBound
{
    /// <summary>Only the pairs that are farthest apart are tried.</summary>
    private const int MaxPairs = 8;

    /// <summary>Returns the scaled bound, which is 0 if all pairs are required.</summary>
    public static double Of(Candidates candidates, CostScale scale)
    {
        if (candidates.Problem is not PairProblem { NeedsAllPairs: false, List: var list })
        {
            return 0;
        }

        var search = new DijkstraState(candidates.Graph.NodeCount);
        IEnumerable<int> farthest = list.Listed.OrderByDescending(number => list.Graph.Weights[number]).Take(MaxPairs);

        // The allowance is far above the rounding of a route's sum.
        return farthest.Select(CheapestRoute).DefaultIfEmpty().Max() * (1 - 1e-10);

        double CheapestRoute(int number)
        {
            int target = list.Graph.Targets[number];
            search.Start(list.Graph.Sources[number]);
            while (search.Next(out int node) && node != target)
            {
                foreach (ref readonly Arc arc in candidates.All.Arcs(node))
                {
                    search.Reach(arc.To, search[node] + scale.Costs[arc.Edge]);
                }
            }

            return search[target];
        }
    }
}
