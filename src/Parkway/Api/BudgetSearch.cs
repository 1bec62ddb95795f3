using System.Diagnostics;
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
/// A <i>probe</i> is a <see cref="CostSearch"/> at one stretch that ends once its design is within the budget or its
/// bound is above it. A design that is valid at one stretch is so at any higher one. So a bound holds for all lower
/// stretches too, and a design that a probe finds is measured, since it may be better than was asked.
/// </remarks>
internal sealed class BudgetSearch
{
    // The steps of all probes together, of one in the first round, and of the last search, at an effort of 1.
    private const double AllProbes = 1.5;
    private const double OneProbe = 0.08;
    private const double LastSearch = 0.2;

    /// <summary>What a probe's first designs and first bound count as, in the same unit.</summary>
    private const double ProbeStart = 0.04;

    /// <summary>Each round's probes may take this many times the steps of the round before.</summary>
    private const double Growth = 3;

    // The shares of a time limit by which the search for any design ends, and that for a lower stretch.
    private const double ConnectBy = 0.5;
    private const double LowerBy = 0.85;

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Problem _problem;
    private readonly Purse _purse;
    private readonly PreviousDesign? _previous;
    private readonly OptimizeOptions _options;
    private readonly IProgress<OptimizeProgress>? _listener;
    private readonly Workers _workers;
    private readonly StretchBracket _bracket = new();

    // The best design within the budget, a cost bound for its stretch, and the last design that was too dear.
    private int[]? _best;
    private double _costBound;
    private int[]? _tooDear;
    private double _effortUsed;
    private int _searches;

    /// <summary>Prepares a search. The problem's own stretch is ignored, and the time counts from now.</summary>
    public BudgetSearch(
        Problem problem,
        Purse purse,
        PreviousDesign? previous,
        OptimizeOptions options,
        IProgress<OptimizeProgress>? listener,
        CancellationToken cancellation)
    {
        _problem = problem;
        _purse = purse;
        _previous = previous;
        _options = options;
        _listener = listener;
        _workers = options.WorkersFor(problem.Graph, cancellation);
        _costBound = purse.KeptCost;
    }

    private FlatGraph Graph => _problem.Graph;

    /// <summary>What the steps of one search are scaled by. A higher effort buys more rounds.</summary>
    private double Scale => Math.Min(_options.EffortInForce, 1);

    public Answer Run()
    {
        if (CapConflict.AmongKept(Graph, _purse.Limits) is CapConflict conflict)
        {
            return new(null, double.PositiveInfinity, conflict);
        }

        Report();
        Answer answer = FindAnyDesign() ?? LowerStretch();
        bool isStopped = _options.StopToken.IsCancellationRequested;
        bool isOpen = !answer.IsOptimal && answer.Conflict is null && !answer.IsOverBudget;
        bool isLate = _options.TimeLimit * LowerBy <= Stopwatch.GetElapsedTime(_started);
        return answer with
        {
            Existing = _purse.Limits.Kept.Length,
            Stopped = isStopped,
            TimeLimitReached = isOpen && isLate && !isStopped,
        };
    }

    /// <summary>Returns null once there is a design with some stretch, and otherwise the answer.</summary>
    private Answer? FindAnyDesign()
    {
        StatedGuarantee guarantee = _options.GuaranteeIn(Graph);
        Problem connectivity = Problems.Of(Graph, guarantee.ConnectivityOnly(), _workers);
        Problem loosest = guarantee.HasOwnLimits ? _problem.WithStretch(double.PositiveInfinity) : connectivity;
        using CancellationTokenSource stop = StopAt(ConnectBy);
        double effort = _options.EffortInForce / 2;
        Answer first = Probe(loosest, effort, _options.Exact, stop.Token);
        if (TakeIfAffordable(first, double.PositiveInfinity))
        {
            return null;
        }

        Answer connected = guarantee.HasOwnLimits ? Probe(connectivity, effort, _options.Exact, stop.Token) : first;
        Answer none = new(null, first.LowerBound, first.Conflict) { IsOverBudget = _purse.IsBelow(first.LowerBound) };
        if (IsAffordable(connected) || _options.StopToken.IsCancellationRequested)
        {
            return guarantee.HasOwnLimits ? none : new(null, _costBound, null);
        }

        var (edges, count) = CutOffFewest(connectivity, guarantee, connected.Edges);
        if (count.Cases > 0)
        {
            return CutsOff(edges, count, first.LowerBound, _purse.IsBelow(connected.LowerBound));
        }

        if (guarantee.HasOwnLimits)
        {
            return none;
        }

        Take(edges, double.PositiveInfinity, first.LowerBound);
        return null;
    }

    private (int[] Edges, CutOffCount Count) CutOffFewest(Problem connectivity, StatedGuarantee guarantee, int[]? guide)
    {
        using CancellationTokenSource stop = StopAt(1);
        var counter = new CutOffCounter(connectivity, guarantee, _workers);
        var search = new CutOffSearch(counter, _purse, _previous, _options.Seed, stop.Token);
        int[] edges = search.Run(guide ?? counter.Skeleton, _options.IsLimited ? _options.EffortInForce : 1);
        _workers.Cancellation.ThrowIfCancellationRequested();
        return (edges, counter.CountWithCare(edges));
    }

    private Answer CutsOff(int[] edges, CutOffCount count, double costBound, bool isProved) =>
        new(edges, costBound, null)
        {
            Changes = _previous is null ? null : DesignChanges.Between(_previous, edges, costBound, isOptimal: false),
            Budget = new()
            {
                Spent = _purse.Spent(edges),
                StretchBound = isProved ? double.PositiveInfinity : 1,
                CutOffCases = count.Cases,
                IsEstimate = count.IsEstimate,
            },
        };

    private Answer LowerStretch()
    {
        using CancellationTokenSource stop = StopAt(LowerBy);
        bool mayLearn = true;
        while (mayLearn && !_bracket.IsClosed && EffortLeft() > 0 && !stop.IsCancellationRequested)
        {
            mayLearn = ProbeNext(stop.Token);
            Report();
        }

        return Finish();
    }

    /// <summary>Returns false if no more steps could decide whether the stretch is the lowest.</summary>
    private bool ProbeNext(CancellationToken stop)
    {
        double stretch = _bracket.Next();
        bool isLast = stretch >= _bracket.JustBelow;

        // The integer solver is slow, so it is kept for the one probe that can end the search.
        ExactSolver? solver = isLast ? _options.Exact : null;
        double effort = solver is null ? Scale * OneProbe * Math.Pow(Growth, _bracket.Rounds) : double.PositiveInfinity;
        effort = Math.Min(effort, EffortLeft());
        Answer probe = Probe(_problem.WithStretch(stretch), effort, solver, stop);
        if (TakeIfAffordable(probe, stretch))
        {
            return true;
        }

        bool isRefuted = _purse.IsBelow(probe.LowerBound);
        _tooDear = probe.Edges ?? _tooDear;
        _bracket.Fail(stretch, isRefuted);
        return isRefuted || !isLast || (double.IsFinite(effort) && !probe.IsOptimal);
    }

    private Answer Probe(Problem problem, double effort, ExactSolver? solver, CancellationToken stop)
    {
        var standing = new Standing(problem, _purse.Limits, listener: null) { IsEnough = IsDecided };
        int[][] seeds = [.. new[] { _tooDear, _best }.OfType<int[]>()];
        return Search(standing, seeds, effort, solver, stop);

        bool IsDecided(Standing known) =>
            _purse.IsBelow(known.Bound) || (known.Edges is int[] edges && _purse.Affords(edges));
    }

    private Answer Search(Standing standing, int[][] seeds, double effort, ExactSolver? solver, CancellationToken stop)
    {
        OptimizeOptions options = _options with
        {
            Effort = Math.Max(effort, double.Epsilon),
            TimeLimit = null,
            Exact = solver,
            Seed = _options.Seed + _searches,
            StopToken = stop,
        };
        var search = new CostSearch(standing, options, _workers.Cancellation) { Seeds = seeds };
        Answer answer = search.Run();
        _searches++;
        _effortUsed += search.EffortUsed + (Scale * ProbeStart);
        return answer;
    }

    /// <summary>Makes the design cheaper, or nearer to the previous one, at the stretch that it has.</summary>
    private Answer Finish()
    {
        using CancellationTokenSource stop = StopAt(1);
        double stretch = _bracket.Reached;
        Problem problem = _problem.WithStretch(stretch);
        Answer plain = Improve(problem, _best!, stop.Token);
        double costBound = Math.Max(_costBound, plain.LowerBound);
        int[] edges = plain.Edges!;
        DesignChanges? changes = null;
        if (_previous is not null)
        {
            (edges, changes) = ChangeLeast(problem, _previous, plain with { LowerBound = costBound }, stop.Token);
        }

        Take(edges, stretch, costBound);
        return new(edges, Math.Min(_costBound, Graph.TotalCost(edges)), null)
        {
            IsOptimal = _bracket.IsClosed,
            Changes = changes,
            Budget = new() { Spent = _purse.Spent(edges), Stretch = _bracket.Reached, StretchBound = _bracket.Bound },
        };
    }

    /// <summary>
    /// A search at the full surcharge may leave the budget far behind, so lower surcharges are tried after it.
    /// </summary>
    private (int[], DesignChanges) ChangeLeast(Problem problem, PreviousDesign previous, Answer plain, CancellationToken stop)
    {
        Answer charged = previous.ChangeCost > 0 ? ImproveAt(1, plain.Edges!) : plain;
        int[] edges = charged.Edges!;
        foreach (double share in charged.IsOptimal || previous.ChangeCost == 0 ? [] : new[] { 0.1, 0.001 })
        {
            int[] other = ImproveAt(share, edges).Edges!;
            edges = other.Sum(previous.Charged) < edges.Sum(previous.Charged) ? other : edges;
        }

        double bound = Math.Max(plain.LowerBound, charged.LowerBound);
        return (edges, DesignChanges.Between(previous, edges, bound, charged.IsOptimal));

        Answer ImproveAt(double share, int[] known)
        {
            PreviousDesign cheaper = previous with { ChangeCost = share * previous.ChangeCost };
            return Improve(problem.WithCosts(cheaper.ChargedCosts()), known, stop);
        }
    }

    /// <summary>Searches on from a valid design, among those within the budget.</summary>
    private Answer Improve(Problem problem, int[] known, CancellationToken stop)
    {
        var standing = new Standing(problem, _purse.Limits, listener: null) { Admits = _purse.Affords };
        standing.OfferProved(known);
        return Search(standing, _previous is null ? [] : [_previous.Edges], Scale * LastSearch, solver: null, stop);
    }

    private bool IsAffordable(Answer probe) => probe.Edges is int[] edges && _purse.Affords(edges);

    private bool TakeIfAffordable(Answer probe, double stretch)
    {
        if (!IsAffordable(probe))
        {
            return false;
        }

        Take(probe.Edges!, stretch, probe.LowerBound);
        return true;
    }

    /// <summary>Takes a design and a cost bound, which are both proved for a stretch.</summary>
    private void Take(int[] edges, double stretch, double costBound)
    {
        var worst = new WorstStretch(_problem.WithStretch(stretch), _options.Slack, edges, _workers);
        _bracket.Reach(worst.Measure(floor: _bracket.Bound));
        _best = edges;
        _costBound = Math.Max(_costBound, costBound);
        Report();
    }

    private double EffortLeft() => (AllProbes * _options.EffortInForce) - _effortUsed;

    /// <summary>A source that the caller's tokens cancel, and so does the time at a share of its limit.</summary>
    private CancellationTokenSource StopAt(double share)
    {
        var stop = CancellationTokenSource.CreateLinkedTokenSource(_options.StopToken, _workers.Cancellation);
        Deadline.Set(stop, (_options.TimeLimit * share) - Stopwatch.GetElapsedTime(_started));
        return stop;
    }

    private void Report()
    {
        double ofSteps = _effortUsed / ((AllProbes + LastSearch) * _options.EffortInForce);
        double ofTime = _options.TimeLimit is { Ticks: > 0 } limit ? Stopwatch.GetElapsedTime(_started) / limit : 0;
        double? share = _options.IsLimited ? Math.Min(1, Math.Max(ofSteps, ofTime)) : null;
        OptimizeProgress progress = _best is null
            ? new(null, _costBound, share)
            : new(Graph.TotalCost(_best), _costBound, share) { Stretch = _bracket.Reached };
        _listener?.Report(progress);
    }
}
