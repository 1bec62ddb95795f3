using Parkway.Graphs;
using Parkway.Greedy;
using Parkway.Support;

namespace Parkway.Analysis;

/// <summary>Proves that every valid spanner has at least so many edges.</summary>
/// <remarks>
/// Any of them has the edges that nothing can replace, connects what the input does, and meets
/// <see cref="Demand"/>s. A <see cref="Relaxation"/> turns those into a bound and a cheapest subgraph.
/// The failures which break that subgraph give more demands, and so a better bound.
/// A spanner from the greedy only suggests where to look; the proof does not rest on its size.
/// </remarks>
internal sealed class EdgeBound
{
    /// <summary>Wider than the verifier's margin, so that the bound holds for all that it accepts.</summary>
    public const double Margin = Tolerance.Verify * Tolerance.Verify;

    private const int Rounds = 40;

    private readonly Workers _workers;
    private readonly long _workLimit;
    private readonly LinkTable _links;
    private readonly int[] _spanner;
    private readonly bool[] _forced;

    public EdgeBound(Problem problem, Workers workers, long workLimit, Action<double> progress)
    {
        (_workers, _workLimit) = (workers, workLimit);
        var greedy = new GreedyBuilder(problem, workers, workLimit);
        greedy.Run(ProgressSlice.Of(progress, 0, 0.6));
        bool[] kept = EdgeMask.Of(problem.Graph, greedy.Kept.ToArray(), nameof(problem));
        _links = new(problem, Usable(problem, greedy.Kept));
        _spanner = [.. Enumerable.Range(0, _links.Count).Where(link => kept[_links.Edges[link]])];
        _forced = FindForced(ProgressSlice.Of(progress, 0.6, 1));
    }

    /// <summary>The edges that every valid spanner has, in input order.</summary>
    public int[] Irreplaceable => EdgeOrder.Listed(_links.Mark(link => _forced[link]));

    /// <summary>Returns the bound. It improves while the budget lasts, and holds wherever it stops.</summary>
    public int Count(Budget budget, Action<double> progress)
    {
        var relaxation = new Relaxation(_links, _forced, _spanner, budget);
        relaxation.Start(new NodeDemands(_links, _spanner).Find(_workers));
        var cuts = new PerWorker<CutSearch>(_workers, () => new(_links));
        for (int round = 0; round < Rounds && relaxation.Bound < _spanner.Length && !budget.IsSpent; round++)
        {
            relaxation.Add(Separate(relaxation.Cheapest, cuts, budget));
            relaxation.Improve(_workers.Cancellation);
            progress(Math.Max((round + 1.0) / Rounds, budget.Share));
        }

        return relaxation.Bound;
    }

    /// <summary>The edges light enough to be on a detour for an edge of the spanner, which is listed lightest first.</summary>
    private static int[] Usable(Problem problem, ReadOnlySpan<int> spanner)
    {
        FlatGraph graph = problem.Graph;
        double limit = problem.Allowed(spanner.IsEmpty ? 0 : graph.Weights[spanner[^1]]) * Margin;
        return [.. Enumerable.Range(0, graph.EdgeCount).Where(edge => graph.Weights[edge] <= limit && graph.Sources[edge] != graph.Targets[edge])];
    }

    /// <summary>An edge is forced if some faults break it even with all the others there. Any valid spanner holds every such edge.</summary>
    private bool[] FindForced(Action<double> progress)
    {
        var forced = new bool[_links.Count];
        var searches = new PerWorker<RelianceSearch>(_workers, () => new(_links, Margin, _workLimit, _workers.Cancellation));
        _workers.For(_spanner.Length, 16, (worker, start, end) =>
        {
            foreach (int link in _spanner.AsSpan(start..end))
            {
                forced[link] = searches[worker].Begin(_links.Edges[link]).Without(link) == Finding.Broken;
            }

            progress((double)start / _spanner.Length);
        });
        return forced;
    }

    /// <summary>Demands that the chosen links do not meet: for each edge of the spanner that faults break among them, one from each end.</summary>
    private List<Demand> Separate(bool[] chosen, PerWorker<CutSearch> cuts, Budget budget)
    {
        int[] members = EdgeOrder.Listed(chosen);
        var subgraph = new Subgraph(_links.Problem, Margin);
        Array.ForEach(members, link => subgraph.Add(_links.Edges[link]));
        var searches = new PerWorker<FaultSearch>(_workers, () => new(subgraph, _workers.Cancellation));
        List<Demand> demands = [];
        foreach (int[] batch in _spanner.Where(link => !chosen[link]).Chunk(256).TakeWhile(_ => !budget.IsSpent))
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
