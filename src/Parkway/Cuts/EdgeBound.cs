using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>Proves that every valid spanner has at least so many edges.</summary>
/// <remarks>
/// Any of them has the edges that nothing can replace, connects what the input does, and meets
/// <see cref="Demand"/>s. A <see cref="Relaxation"/> turns those into a bound and a cheapest subgraph.
/// The failures which break that subgraph give more demands, and so a better bound.
/// A guide, such as the greedy's spanner, only suggests where to look; the proof does not rest on it.
/// </remarks>
internal sealed class EdgeBound
{
    /// <summary>Wider than the verifier's margin, so that the bound holds for all that it accepts.</summary>
    public const double Margin = Tolerance.Verify * Tolerance.Verify;

    private const int Rounds = 40;
    private const int Batch = 256;

    private readonly Workers _workers;
    private readonly long _workLimit;
    private readonly LinkTable _links;
    private readonly int[] _guide;
    private readonly bool[] _forced;

    /// <summary>Takes any edges as a guide, the nearer to a small spanner the better.</summary>
    public EdgeBound(Problem problem, int[] guide, Workers workers, long workLimit)
    {
        (_workers, _workLimit) = (workers, workLimit);
        bool[] marked = Connected(problem.Graph, guide);
        _links = new(problem, Usable(problem, marked));
        _guide = [.. Enumerable.Range(0, _links.Count).Where(link => marked[_links.Edges[link]])];
        _forced = new bool[_links.Count];
    }

    /// <summary>The edges found to be in every valid spanner, in input order.</summary>
    public int[] Irreplaceable => EdgeMask.Listed(_links.Mark(link => _forced[link]));

    /// <summary>Returns the bound. It improves while the budget lasts, and holds wherever it stops.</summary>
    public int Count(Budget budget, Action<double> progress)
    {
        var relaxation = new Relaxation(_links, _forced, _guide, budget);
        relaxation.Start(new NodeDemands(_links, _guide).Find(_workers));
        var cuts = new PerWorker<CutSearch>(_workers, () => new(_links));
        for (int round = 0; round < Rounds && relaxation.Bound < _guide.Length && !budget.IsSpent; round++)
        {
            relaxation.Add(Separate(relaxation.Cheapest, cuts, budget));
            relaxation.Improve(_workers.Cancellation);
            progress(Math.Max((round + 1.0) / Rounds, budget.Share));
        }

        return relaxation.Bound;
    }

    /// <summary>An edge is forced if some faults break it even with all the others there. Call this before <see cref="Count"/>.</summary>
    public void FindForced(Budget budget, Action<double> progress)
    {
        var searches = new PerWorker<RelianceSearch>(_workers, () => new(_links, Margin, _workLimit, _workers.Cancellation));
        foreach (var (done, batch) in _guide.Chunk(Batch).Index().TakeWhile(_ => !budget.IsSpent))
        {
            _workers.For(batch.Length, 8, (worker, start, end) =>
            {
                long before = searches[worker].Effort;
                foreach (int link in batch.AsSpan(start..end))
                {
                    _forced[link] = searches[worker].Begin(_links.Edges[link]).Without(link) == Finding.Broken;
                }

                budget.Spend(searches[worker].Effort - before);
            });
            progress(Math.Max((double)done * Batch / _guide.Length, budget.Share));
        }
    }

    /// <summary>Marks the edges, and as many more as it takes to connect what the graph does.</summary>
    private static bool[] Connected(FlatGraph graph, int[] edges)
    {
        var marked = new bool[graph.EdgeCount];
        var pieces = new UnionFind(graph.NodeCount);
        foreach (int edge in edges)
        {
            marked[edge] = true;
            pieces.Join(graph.Sources[edge], graph.Targets[edge]);
        }

        for (int edge = 0; edge < marked.Length; edge++)
        {
            marked[edge] |= pieces.Join(graph.Sources[edge], graph.Targets[edge]);
        }

        return marked;
    }

    /// <summary>The edges light enough to be on a detour for a marked one.</summary>
    private static int[] Usable(Problem problem, bool[] marked)
    {
        FlatGraph graph = problem.Graph;
        double limit = problem.Allowed(EdgeMask.Listed(marked).Select(edge => graph.Weights[edge]).DefaultIfEmpty().Max()) * Margin;
        return [.. Enumerable.Range(0, graph.EdgeCount).Where(edge => graph.Weights[edge] <= limit && graph.Sources[edge] != graph.Targets[edge])];
    }

    /// <summary>Demands that the chosen links do not meet: for each edge of the guide that faults break among them, one from each end.</summary>
    private List<Demand> Separate(bool[] chosen, PerWorker<CutSearch> cuts, Budget budget)
    {
        int[] members = EdgeMask.Listed(chosen);
        var subgraph = new Subgraph(_links.Problem, Margin);
        Array.ForEach(members, link => subgraph.Add(_links.Edges[link]));
        var searches = new PerWorker<FaultSearch>(_workers, () => new(subgraph, _workers.Cancellation));
        List<Demand> demands = [];
        foreach (int[] batch in _guide.Where(link => !chosen[link]).Chunk(Batch).TakeWhile(_ => !budget.IsSpent))
        {
            var found = new Demand[batch.Length][];
            _workers.For(batch.Length, 8, (worker, start, end) =>
            {
                var (search, cut) = (searches[worker], cuts[worker]);
                long before = search.Effort + cut.Effort;
                for (int i = start; i < end; i++)
                {
                    bool broken = search.Decide(_links.Edges[batch[i]], _workLimit) == Finding.Broken;
                    found[i] = broken ? cut.Find(batch[i], Array.ConvertAll(search.Faults.ToArray(), Renumber), chosen) : [];
                }

                budget.Spend(search.Effort + cut.Effort - before);
            });
            demands.AddRange(found.SelectMany(some => some));
        }

        return demands;

        int Renumber(int risk) => risk < subgraph.NoRisk ? risk : _links.Problem.FirstEdgeRisk + members[risk - subgraph.NoRisk - 1];
    }
}
