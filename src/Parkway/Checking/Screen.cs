using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Checking;

/// <summary>The verifier's filters around one fixed subgraph: they pass on only the edges that they cannot prove safe.</summary>
internal sealed class Screen
{
    /// <summary>An edge that takes more steps is passed on, to a search that has its own limit.</summary>
    private const int WorkLimit = 1000;

    private readonly Workers _workers;
    private readonly PerWorker<FaultSearch> _searches;

    /// <summary>Takes the subgraph's edges, lightest first.</summary>
    public Screen(Problem problem, IEnumerable<int> edges, Workers workers, double tolerance = Tolerance.Build)
    {
        var subgraph = new Subgraph(problem, tolerance);
        foreach (int edge in edges)
        {
            subgraph.Add(edge);
        }

        _workers = workers;
        _searches = new(workers, () => new(subgraph, workers.Cancellation));
        Sieve = new(subgraph, workers, _searches);
        Stretch = problem.Stretch;
    }

    public Sieve Sieve { get; }

    public double Stretch { get; }

    /// <summary>
    /// A screen for links of which some may go. The caller sees to it that those keep a detour, so each
    /// can still serve other edges, at the longest length that its detour may have.
    /// </summary>
    /// <param name="links">The links.</param>
    /// <param name="stays">Whether a link is sure to be there.</param>
    /// <param name="keepsADetour">Whether a link that may go is sure to be safe.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="tolerance">The margin for rounding, in both.</param>
    public static Screen WithStandIns(LinkTable links, Func<int, bool> stays, Func<int, bool> keepsADetour, Workers workers, double tolerance)
    {
        var (problem, graph) = (links.Problem, links.Graph);
        double[] weights = graph.Weights[..graph.EdgeCount];
        List<int> edges = [];
        foreach (var (link, edge) in links.Edges.Index().Where(pair => stays(pair.Index) || keepsADetour(pair.Index)))
        {
            double weight = stays(link) || double.IsInfinity(problem.Stretch) ? weights[edge] : problem.Allowed(weights[edge]) * tolerance;
            if (weight <= FlatGraph.MaxWeight)
            {
                weights[edge] = weight;
                edges.Add(edge);
            }
        }

        var reweighted = new FlatGraph
        {
            EdgeCount = graph.EdgeCount,
            ColorCount = graph.ColorCount,
            Sources = graph.Sources,
            Targets = graph.Targets,
            Weights = weights,
            EdgeSets = graph.EdgeSets,
            NodeSets = graph.NodeSets,
            Sets = graph.Sets,
        };
        return new(new(reweighted, links.Fail, problem.Faults, problem.Stretch), edges.OrderBy(edge => weights[edge]), workers, tolerance);
    }

    /// <summary>Returns those of the edges that are not proved safe, in the same order.</summary>
    public int[] Doubtful(int[] edges, Budget budget)
    {
        var doubtful = new bool[edges.Length];
        _workers.For(edges.Length, 16, (worker, start, end) =>
        {
            FaultSearch search = _searches[worker];
            long before = search.Effort;
            for (int i = start; i < end; i++)
            {
                doubtful[i] = search.Decide(edges[i], WorkLimit) != Finding.Safe;
            }

            budget.Spend(search.Effort - before);
        });
        return Array.ConvertAll(EdgeMask.Listed(doubtful), i => edges[i]);
    }
}
