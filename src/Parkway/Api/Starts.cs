using System.Diagnostics;
using Parkway.Model;
using Parkway.Search;
using Parkway.Solvers;
using Parkway.Support;

namespace Parkway;

/// <summary>Builds the first designs of a search for the cheapest, and offers each to its standing.</summary>
/// <remarks>The first greedy ends with a design even when the time is up. Only the stop token leaves none.</remarks>
/// <param name="standing">Has the problem, and receives the designs.</param>
/// <param name="options">The limits. The time counts from now.</param>
/// <param name="workers">The threads. Their token ends the work when the time is up.</param>
/// <param name="cancellation">The caller's token.</param>
internal sealed class Starts(
    Standing standing,
    OptimizeOptions options,
    Workers workers,
    CancellationToken cancellation)
{
    /// <summary>A first design in another order is given up at this many times the links of the usual one.</summary>
    private const int StartFactor = 4;

    /// <summary>The most that its length adds to a link's key, as a share of its cost. It only breaks ties.</summary>
    private const double LengthShare = 1e-9;

    private readonly long _started = Stopwatch.GetTimestamp();

    // The cheapest valid design so far, which may exceed the caps.
    private int[]? _cheapest;

    /// <summary>Designs that cost more are left as the greedy built them.</summary>
    public required double PruneUpTo { get; init; }

    private Problem Problem => standing.Problem;

    private FlatGraph Graph => Problem.Graph;

    private DesignLimits Limits => standing.Limits;

    /// <summary>Returns a valid design to search from, which exceeds the caps only if all of them did.</summary>
    /// <param name="seeds">Sets of edges to complete and prune, before the greedy starts from nothing.</param>
    public int[] Build(IEnumerable<int[]> seeds)
    {
        foreach (int[] seed in seeds)
        {
            OfferCompleted([.. seed.Union(Limits.Kept).Order()]);
            workers.Cancellation.ThrowIfCancellationRequested();
            if (standing.IsSettled && standing.Edges is int[] enough)
            {
                return enough;
            }
        }

        int[] usual = BuildUsual();
        Offer(usual);
        if (options.TimeLimit is null && !standing.HasEnough)
        {
            OfferOtherOrders(usual.Length);
        }

        return standing.Edges ?? _cheapest!;
    }

    /// <summary>
    /// Pruning the usual design can take far longer than building a better one. So under a time limit, the other
    /// orders come before it.
    /// </summary>
    private int[] BuildUsual()
    {
        using var pruning = CancellationTokenSource.CreateLinkedTokenSource(options.StopToken);
        return Construct(Limits.Kept, BeforePruning, pruning.Token);

        void BeforePruning(int[] built)
        {
            if (options.TimeLimit is not null)
            {
                Offer(built);
                OfferOtherOrders(built.Length);
                bool isBeaten = standing.Cost < Graph.TotalCost(built);
                Deadline.Set(pruning, isBeaten ? options.TimeLeft(_started) / 4 : null);
            }

            if (!IsWorthPruning(built))
            {
                pruning.Cancel();
            }
        }
    }

    private bool IsWorthPruning(int[] edges) => Graph.TotalCost(edges) <= PruneUpTo;

    private int[] Prune(int[] edges, EdgeOrder order) =>
        IsWorthPruning(edges) ? standing.Prune(edges, order, workers) : edges;

    /// <summary>Runs the usual greedy. It prunes too, unless there is no callback for the unpruned design.</summary>
    private int[] Construct(int[] existing, Action<int[]>? beforePruning, CancellationToken stop)
    {
        SpannerOptions usual = options.As<SpannerOptions>() with
        {
            Stretch = Problem.Stretch,
            Keep = existing.Length > 0 ? existing : null,
            Prune = beforePruning is not null,
            TimeLimit = options.TimeLeft(_started),
        };
        return Construction.Run(Problem, usual, new(null), beforePruning, cancellation, stop).Kept;
    }

    private void OfferCompleted(int[] seed)
    {
        int[] completed = Construct(seed, beforePruning: null, options.StopToken);
        Offer(completed);
        int[] pruned = Prune(completed, ByCostThenLength(completed));
        Offer(pruned);
        if (!Limits.Allows(Graph, pruned) && Limits.Allows(Graph, seed))
        {
            OfferGreedyWithinCaps(seed, EdgeOrder.ByLength(Graph), long.MaxValue);
        }
    }

    /// <summary>An order that holds among some edges only.</summary>
    private EdgeOrder ByCostThenLength(int[] edges)
    {
        var keys = new double[Graph.EdgeCount];
        foreach (var (rank, edge) in EdgeOrder.ByLength(Graph).Sorted(edges).Index())
        {
            keys[edge] = Graph.Cost(edge) * (1 + (LengthShare * rank / edges.Length));
        }

        return new(Graph, keys);
    }

    private void OfferOtherOrders(int usualLinks)
    {
        long mostLinks = (long)StartFactor * usualLinks;
        var order = EdgeOrder.ByCost(Graph);

        // The greedy takes pairs in one order only, but it can mend them at the lowest cost.
        bool orderMatters = Problem is not PairProblem;
        bool costMatters = orderMatters ? order.Keys != Graph.Weights : Graph.Costs is not null;
        if (costMatters && BuildPruned(order, mostLinks) is int[] byCost)
        {
            Offer(byCost);
        }

        if (orderMatters && order.HasManyTies() && BuildPruned(order.WithHubsFirst(), mostLinks) is int[] byHubs)
        {
            // Hubs are far over any cap, which makes them a poor place to search from.
            standing.OfferProved(byHubs);
        }

        if (standing.Edges is null && Limits.Caps is not null)
        {
            OfferGreedyWithinCaps(Limits.Kept, order, mostLinks);
        }
    }

    /// <summary>Returns the pruned design, or null if the greedy kept too many links.</summary>
    private int[]? BuildPruned(EdgeOrder order, long mostLinks)
    {
        var greedy = new GreedyBuilder(Problem, workers, Standing.WorkLimit, Limits.Kept, order) { MendsByCost = true };
        return greedy.Run(_ => { }, mostLinks) ? Prune(greedy.Kept(), order) : null;
    }

    /// <summary>
    /// Passing over the edges that do not fit often leaves a valid design where the stretch is loose.
    /// </summary>
    private void OfferGreedyWithinCaps(int[] existing, EdgeOrder order, long mostLinks)
    {
        var greedy = new GreedyBuilder(Problem, workers, Standing.WorkLimit, existing, order) { Caps = Limits.Caps };
        if (greedy.Run(_ => { }, mostLinks))
        {
            standing.Offer(greedy.Kept(), workers);
        }
    }

    private void Offer(int[] valid)
    {
        standing.OfferProved(valid);
        bool isCheapest = _cheapest is null || Graph.TotalCost(valid) < Graph.TotalCost(_cheapest);
        _cheapest = isCheapest ? valid : _cheapest;
    }
}
