using System.Diagnostics;
using Parkway.Checking;
using Parkway.Cuts;
using Parkway.Model;
using Parkway.Search;
using Parkway.Solvers;
using Parkway.Support;

namespace Parkway;

/// <summary>The steps of an optimization: build first designs, prove a first bound, search, and verify.</summary>
internal sealed class Optimization
{
    /// <summary>A first design in another order is given up at this many times the links of the usual one.</summary>
    private const int StartFactor = 4;

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Problem _problem;
    private readonly OptimizeOptions _options;
    private readonly Standing _standing;
    private readonly Workers _workers;

    private Optimization(
        FlatGraph graph,
        OptimizeOptions options,
        IProgress<OptimizeProgress>? progress,
        CancellationToken cancellation)
    {
        _problem = Problems.Of(graph, options.GuaranteeIn(graph), options.WorkersFor(graph, cancellation));
        _options = options;
        _standing = new(_problem, options.LimitsIn(graph), progress);
        _workers = options.WorkersFor(graph, cancellation);
    }

    private FlatGraph Graph => _problem.Graph;

    private DesignLimits Limits => _standing.Limits;

    public static Answer Run(
        FlatGraph graph,
        OptimizeOptions options,
        IProgress<OptimizeProgress>? progress,
        CancellationToken cancellation)
    {
        var optimization = new Optimization(graph, options, progress, cancellation);
        options.Exact?.EnsureSupported();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, options.StopToken);
        Deadline.Set(stop, options.TimeLimit);
        Deadline.RunUntil(() => optimization.Search(stop.Token), stop.Token);
        cancellation.ThrowIfCancellationRequested();
        return optimization.Finish(stop.IsCancellationRequested);
    }

    private void Search(CancellationToken stop)
    {
        _standing.SetShare(_options.IsLimited ? 0 : null);
        if (CapConflict.AmongKept(Graph, Limits) is CapConflict conflict)
        {
            _standing.Refute(conflict);
            return;
        }

        Workers stoppable = _options.WorkersFor(Graph, stop);
        int[] start = BuildStarts(stoppable);
        stop.ThrowIfCancellationRequested();
        double effort = Math.Min(_options.EffortInForce, 1);
        var bound = new CostBound(_problem, start, Limits, effort, stoppable, _ => { });
        _standing.Take(bound);
        if (_standing.IsSettled || stop.IsCancellationRequested)
        {
            return;
        }

        var cores = new CorePicker(_problem, start.Length, stoppable, CostBound.StepsAt(effort));
        var allowance = new Allowance(_options, _started, Graph.EdgeCount, start.Length, stop);
        var threads = new Workers(_options.Threads, _workers.Cancellation);
        var searches = new SearchTeam(_standing, bound, cores, allowance, start, _options.Seed, _workers);
        var optimizer = new Optimizer(_standing, bound, searches, allowance, threads);
        if (_options.Exact is ExactSolver solver)
        {
            optimizer.Run(solver, stop);
        }
        else
        {
            optimizer.Run();
        }
    }

    /// <summary>Offers the pruned greedy in each order that may help, and returns the design to search from.</summary>
    private int[] BuildStarts(Workers workers)
    {
        SpannerOptions usual = _options.As<SpannerOptions>() with
        {
            Keep = _options.Keep,
            Prune = true,
            TimeLimit = _options.TimeLimit,
        };
        int[] start = Construction.Run(_problem, usual, new(null), _workers.Cancellation, _options.StopToken).Kept;
        _standing.OfferProved(start);

        long mostLinks = (long)StartFactor * start.Length;
        var order = EdgeOrder.ByCost(Graph);
        if (order.Keys != Graph.Weights && OfferGreedy(order, mostLinks, workers) is int[] byCost)
        {
            start = Graph.TotalCost(byCost) < Graph.TotalCost(start) ? byCost : start;
        }

        if (order.HasManyTies())
        {
            OfferGreedy(order.WithHubsFirst(), mostLinks, workers);
        }

        if (_standing.Edges is null)
        {
            OfferGreedyWithinCaps(order, mostLinks, workers);
        }

        return _standing.Edges ?? start;
    }

    /// <summary>Returns the pruned design, or null if the greedy kept too many links.</summary>
    private int[]? OfferGreedy(EdgeOrder order, long mostLinks, Workers workers)
    {
        var greedy = new GreedyBuilder(_problem, workers, Standing.WorkLimit, Limits.Kept, order);
        if (!greedy.Run(_ => { }, mostLinks))
        {
            return null;
        }

        int[] pruned = Prune(greedy.Kept(), order, workers);
        _standing.OfferProved(pruned);
        return pruned;
    }

    /// <summary>
    /// Passing over the edges that do not fit often leaves a valid design where the stretch is loose.
    /// </summary>
    private void OfferGreedyWithinCaps(EdgeOrder order, long mostLinks, Workers workers)
    {
        var (kept, caps) = Limits;
        var greedy = new GreedyBuilder(_problem, workers, Standing.WorkLimit, kept, order) { Caps = caps };
        if (greedy.Run(_ => { }, mostLinks))
        {
            _standing.Offer(greedy.Kept(), workers);
        }
    }

    private int[] Prune(int[] edges, EdgeOrder order, Workers workers)
    {
        var design = new Design(_problem, edges);
        bool[] kept = EdgeMask.Of(Graph, Limits.Kept, nameof(edges));
        var pruner = new Pruner(design, order, kept, workers, Standing.WorkLimit);
        Deadline.RunUntil(() => pruner.Run(_ => { }), workers.Cancellation);
        return design.ListEdges();
    }

    private Answer Finish(bool wasCutShort)
    {
        // A proof of the lowest cost ends the search, and says nothing of links that are free and needless.
        if (!wasCutShort && _standing.Edges is int[] found && Array.Exists(found, edge => Graph.Cost(edge) == 0))
        {
            _standing.OfferProved(Prune(found, EdgeOrder.ByLength(Graph), _workers));
        }

        if (_standing.Edges is int[] edges)
        {
            EnsureValid(edges);
        }

        bool isOpen = wasCutShort && !_standing.IsSettled;
        double bound = _standing.Conflict is null ? _standing.Bound : double.PositiveInfinity;
        return new(_standing.Edges, bound, _standing.Conflict)
        {
            IsOptimal = _standing.IsOptimal,
            Existing = Limits.Kept.Length,
            Stopped = _options.StopToken.IsCancellationRequested,
            TimeLimitReached = isOpen && !_options.StopToken.IsCancellationRequested,
        };
    }

    /// <summary>Checks the design again from scratch. It was proved before, so an undecided edge is no fault.</summary>
    private void EnsureValid(int[] edges)
    {
        long workLimit = new VerifyOptions().WorkLimit;
        Violation? violation = new Verifier(_problem, edges, _workers, workLimit).Run(_ => { });
        bool isWithinLimits = Limits.Allows(Graph, edges) && !Limits.Kept.Except(edges).Any();
        if (violation is not null || !isWithinLimits || _standing.IsContradictory)
        {
            throw new InvalidOperationException("The optimizer failed its last check. This is a bug in Parkway.");
        }
    }
}
