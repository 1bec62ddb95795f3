using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>
/// The edges that a lower bound speaks of, as a graph of their own, and those of them that every design has.
/// </summary>
/// <remarks>
/// Of a large input they are only the edges light enough to be on a detour for one of a <i>guide</i>, such as the
/// greedy's spanner. Leaving out the requirements that heavier edges could serve only weakens a bound. The guide
/// suggests where to look, and no proof rests on it.
/// </remarks>
internal sealed class Candidates
{
    /// <summary>Up to this many edges, all are candidates.</summary>
    private const int FewEdges = 200_000;

    private const int Batch = 256;

    // The input's number of each link, ascending.
    private readonly int[] _edges;

    // Every edge up to this length is a candidate.
    private readonly double _longest = double.PositiveInfinity;

    /// <summary>Takes any edges as a guide, the nearer to a small spanner the better.</summary>
    public Candidates(Problem problem, int[] guide, DesignLimits limits)
    {
        FlatGraph input = problem.Graph;
        int[] marked = Connected(input, [.. guide, .. limits.Kept]);
        if (input.EdgeCount > FewEdges)
        {
            double heaviest = marked.Select(edge => input.Weights[edge]).DefaultIfEmpty().Max();
            _longest = Tolerance.Limit(problem.Stretch, heaviest, Tolerance.Bound);
        }

        _edges = [.. Enumerable.Range(0, input.EdgeCount).Where(IsUsable)];
        FlatGraph graph = input.Restrict(_edges);
        Problem = new(graph, problem.Fail, problem.Faults, problem.Stretch) { Faults = problem.Faults };
        All = new(Problem, [.. Enumerable.Range(0, _edges.Length)]);
        Requirements = Requirements.OfEdges(Problem, Tolerance.Bound);
        Guide = FromInput(marked);
        Limits = limits with { Kept = FromInput(limits.Kept) };
        Fixed = EdgeMask.Of(Graph, Limits.Kept, nameof(limits));

        bool IsUsable(int edge) => input.Weights[edge] <= _longest && input.Sources[edge] != input.Targets[edge];
    }

    public Problem Problem { get; }

    public FlatGraph Graph => Problem.Graph;

    /// <summary>The design that has every candidate.</summary>
    public Design All { get; }

    /// <summary>Each link's requirement. Only those for which <see cref="CanJudge"/> holds may be used.</summary>
    public Requirements Requirements { get; }

    /// <summary>The guide's links and as many more as it takes to connect what the input does, ascending.</summary>
    public int[] Guide { get; }

    public DesignLimits Limits { get; }

    /// <summary>Marks the links that must stay, and those found to be in every valid design.</summary>
    public bool[] Fixed { get; }

    /// <summary>Whether every edge that could serve this link's requirement is a candidate.</summary>
    public bool CanJudge(int link) => Requirements[link].Limit <= _longest;

    public int[] ToInput(IEnumerable<int> links) => [.. links.Select(link => _edges[link])];

    /// <summary>The links of those edges that are candidates.</summary>
    public int[] FromInput(IEnumerable<int> edges) =>
        [.. edges.Select(edge => Array.BinarySearch(_edges, edge)).Where(link => link >= 0)];

    public int[] LinksAt(int node) => Array.ConvertAll(All.Arcs(node).ToArray(), arc => arc.Edge);

    /// <summary>Fixes each link of the guide that some faults break even with all the others there.</summary>
    public void FindForced(Workers workers, long workLimit, Budget budget, Action<double> progress)
    {
        var searches = new ParallelSearch(All, workers);
        foreach (var (done, batch) in Guide.Chunk(Batch).Index().TakeWhile(_ => !budget.IsSpent))
        {
            long before = searches.Work;
            searches.For(batch.Length, (search, i) => Decide(search, batch[i]), chunk: 8);
            budget.Spend(searches.Work - before);
            progress(Math.Max((double)done * Batch / Guide.Length, budget.Share));
        }

        void Decide(FaultSearch search, int link) =>
            Fixed[link] = Fixed[link] || search.DecideWithoutItsEdge(Requirements[link], workLimit) == Finding.Broken;
    }

    /// <summary>The edges, and as many more as it takes to connect what the graph does, ascending.</summary>
    private static int[] Connected(FlatGraph graph, int[] edges)
    {
        SortedSet<int> marked = [.. edges];
        var pieces = new UnionFind(graph.NodeCount);
        Array.ForEach(edges, edge => pieces.Join(graph.Sources[edge], graph.Targets[edge]));
        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            if (pieces.Join(graph.Sources[edge], graph.Targets[edge]))
            {
                marked.Add(edge);
            }
        }

        return [.. marked];
    }
}
