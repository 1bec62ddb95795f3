using Parkway.Bounds;
using Parkway.Graphs;
using Parkway.Greedy;
using Parkway.Support;

namespace Parkway.Analysis;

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
        return Array.ConvertAll(EdgeOrder.Listed(doubtful), i => edges[i]);
    }
}
