using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Checking;

/// <summary>Takes a graph's edges through a <see cref="Screen"/>, lightest first, as often as a caller likes.</summary>
internal sealed class EdgeScan(FlatGraph graph, Workers workers)
{
    private const int MinBatch = 64;
    private const int MaxBatch = 1 << 11;
    private const int MaxVisit = 128;

    private readonly Tiers _tiers = new(graph, workers);
    private readonly Pending _pending = new(workers);

    public Workers Workers => workers;

    /// <summary>Hands the doubtful edges to <paramref name="visit"/>, a few at a time.</summary>
    /// <param name="wanted">Whether to look at an edge.</param>
    /// <param name="screen">The screen to use now, or null if the rest cannot matter.</param>
    /// <param name="visit">Takes doubtful edges.</param>
    /// <param name="budget">Stops the scan when it is spent.</param>
    /// <param name="progress">Receives the share done.</param>
    /// <returns>False if the budget cut the scan short.</returns>
    public bool Run(Func<int, bool> wanted, Func<Screen?> screen, Action<int[]> visit, Budget budget, Action<double> progress)
    {
        int batch = MinBatch;
        for (int tier = 0; tier < _tiers.Count && screen() is Screen first; tier++)
        {
            Buffer<int> edges = List(tier, wanted);
            if (budget.IsSpent && edges.Count > 0)
            {
                return false;
            }

            first.Sieve.Sift(_pending);
            EdgeOrder.Sort(edges.Span, graph.Weights);
            for (int start = 0; start < edges.Count && screen() is Screen current; start += batch, batch = Math.Min(2 * batch, MaxBatch))
            {
                if (budget.IsSpent || !Visit(current.Doubtful(edges.Span[start..Math.Min(start + batch, edges.Count)].ToArray(), budget), visit, budget))
                {
                    return false;
                }

                progress(Math.Max(budget.Share, (tier + Math.Min(1, (double)(start + batch) / edges.Count)) / _tiers.Count));
            }
        }

        return true;
    }

    /// <summary>The wanted edges that one screen does not prove safe, lightest first.</summary>
    public int[] Doubtful(Func<int, bool> wanted, Screen screen, Action<double> progress)
    {
        var doubtful = new Buffer<int>();
        Run(wanted, () => screen, edges => doubtful.AddRange(edges), Budget.Unlimited(), progress);
        return doubtful.Span.ToArray();
    }

    private static bool Visit(int[] edges, Action<int[]> visit, Budget budget)
    {
        foreach (int[] some in edges.Chunk(MaxVisit))
        {
            if (budget.IsSpent)
            {
                return false;
            }

            visit(some);
        }

        return true;
    }

    private Buffer<int> List(int tier, Func<int, bool> wanted)
    {
        Buffer<int> edges = _pending.Edges;
        edges.Clear();
        _tiers.List(tier, edges);
        int count = 0;
        foreach (int edge in edges.Span)
        {
            if (wanted(edge))
            {
                edges[count++] = edge;
            }
        }

        edges.Count = count;
        return edges;
    }
}
