using Parkway.Cuts;
using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Solvers;

/// <summary>
/// The best design and the best bound of an optimization so far. Any thread may read and improve them.
/// </summary>
/// <param name="problem">The graph and the guarantee.</param>
/// <param name="limits">The edges that stay, and the caps.</param>
/// <param name="listener">Hears of every change.</param>
internal sealed class Standing(Problem problem, DesignLimits limits, IProgress<OptimizeProgress>? listener)
{
    /// <summary>The most steps for one edge when a design is checked.</summary>
    public const long WorkLimit = 10_000;

    private readonly Lock _gate = new();
    private double _bound;
    private double? _share;
    private CostScale? _scale;

    public Problem Problem => problem;

    public DesignLimits Limits => limits;

    /// <summary>A further test that a design must pass to be taken. Bounds know nothing of it.</summary>
    public Func<int[], bool> Admits { get; init; } = _ => true;

    /// <summary>Tells when the owner has learned what it wanted, though the optimum is not proved.</summary>
    public Func<Standing, bool> IsEnough { get; init; } = _ => false;

    /// <summary>The cheapest valid design within the limits, in input order, or null.</summary>
    public int[]? Edges { get; private set; }

    /// <summary>What that design costs, or infinity.</summary>
    public double Cost { get; private set; } = double.PositiveInfinity;

    /// <summary>
    /// No design costs less. One that is the cost but for the rounding of a sum is given as the cost.
    /// </summary>
    public double Bound => _bound >= Cost * (1 - CostScale.SumRounding) ? Cost : _bound;

    /// <summary>Why no design exists, once that is proved.</summary>
    public CapConflict? Conflict { get; private set; }

    /// <summary>Whether the design is one that the proofs rule out, which only a bug can bring about.</summary>
    public bool IsContradictory => Edges is not null && (Conflict is not null || _bound > Cost * (1 + 1e-6));

    /// <summary>Whether there is a design, and it is proved the cheapest.</summary>
    public bool IsOptimal => Edges is not null && Cost <= (_scale?.ProvedUpTo(Bound) ?? Bound);

    /// <summary>Whether no design exists, or the owner has learned what it wanted.</summary>
    public bool HasEnough => Conflict is not null || IsEnough(this);

    /// <summary>Whether nothing is left to find out.</summary>
    public bool IsSettled => HasEnough || IsOptimal;

    /// <summary>Whether some edges are within the caps, and cheaper than the design or as cheap and fewer.</summary>
    public bool WouldTake(int[] edges)
    {
        double cost = problem.Graph.TotalCost(edges);
        lock (_gate)
        {
            bool isBetter = cost < Cost || (cost == Cost && edges.Length < Edges?.Length);
            return isBetter && limits.Allows(problem.Graph, edges) && Admits(edges);
        }
    }

    /// <summary>Takes edges that are proved valid, and that include those that stay, if they are better.</summary>
    public void OfferProved(int[] edges)
    {
        lock (_gate)
        {
            if (WouldTake(edges))
            {
                Cost = problem.Graph.TotalCost(edges);
                Edges = edges;
                Report();
            }
        }
    }

    /// <summary>
    /// Checks edges against the whole input, adds what the greedy finds missing, and takes the result if it is better.
    /// </summary>
    /// <param name="edges">Distinct edges in input order.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="unmet">Receives the requirements that were broken or undecided.</param>
    /// <returns>The edges that were added.</returns>
    public int[] Offer(int[] edges, Workers workers, List<int>? unmet = null)
    {
        var greedy = new GreedyBuilder(problem, workers, WorkLimit, edges) { MendsByCost = true, Unmet = unmet };
        greedy.Run(_ => { });
        int[] completed = greedy.Kept();
        OfferProved(completed);
        return [.. completed.Except(edges)];
    }

    /// <summary>Prunes a valid design until the workers are canceled, and returns it without taking it.</summary>
    public int[] Prune(int[] edges, EdgeOrder order, Workers workers)
    {
        var design = new Design(problem, edges);
        bool[] kept = EdgeMask.Of(problem.Graph, limits.Kept, nameof(edges));
        var pruner = new Pruner(design, order, kept, workers, WorkLimit);
        Deadline.RunUntil(() => pruner.Run(_ => { }), workers.Cancellation);
        return design.ListEdges();
    }

    /// <summary>Takes what a bound has proved so far.</summary>
    public void Take(CostBound bound)
    {
        _scale = bound.Scale;
        RaiseBound(bound.Value);
        if (bound.Conflict is CapConflict conflict)
        {
            Refute(conflict);
        }
    }

    public void RaiseBound(double bound)
    {
        lock (_gate)
        {
            if (bound > _bound)
            {
                _bound = bound;
                Report();
            }
        }
    }

    public void Refute(CapConflict conflict)
    {
        lock (_gate)
        {
            Conflict ??= conflict;
        }
    }

    /// <summary>Tells the listener how much of the steps or the time is used.</summary>
    public void SetShare(double? share)
    {
        lock (_gate)
        {
            _share = share;
            Report();
        }
    }

    private void Report() => listener?.Report(new(Edges is null ? null : Cost, Bound, _share));
}
