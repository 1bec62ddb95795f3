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
/// suggests where to look, and no proof rests on it. A <see cref="PairProblem"/> keeps all edges, since any of them may
/// set a pair's limit.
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
        int[] marked = [.. guide.Union(limits.Kept).Order()];
        if (problem.NeedsAllPairs)
        {
            marked = Connected(input, marked);
        }

        if (input.EdgeCount > FewEdges && problem is not PairProblem)
        {
            double heaviest = marked.Select(edge => input.Weights[edge]).DefaultIfEmpty().Max();
            _longest = Tolerance.Limit(problem.Stretch, heaviest, Tolerance.Bound);
        }

        _edges = [.. Enumerable.Range(0, input.EdgeCount).Where(IsUsable)];
        Problem = problem.Restrict(_edges);
        All = new(Problem, [.. Enumerable.Range(0, _edges.Length)]);
        Requirements = Problem.ListRequirements(Tolerance.Bound);
        Guide = FromInput(marked);
        GuideRequirements = Requirements.Near(Guide);
        Limits = limits with { Kept = FromInput(limits.Kept) };
        Fixed = EdgeMask.Of(Graph, Limits.Kept, nameof(limits));

        bool IsUsable(int edge) => input.Weights[edge] <= _longest && input.Sources[edge] != input.Targets[edge];
    }

    public Problem Problem { get; }

    public FlatGraph Graph => Problem.Graph;

    /// <summary>The design that has every candidate.</summary>
    public Design All { get; }

    /// <summary>The requirements. Only those for which <see cref="CanJudge"/> holds may be used.</summary>
    public Requirements Requirements { get; }

    /// <summary>The guide's links and as many more as it takes to connect what the input does, ascending.</summary>
    public int[] Guide { get; }

    /// <summary>The requirements that are the likeliest to break, by number.</summary>
    public int[] GuideRequirements { get; }

    public DesignLimits Limits { get; }

    /// <summary>Marks the links that must stay, and those found to be in every valid design.</summary>
    public bool[] Fixed { get; }

    /// <summary>Whether every edge that could serve a requirement is a candidate.</summary>
    public bool CanJudge(int number) => Requirements[number].Limit <= _longest;

    /// <summary>Whether a requirement is that of a fixed link, which always meets it.</summary>
    public bool IsAlwaysMet(int number) => Requirements.AreEdges && Fixed[number];

    public int[] ToInput(IEnumerable<int> links) => [.. links.Select(link => _edges[link])];

    /// <summary>The links of those edges that are candidates.</summary>
    public int[] FromInput(IEnumerable<int> edges) =>
        [.. edges.Select(edge => Array.BinarySearch(_edges, edge)).Where(link => link >= 0)];

    /// <summary>The numbers here of some of the input's requirements.</summary>
    public int[] RequirementsFromInput(IEnumerable<int> numbers) =>
        Requirements.AreEdges ? FromInput(numbers) : [.. numbers];

    public int[] LinksAt(int node) => Array.ConvertAll(All.ArcsAt(node).ToArray(), arc => arc.Edge);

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

        if (Problem is PairProblem { List.Listed: int[] listed })
        {
            FindForcedBy(listed, searches, workLimit, budget);
        }

        void Decide(FaultSearch search, int link) =>
            Fixed[link] = Fixed[link]
                || (Requirements.ImpliedBy(link) is Requirement own
                    && search.DecideWithoutItsEdge(own, workLimit) == Finding.Broken);
    }

    /// <summary>A listed pair may need a link whose own ends do not. Such a link is on one of its detours.</summary>
    private void FindForcedBy(int[] listed, ParallelSearch searches, long workLimit, Budget budget)
    {
        foreach (int[] batch in listed.Chunk(Batch).TakeWhile(_ => !budget.IsSpent))
        {
            long before = searches.Work;
            var forced = new int[batch.Length][];
            searches.For(batch.Length, (search, i) => forced[i] = ForcedBy(search, batch[i]), chunk: 1);
            budget.Spend(searches.Work - before);
            foreach (int link in forced.SelectMany(links => links))
            {
                Fixed[link] = true;
            }
        }

        int[] ForcedBy(FaultSearch search, int number)
        {
            double lastWork = search.Work + budget.PerEdge;
            search.Decide(Requirements[number], workLimit);
            IEnumerable<int> used = search.Detours.AllEdges.ToArray().Distinct().Where(link => !Fixed[link]);
            return [.. used.TakeWhile(_ => search.Work <= lastWork).Where(IsNeeded)];

            bool IsNeeded(int link) => search.Search(new() { Without = link }, workLimit) == Finding.Broken;
        }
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
