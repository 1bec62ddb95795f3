using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>Finds how many of each node's links any valid design has, and among which.</summary>
/// <remarks>
/// Take an edge e that leaves the node, and whose ends need a route.
/// Its <i>exits</i> are the node's links that start a short enough route to
/// e's other end, and its <i>twins</i> are the exits that cannot fail without e failing too.
/// A design with no twin of e has over f exits, or f faults would take them all and spare e.
/// So for j ≤ f + 1 edges with disjoint twins, a design has at least j of their exits.
/// </remarks>
internal sealed class NodeDemands(Candidates candidates)
{
    private readonly Problem _problem = candidates.Problem;
    private readonly Design _all = candidates.All;

    /// <summary>Each node's demand, or null. The guide's links are tried as e.</summary>
    public Demand?[] Find(Workers workers)
    {
        var demands = new Demand?[_all.NodeCount];
        int effort = Math.Clamp(20_000_000 / Math.Max(1, demands.Length), 256, 50_000);
        var scratch = new PerWorker<Scratch>(workers, () => new(new(_all, effort), new()));
        workers.For(demands.Length, 16, (worker, start, end) =>
        {
            for (int node = start; node < end; node++)
            {
                demands[node] = Of(node, scratch[worker]);
            }
        });
        return demands;
    }

    private Demand? Of(int node, Scratch scratch)
    {
        HashSet<int> exits = [];
        HashSet<int> twins = [];
        long wanted = _problem.Faults + 1L;
        long triesLeft = 2 * wanted;
        int count = 0;
        foreach (ref readonly Arc arc in _all.Arcs(node))
        {
            if (count == wanted || triesLeft == 0)
            {
                break;
            }

            bool isInGuide = Array.BinarySearch(candidates.Guide, arc.Edge) >= 0;
            if (!isInGuide || candidates.Requirements.ImpliedBy(arc.Edge) is not Requirement requirement)
            {
                continue;
            }

            triesLeft--;
            List<int> own = Exits(node, arc, requirement.Limit, scratch.Distances);
            scratch.Spared.ResetToSpared(_problem, requirement);
            List<int> ownTwins = own.FindAll(IsTwin);
            if (!twins.Overlaps(ownTwins))
            {
                exits.UnionWith(own);
                twins.UnionWith(ownTwins);
                count++;
            }
        }

        return count > 0 ? new([.. exits], count) : null;

        bool IsTwin(int exit) => scratch.Spared.HasAllRisksOf(_problem, exit);
    }

    private List<int> Exits(int node, in Arc arc, double limit, DistanceBounds distances)
    {
        distances.Grow(arc.To, limit);
        List<int> exits = [];
        foreach (ref readonly Arc exit in _all.Arcs(node))
        {
            if (exit.Weight + distances.AtLeast(exit.To) <= limit)
            {
                exits.Add(exit.Edge);
            }
        }

        return exits;
    }

    private sealed record Scratch(DistanceBounds Distances, RiskSet Spared);
}
