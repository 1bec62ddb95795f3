using Parkway.Search;
using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>Every valid spanner has at least <paramref name="Count"/> of these distinct links.</summary>
internal sealed record Demand(int[] Links, int Count);

/// <summary>Finds how many of each node's links any valid spanner has, and among which.</summary>
/// <remarks>
/// Take an edge e at the node. Its <i>exits</i> are the node's links that start a short enough route to
/// e's other end, and its <i>twins</i> are the exits that cannot fail without e failing too.
/// A spanner with no twin of e has over f exits, or f faults would take them all and spare e.
/// So for j ≤ f + 1 edges with disjoint twins, a spanner has at least j of their exits.
/// </remarks>
/// <param name="links">The links, among them all that are light enough to be an exit.</param>
/// <param name="candidates">The links to try as e, ascending.</param>
internal sealed class NodeDemands(LinkTable links, int[] candidates)
{
    /// <summary>At most one demand for each node.</summary>
    public List<Demand> Find(Workers workers)
    {
        var demands = new Demand?[links.Graph.NodeCount];
        int effort = Math.Clamp(20_000_000 / Math.Max(1, demands.Length), 256, 50_000);
        var balls = new PerWorker<Surroundings>(workers, () => new(links, effort));
        var risks = new PerWorker<RiskSet>(workers, () => new(links.RiskCount));
        workers.For(demands.Length, 16, (worker, start, end) =>
        {
            for (int node = start; node < end; node++)
            {
                demands[node] = Of(node, balls[worker], risks[worker]);
            }
        });
        return [.. demands.OfType<Demand>()];
    }

    private Demand? Of(int node, Surroundings ball, RiskSet risks)
    {
        HashSet<int> exits = [], twins = [];
        var (count, tries, wanted) = (0, 0, links.Problem.Faults + 1L);
        foreach (ref readonly Hop hop in links.Hops(node))
        {
            if (count < wanted && Array.BinarySearch(candidates, hop.Link) >= 0 && tries++ < 2 * wanted)
            {
                List<int> own = Exits(node, hop, ball);
                risks.Reset(links.Risks(hop.Link));
                List<int> ownTwins = own.FindAll(exit => risks.ContainsAll(links.Risks(exit)));
                if (!twins.Overlaps(ownTwins))
                {
                    exits.UnionWith(own);
                    twins.UnionWith(ownTwins);
                    count++;
                }
            }
        }

        return count > 0 ? new([.. exits], count) : null;
    }

    private List<int> Exits(int node, Hop edge, Surroundings ball)
    {
        double limit = links.Problem.Allowed(edge.Weight) * EdgeBound.Margin;
        ball.Grow(edge.To, limit, failed: null);
        List<int> exits = [];
        foreach (ref readonly Hop exit in links.Hops(node))
        {
            if (exit.Weight + ball.AtLeast(exit.To) <= limit)
            {
                exits.Add(exit.Link);
            }
        }

        return exits;
    }
}
