using System.Diagnostics;
using Parkway.Cuts;
using Parkway.Model;
using Parkway.Solvers;
using Parkway.Support;

namespace Parkway;

/// <summary>One search for the cheapest design: build first designs, prove a first bound, and improve both.</summary>
/// <param name="standing">Has the problem, and receives the designs and the bounds.</param>
/// <param name="options">How hard to try. The time counts from now.</param>
/// <param name="cancellation">The caller's token.</param>
internal sealed class CostSearch(Standing standing, OptimizeOptions options, CancellationToken cancellation)
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Workers _workers = options.WorkersFor(standing.Problem.Graph, cancellation);
    private Allowance? _allowance;

    /// <summary>Sets of edges, valid or not, that first designs are made from besides the usual ones.</summary>
    public int[][] Seeds { get; init; } = [];

    /// <summary>First designs that cost more are not pruned.</summary>
    public double PruneUpTo { get; init; } = double.PositiveInfinity;

    /// <summary>Is called with the best of the first designs, and with the token that ends the search.</summary>
    public Action<int[], CancellationToken>? AfterStarts { get; init; }

    /// <summary>The steps that were taken, in the unit of <see cref="OptimizeOptions.Effort"/>.</summary>
    public double EffortUsed => _allowance is null ? 0 : _allowance.Spent / _allowance.UsualWork;

    private FlatGraph Graph => standing.Problem.Graph;

    /// <summary>Returns the standing at the end. Its design has been proved, but not yet verified again.</summary>
    public Answer Run()
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, options.StopToken);
        Deadline.Set(stop, options.TimeLimit);
        Deadline.RunUntil(() => Search(stop.Token), stop.Token);
        cancellation.ThrowIfCancellationRequested();
        return Finish(stop.IsCancellationRequested);
    }

    private void Search(CancellationToken stop)
    {
        standing.SetShare(options.IsLimited ? 0 : null);
        if (CapConflict.AmongKept(Graph, standing.Limits) is CapConflict conflict)
        {
            standing.Refute(conflict);
            return;
        }

        Workers stoppable = options.WorkersFor(Graph, stop);
        int[] start = new Starts(standing, options, stoppable, cancellation) { PruneUpTo = PruneUpTo }.Build(Seeds);
        stop.ThrowIfCancellationRequested();
        AfterStarts?.Invoke(start, stop);
        if (standing.HasEnough)
        {
            return;
        }

        double effort = Math.Min(options.EffortInForce, 1);
        var bound = new CostBound(standing.Problem, start, standing.Limits, effort, stoppable, _ => { });
        standing.Take(bound);
        if (standing.IsSettled || stop.IsCancellationRequested)
        {
            return;
        }

        var cores = new CorePicker(standing.Problem, start.Length, stoppable, CostBound.StepsAt(effort));
        _allowance = new(options, _started, Graph.EdgeCount, start.Length, stop);
        var threads = new Workers(options.Threads, cancellation);
        var searches = new SearchTeam(standing, bound, cores, _allowance, start, options.Seed, _workers);
        var optimizer = new Optimizer(standing, bound, searches, _allowance, threads);
        if (options.Exact is ExactSolver solver)
        {
            optimizer.Run(solver, stop);
        }
        else
        {
            optimizer.Run();
        }
    }

    private Answer Finish(bool wasCutShort)
    {
        // A proof of the lowest cost ends the search, and says nothing of links that are free and needless.
        if (!wasCutShort && standing.Edges is int[] found && Array.Exists(found, edge => Graph.Cost(edge) == 0))
        {
            standing.OfferProved(standing.Prune(found, EdgeOrder.ByLength(Graph), _workers));
        }

        bool isOpen = wasCutShort && !standing.IsSettled;
        return Answer.Of(standing) with
        {
            Stopped = options.StopToken.IsCancellationRequested,
            TimeLimitReached = isOpen && !options.StopToken.IsCancellationRequested,
        };
    }
}
