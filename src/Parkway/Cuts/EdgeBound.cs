using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>Proves that every valid design has at least so many edges.</summary>
/// <remarks>
/// Any of them has the edges that nothing can replace, connects what the input does, and meets
/// <see cref="Demand"/>s. A <see cref="Relaxation"/> turns those into a bound and a cheapest subgraph.
/// The failures which break that subgraph give more demands, and so a better bound.
/// A guide, such as the greedy's spanner, only suggests where to look; the proof does not rest on it.
/// </remarks>
internal sealed class EdgeBound
{
    private const int Rounds = 40;
    private const int Batch = 256;

    private readonly Workers _workers;
    private readonly long _workLimit;

    // The input's edges that may matter, lightest first. All else here speaks of the graph of those alone.
    private readonly int[] _usable;
    private readonly Design _candidates;
    private readonly Requirements _requirements;
    private readonly int[] _guide;
    private readonly bool[] _forced;

    /// <summary>Takes any edges as a guide, the nearer to a small spanner the better.</summary>
    public EdgeBound(Problem problem, int[] guide, Workers workers, long workLimit)
    {
        _workers = workers;
        _workLimit = workLimit;
        bool[] marked = Connected(problem.Graph, guide);
        _usable = Usable(problem, marked);

        FlatGraph graph = problem.Graph.Restrict(_usable);
        var restricted = new Problem(graph, problem.Fail, problem.Faults, problem.Stretch) { Faults = problem.Faults };
        _candidates = Design.OfAll(restricted);
        _requirements = Requirements.OfEdges(restricted, Tolerance.Bound);
        _guide = [.. Enumerable.Range(0, graph.EdgeCount).Where(link => marked[_usable[link]])];
        _forced = new bool[graph.EdgeCount];
    }

    /// <summary>The edges found to be in every valid design, in input order.</summary>
    public int[] Irreplaceable => [.. EdgeMask.Listed(_forced).Select(link => _usable[link]).Order()];

    /// <summary>Returns the bound. It improves while the budget lasts, and holds wherever it stops.</summary>
    public int Count(Budget budget, Action<double> progress)
    {
        var relaxation = new Relaxation(_candidates.Problem.Graph, _forced, _guide, budget);
        relaxation.Start(new NodeDemands(_candidates, _requirements, _guide).Find(_workers));
        var cuts = new PerWorker<CutSearch>(_workers, () => new(_candidates));
        for (int round = 0; round < Rounds && relaxation.Bound < _guide.Length && !budget.IsSpent; round++)
        {
            relaxation.Add(Separate(relaxation.Cheapest, cuts, budget));
            relaxation.Improve(_workers.Cancellation);
            progress(Math.Max((round + 1.0) / Rounds, budget.Share));
        }

        return relaxation.Bound;
    }

    /// <summary>
    /// An edge is forced if some faults break it even with all the others there. Call this before <see cref="Count"/>.
    /// </summary>
    public void FindForced(Budget budget, Action<double> progress)
    {
        var searches = new ParallelSearch(_candidates, _workers);
        foreach (var (done, batch) in _guide.Chunk(Batch).Index().TakeWhile(_ => !budget.IsSpent))
        {
            long before = searches.Work;
            searches.For(batch.Length, (search, i) => Decide(search, batch[i]), chunk: 8);
            budget.Spend(searches.Work - before);
            progress(Math.Max((double)done * Batch / _guide.Length, budget.Share));
        }

        void Decide(FaultSearch search, int link) =>
            _forced[link] = search.DecideWithoutItsEdge(_requirements[link], _workLimit) == Finding.Broken;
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

    /// <summary>The edges light enough to be on a detour for a marked one, lightest first.</summary>
    private static int[] Usable(Problem problem, bool[] marked)
    {
        FlatGraph graph = problem.Graph;
        double heaviest = EdgeMask.Listed(marked).Select(edge => graph.Weights[edge]).DefaultIfEmpty().Max();
        double limit = Tolerance.Limit(problem.Stretch, heaviest, Tolerance.Bound);
        int[] usable = [.. Enumerable.Range(0, graph.EdgeCount).Where(IsUsable)];
        EdgeOrder.ByLength(graph).Sort(usable);
        return usable;

        bool IsUsable(int edge) => graph.Weights[edge] <= limit && graph.Sources[edge] != graph.Targets[edge];
    }

    /// <summary>
    /// Demands that the chosen links do not meet: for each edge of the guide that faults break among them, one from
    /// each end.
    /// </summary>
    private List<Demand> Separate(bool[] chosen, PerWorker<CutSearch> cuts, Budget budget)
    {
        var design = new Design(_candidates.Problem, EdgeMask.Listed(chosen));
        var searches = new PerWorker<FaultSearch>(_workers, () => new(design, _workers.Cancellation));
        List<Demand> demands = [];
        foreach (int[] batch in _guide.Where(link => !chosen[link]).Chunk(Batch).TakeWhile(_ => !budget.IsSpent))
        {
            var found = new List<Demand>[batch.Length];
            _workers.For(batch.Length, 8, (worker, start, end) =>
            {
                FaultSearch search = searches[worker];
                CutSearch cut = cuts[worker];
                long before = search.Effort + cut.Effort;
                for (int i = start; i < end; i++)
                {
                    Requirement requirement = _requirements[batch[i]];
                    bool broken = search.Decide(requirement, _workLimit) == Finding.Broken;
                    found[i] = broken ? cut.Find(requirement, search.Faults, chosen) : [];
                }

                budget.Spend(search.Effort + cut.Effort - before);
            });
            demands.AddRange(found.SelectMany(some => some));
        }

        return demands;
    }
}
