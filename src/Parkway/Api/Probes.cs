using System.Diagnostics;
using Parkway.Model;
using Parkway.Solvers;
using Parkway.Support;

namespace Parkway;

/// <summary>Runs the many short searches that a budget takes, and keeps count of their steps and their time.</summary>
/// <remarks>
/// A <i>probe</i> is a <see cref="CostSearch"/> at one stretch that ends once its design is within the budget or its
/// bound is above it. A design that is valid at one stretch is so at any higher one, so a bound holds for all lower
/// stretches too.
/// </remarks>
/// <param name="purse">The budget, the edges that stay, and the caps.</param>
/// <param name="options">The effort and the time limit, which counts from now.</param>
/// <param name="cancellation">The caller's token.</param>
internal sealed class Probes(Purse purse, OptimizeOptions options, CancellationToken cancellation)
{
    // The steps of all probes together, and of a search that improves their result, at an effort of 1.
    private const double AllProbes = 3;
    private const double Improvement = 0.2;

    /// <summary>What a search's first designs and first bound count as, in the same unit.</summary>
    private const double Start = 0.03;

    // The steps of one probe in the first round. A large design gains little until the bound can guide its search,
    // so it gets few long probes, and a small one many short ones.
    private const double ProbePerLink = 0.002;
    private const double MinProbe = 0.05;
    private const double MaxProbe = 0.7;

    /// <summary>Each round's probes may take this many times the steps of the round before.</summary>
    private const double Growth = 3;

    /// <summary>Pruning is slow on a large design, and does not bring one of this many budgets within one.</summary>
    private const double Hopeless = 3;

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly List<(double Stretch, double Bound)> _bounds = [];
    private double _effortUsed;
    private int _searches;

    /// <summary>The steps that are left for probes, in the unit of <see cref="OptimizeOptions.Effort"/>.</summary>
    public double EffortLeft => (AllProbes * options.EffortInForce) - _effortUsed;

    /// <summary>Whether a token or the time has ended some stage.</summary>
    public bool WasCutShort { get; private set; }

    /// <summary>The share of the steps or the time that is used, or null if neither is limited.</summary>
    public double? Share =>
        options.ShareUsed(_effortUsed / ((AllProbes + Improvement) * options.EffortInForce), _started);

    /// <summary>What the steps of one search are scaled by. A higher effort buys more rounds instead.</summary>
    private double Scale => Math.Min(options.EffortInForce, 1);

    /// <summary>The steps for one probe, given the size of a design and the rounds that are over.</summary>
    public double EffortFor(int links, int rounds) =>
        Scale * Math.Clamp(ProbePerLink * links, MinProbe, MaxProbe) * Math.Pow(Growth, rounds);

    /// <summary>No design that is valid at a stretch costs less, by all probes so far.</summary>
    public double CostBoundAt(double stretch) =>
        _bounds.Where(each => each.Stretch >= stretch).Select(each => each.Bound).Append(purse.KeptCost).Max();

    /// <summary>A source that the caller's tokens cancel, and so does the time at a share of its limit.</summary>
    public CancellationTokenSource StopAt(double share)
    {
        var stop = CancellationTokenSource.CreateLinkedTokenSource(options.StopToken, cancellation);
        stop.Token.Register(() => WasCutShort = true);
        Deadline.Set(stop, (options.TimeLimit * share) - Stopwatch.GetElapsedTime(_started));
        return stop;
    }

    /// <summary>Runs a probe at the problem's stretch. The design that it returns may be over the budget.</summary>
    public Answer Run(Problem problem, int[][] seeds, double effort, ExactSolver? solver, CancellationToken stop)
    {
        var standing = new Standing(problem, purse.Limits, listener: null) { IsEnough = IsDecided };
        Answer answer = Search(standing, seeds, effort, solver, stop);
        _bounds.Add((problem.Stretch, answer.LowerBound));
        return answer;
    }

    /// <summary>Searches on from a valid design, for a cheaper one at the problem's costs within the budget.</summary>
    public Answer Improve(Problem problem, int[] known, int[][] seeds, CancellationToken stop)
    {
        var standing = new Standing(problem, purse.Limits, listener: null) { Admits = purse.Affords };
        standing.OfferProved(known);
        return Search(standing, seeds, Scale * Improvement, solver: null, stop);
    }

    private bool IsDecided(Standing standing) =>
        purse.IsBelow(standing.Bound) || (standing.Edges is int[] edges && purse.Affords(edges));

    private Answer Search(Standing standing, int[][] seeds, double effort, ExactSolver? solver, CancellationToken stop)
    {
        OptimizeOptions own = options with
        {
            Effort = Math.Max(effort, double.Epsilon),
            TimeLimit = null,
            Exact = solver,
            Seed = options.Seed + _searches,
            StopToken = stop,
        };

        // Surcharged costs cannot be compared with the budget.
        bool isPlain = standing.Problem.Graph.Costs == purse.Graph.Costs;
        double pruneUpTo = isPlain ? Hopeless * purse.Whole : double.PositiveInfinity;
        var search = new CostSearch(standing, own, cancellation) { Seeds = seeds, PruneUpTo = pruneUpTo };
        Answer answer = search.Run();
        _searches++;
        _effortUsed += search.EffortUsed + Math.Max(Scale * Start, double.Epsilon);
        return answer;
    }
}
