using Parkway.Cuts;
using Parkway.Model;
using Parkway.Solvers;
using Parkway.Support;

namespace Parkway;

/// <summary>
/// Searches from a previous design for the lowest cost with surcharges, and states the result in plain costs.
/// </summary>
/// <remarks>
/// The search's bound is about the surcharged total, and says nothing of a design that changes more. So the plain
/// cost gets a short bound of its own, which comes first so that progress can show it.
/// </remarks>
internal sealed class Replanning : IProgress<OptimizeProgress>
{
    /// <summary>The share of a time limit that the plain bound may take.</summary>
    private const double BoundShare = 0.2;

    private readonly PreviousDesign _previous;
    private readonly OptimizeOptions _options;
    private readonly IProgress<OptimizeProgress>? _listener;
    private readonly CancellationToken _cancellation;
    private readonly Standing _charged;

    // It has only the bound until the search is over.
    private readonly Standing _plain;

    /// <summary>Prepares a search for a problem at its plain costs. The time counts from the run.</summary>
    public Replanning(
        Problem problem,
        DesignLimits limits,
        PreviousDesign previous,
        OptimizeOptions options,
        IProgress<OptimizeProgress>? listener,
        CancellationToken cancellation)
    {
        _previous = previous;
        _options = options;
        _listener = listener;
        _cancellation = cancellation;
        _charged = new(problem.WithCosts(previous.ChargedCosts()), limits, this);
        _plain = new(problem, limits, listener: null);
    }

    private FlatGraph Graph => _plain.Problem.Graph;

    /// <summary>Without a surcharge the two costs are one, and so are their bounds.</summary>
    private bool IsCharged => _previous.ChangeCost > 0;

    public Answer Run()
    {
        var search = new CostSearch(_charged, _options, _cancellation)
        {
            Seeds = [_previous.Edges],
            AfterStarts = IsCharged ? ProvePlainBound : null,
        };
        Answer charged = search.Run();
        if (charged.Edges is not int[] edges)
        {
            return IsCharged && charged.Conflict is null ? charged with { LowerBound = _plain.Bound } : charged;
        }

        _plain.OfferProved(edges);
        Answer plain = IsCharged ? Answer.Of(_plain) : charged;
        return charged with
        {
            LowerBound = plain.LowerBound,
            IsOptimal = plain.IsOptimal,
            Changes = DesignChanges.Between(_previous, edges, charged.LowerBound, charged.IsOptimal),
        };
    }

    /// <summary>Passes the search's progress on in plain costs, which may rise as the changes get fewer.</summary>
    void IProgress<OptimizeProgress>.Report(OptimizeProgress value)
    {
        double? cost = _charged.Edges is int[] edges ? Graph.TotalCost(edges) : null;
        _listener?.Report(new(cost, IsCharged ? _plain.Bound : value.LowerBound, value.Share));
    }

    private void ProvePlainBound(int[] guide, CancellationToken stop)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
        Deadline.Set(deadline, _options.TimeLimit * BoundShare);
        Deadline.RunUntil(Prove, deadline.Token);
        stop.ThrowIfCancellationRequested();

        // No surcharge is negative, and caps rule out the same designs at any cost.
        _charged.RaiseBound(_plain.Bound);
        if (_plain.Conflict is CapConflict conflict)
        {
            _charged.Refute(conflict);
        }

        void Prove()
        {
            double effort = Math.Min(_options.EffortInForce, 1);
            Workers workers = _options.WorkersFor(Graph, deadline.Token);
            var bound = new CostBound(_plain.Problem, guide, _plain.Limits, effort, workers, _ => { });
            Deadline.RunUntil(() => bound.ImproveBriefly(guide, effort, _ => { }), deadline.Token);
            _plain.Take(bound);
        }
    }
}
