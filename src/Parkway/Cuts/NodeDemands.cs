using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>Finds how many of each node's links any valid design has, and among which.</summary>
/// <remarks>
/// Take an edge e at the node. Its <i>exits</i> are the node's links that start a short enough route to
/// e's other end, and its <i>twins</i> are the exits that cannot fail without e failing too.
/// A design with no twin of e has over f exits, or f faults would take them all and spare e.
/// So for j ≤ f + 1 edges with disjoint twins, a design has at least j of their exits.
/// </remarks>
/// <param name="candidates">The links, among them all that are light enough to be an exit.</param>
/// <param name="requirements">The requirement of each link.</param>
/// <param name="guide">The links to try as e, ascending.</param>
internal sealed class NodeDemands(Design candidates, Requirements requirements, int[] guide)
{
    private readonly Problem _problem = candidates.Problem;

    /// <summary>At most one demand for each node.</summary>
    public List<Demand> Find(Workers workers)
    {
        var demands = new Demand?[candidates.NodeCount];
        int effort = Math.Clamp(20_000_000 / Math.Max(1, demands.Length), 256, 50_000);
        var scratch = new PerWorker<Scratch>(workers, () => new(new(candidates, effort), new(), new()));
        workers.For(demands.Length, 16, (worker, start, end) =>
        {
            for (int node = start; node < end; node++)
            {
                demands[node] = Of(node, scratch[worker]);
            }
        });
        return [.. demands.OfType<Demand>()];
    }

    private Demand? Of(int node, Scratch scratch)
    {
        HashSet<int> exits = [];
        HashSet<int> twins = [];
        long wanted = _problem.Faults + 1L;
        long triesLeft = 2 * wanted;
        int count = 0;
        foreach (ref readonly Arc arc in candidates.Arcs(node))
        {
            if (count == wanted || triesLeft == 0)
            {
                break;
            }

            if (Array.BinarySearch(guide, arc.Edge) < 0)
            {
                continue;
            }

            triesLeft--;
            List<int> own = Exits(node, arc, scratch.Distances);
            scratch.Spared.ResetToSpared(_problem, requirements[arc.Edge]);
            List<int> ownTwins = own.FindAll(IsTwin);
            if (!twins.Overlaps(ownTwins))
            {
                exits.UnionWith(own);
                twins.UnionWith(ownTwins);
                count++;
            }
        }

        return count > 0 ? new([.. exits], count) : null;

        bool IsTwin(int exit) => scratch.Spared.ContainsAll(_problem.ListRisks(exit, scratch.Risks));
    }

    private List<int> Exits(int node, in Arc arc, DistanceBounds distances)
    {
        double limit = requirements[arc.Edge].Limit;
        distances.Grow(arc.To, limit, failed: null);
        List<int> exits = [];
        foreach (ref readonly Arc exit in candidates.Arcs(node))
        {
            if (exit.Weight + distances.AtLeast(exit.To) <= limit)
            {
                exits.Add(exit.Edge);
            }
        }

        return exits;
    }

    private sealed record Scratch(DistanceBounds Distances, RiskSet Spared, Buffer<int> Risks);
}
