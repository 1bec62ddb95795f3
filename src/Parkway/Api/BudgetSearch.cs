using Parkway.Checking;
using Parkway.Cuts;
using Parkway.Model;
using Parkway.Search;
using Parkway.Solvers;
using Parkway.Solvers.CutOffs;
using Parkway.Support;

namespace Parkway;

/// <summary>Searches for the lowest stretch that a budget can buy or, failing any, for the fewest cut-offs.</summary>
/// <remarks>
/// The first of its <see cref="Probes"/> asks for any stretch at all, and a <see cref="StretchBracket"/> picks the
/// others. Each design that one finds is measured, since it may be better than was asked.
/// </remarks>
/// <param name="problem">The graph and the guarantee, whose stretch is ignored.</param>
/// <param name="purse">The budget, the edges that stay, and the caps.</param>
/// <param name="previous">The design in service, if there is one.</param>
/// <param name="options">How hard to try. The time counts from now.</param>
/// <param name="listener">Hears how things stand after each probe.</param>
/// <param name="cancellation">The caller's token.</param>
internal sealed class BudgetSearch(
    Problem problem,
    Purse purse,
    PreviousDesign? previous,
    OptimizeOptions options,
    IProgress<OptimizeProgress>? listener,
    CancellationToken cancellation)
{
    // The shares of a time limit by which the search for any design ends, and that for a lower stretch.
    private const double ConnectBy = 0.5;
    private const double LowerBy = 0.9;

    private readonly Probes _probes = new(purse, options, cancellation);
    private readonly Workers _workers = options.WorkersFor(problem.Graph, cancellation);
    private readonly StatedGuarantee _guarantee = options.GuaranteeIn(problem.Graph);
    private readonly StretchBracket _bracket = new();

    // The best design within the budget, and the last one that was too dear.
    private int[]? _best;
    private int[]? _tooDear;

    private FlatGraph Graph => problem.Graph;

    public Answer Run()
    {
        if (CapConflict.AmongKept(Graph, purse.Limits) is CapConflict conflict)
        {
            return new(null, double.PositiveInfinity, conflict);
        }

        Report();
        Answer answer = FindAnyDesign() ?? LowerStretch();
        bool isStopped = options.StopToken.IsCancellationRequested;
        bool isOpen = !answer.IsOptimal && answer.Conflict is null && !answer.IsOverBudget;
        return answer with
        {
            Existing = purse.Limits.Kept.Length,
            Stopped = isStopped,
            TimeLimitReached = isOpen && _probes.WasCutShort && !isStopped,
        };
    }

    /// <summary>Returns null once there is a design with some stretch, and otherwise the answer.</summary>
    private Answer? FindAnyDesign()
    {
        Problem connectivity = Problems.Of(Graph, _guarantee.ConnectivityOnly(), _workers);
        bool hasLimits = _guarantee.HasOwnLimits;
        Answer loosest = ProbeUntil(ConnectBy, hasLimits ? problem.WithStretch(double.PositiveInfinity) : connectivity);
        if (IsAffordable(loosest))
        {
            Take(loosest.Edges!, double.PositiveInfinity);
            return null;
        }

        Answer connected = hasLimits ? ProbeUntil((1 + ConnectBy) / 2, connectivity) : loosest;
        Answer none = new(null, loosest.LowerBound, loosest.Conflict)
        {
            IsOverBudget = purse.IsBelow(loosest.LowerBound),
        };
        if (IsAffordable(connected) || options.StopToken.IsCancellationRequested)
        {
            return none;
        }

        Answer fewest = CutOffFewest(connectivity, connected, loosest.LowerBound);
        if (fewest.Budget!.CutOffCases > 0)
        {
            return fewest;
        }

        if (hasLimits)
        {
            return none;
        }

        Take(fewest.Edges!, double.PositiveInfinity);
        return null;
    }

    private Answer ProbeUntil(double share, Problem loose)
    {
        using CancellationTokenSource stop = _probes.StopAt(share);
        Answer answer = _probes.Run(loose, seeds: [], options.EffortInForce, options.Exact, stop.Token);
        Report();
        return answer;
    }

    private Answer CutOffFewest(Problem connectivity, Answer connected, double costBound)
    {
        using CancellationTokenSource stop = _probes.StopAt(1);
        var counter = new CutOffCounter(connectivity, _guarantee, _workers);
        var search = new CutOffSearch(counter, purse, previous, options.Seed, stop.Token);
        int[] edges = search.Run(connected.Edges ?? counter.Skeleton, options.IsLimited ? options.EffortInForce : 1);
        cancellation.ThrowIfCancellationRequested();
        CutOffCount count = counter.CountWithCare(edges);
        return new(edges, costBound, null)
        {
            Changes = previous is null ? null : DesignChanges.Between(previous, edges, costBound, isOptimal: false),
            Budget = new()
            {
                Spent = purse.Spent(edges),
                StretchBound = purse.IsBelow(costBound) ? double.PositiveInfinity : 1,
                CutOffCases = count.Cases,
                IsEstimate = count.IsEstimate,
            },
        };
    }

    private Answer LowerStretch()
    {
        using (CancellationTokenSource stop = _probes.StopAt(LowerBy))
        {
            bool mayLearn = true;
            while (mayLearn && !_bracket.IsClosed && _probes.EffortLeft > 0 && !stop.IsCancellationRequested)
            {
                mayLearn = ProbeNext(stop.Token);
                Report();
            }
        }

        return Finish();
    }

    /// <summary>Returns false if no more steps could decide whether the stretch is the lowest.</summary>
    private bool ProbeNext(CancellationToken stop)
    {
        double stretch = _bracket.Next();
        bool isLast = stretch >= _bracket.JustBelow;

        // The integer solver is slow, so it is kept for the one probe that can end the search.
        ExactSolver? solver = isLast ? options.Exact : null;
        double wanted = solver is null ? _probes.EffortFor(_best!.Length, _bracket.Rounds) : double.PositiveInfinity;
        double effort = Math.Min(wanted, _probes.EffortLeft);
        int[][] seeds = _tooDear is null ? [_best!] : [_tooDear, _best!];
        Answer probe = _probes.Run(problem.WithStretch(stretch), seeds, effort, solver, stop);
        if (IsAffordable(probe))
        {
            Take(probe.Edges!, stretch);
            return true;
        }

        bool isRefuted = purse.IsBelow(probe.LowerBound);
        _tooDear = probe.Edges ?? _tooDear;
        double cost = probe.Edges is null ? double.PositiveInfinity : Graph.TotalCost(probe.Edges);
        _bracket.Fail(stretch, isRefuted, overrun: cost / purse.Whole);
        return isRefuted || !isLast || (double.IsFinite(effort) && !probe.IsOptimal);
    }

    /// <summary>Makes the design cheaper, or nearer to the previous one, at the stretch that it has.</summary>
    private Answer Finish()
    {
        using CancellationTokenSource stop = _probes.StopAt(1);
        Problem reached = problem.WithStretch(_bracket.Reached);
        Answer answer = _probes.Improve(reached, _best!, seeds: [], stop.Token);
        double bound = Math.Max(answer.LowerBound, _probes.CostBoundAt(reached.Stretch));
        answer = answer with { LowerBound = Math.Min(bound, Graph.TotalCost(answer.Edges)) };
        if (previous is not null)
        {
            answer = FewerChanges.Find(reached, previous, answer, _probes, stop.Token);
        }

        int[] edges = answer.Edges!;
        Take(edges, reached.Stretch);
        return answer with
        {
            IsOptimal = _bracket.IsClosed,
            Budget = new() { Spent = purse.Spent(edges), Stretch = _bracket.Reached, StretchBound = _bracket.Bound },
        };
    }

    private bool IsAffordable(Answer probe) => probe.Edges is int[] edges && purse.Affords(edges);

    /// <summary>Takes a design that is proved for a stretch, and measures its own.</summary>
    private void Take(int[] edges, double stretch)
    {
        var worst = new WorstStretch(problem.WithStretch(stretch), options.Slack, edges, _workers);
        _bracket.Reach(worst.Measure(floor: _bracket.Bound));
        _best = edges;
        Report();
    }

    private void Report()
    {
        double bound = _probes.CostBoundAt(_bracket.Reached);
        listener?.Report(_best is null
            ? new(null, bound, _probes.Share)
            : new(Graph.TotalCost(_best), bound, _probes.Share) { Stretch = _bracket.Reached });
    }
}
