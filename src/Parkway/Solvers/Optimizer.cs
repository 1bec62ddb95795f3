using Parkway.Cuts;
using Parkway.Support;

namespace Parkway.Solvers;

/// <summary>Runs local searches beside the lower bound, until the gap is closed or the allowance is over.</summary>
/// <remarks>
/// Each has a thread for one slice. In between, on one thread and in a fixed order, their findings are checked and
/// passed on. Once the bound slows down, its thread goes more and more to another search, or to the integer solver.
/// </remarks>
/// <param name="standing">Receives the designs and the bounds.</param>
/// <param name="bound">The bound so far.</param>
/// <param name="searches">The local searches.</param>
/// <param name="allowance">How long to run.</param>
/// <param name="workers">The threads. Their token ends the run without a last check.</param>
internal sealed class Optimizer(
    Standing standing,
    CostBound bound,
    SearchTeam searches,
    Allowance allowance,
    Workers workers)
{
    /// <summary>After a stall or the usual work, the bound has a part in only one of this many slices.</summary>
    private const int SlicesPerBound = 3;

    /// <summary>
    /// The integer solver takes over after this many times the usual work, if the bound still creeps up, and at half
    /// time in any case.
    /// </summary>
    private const double ExactAfter = 3;

    private bool GoesOn => !standing.IsSettled && !allowance.IsOver;

    private bool BoundHasStalled => bound.HasStalled(standing.Cost);

    /// <summary>A counted run must not depend on the machine, so it always has two things going at once.</summary>
    private int Lanes => allowance.IsCounted ? 2 : Math.Max(2, workers.Count);

    /// <summary>Runs without an integer solver.</summary>
    public void Run()
    {
        bool hasSlowed = false;
        for (long slice = 0; GoesOn; slice++)
        {
            hasSlowed |= BoundHasStalled || allowance.Spent >= allowance.UsualWork;
            bool withBound = !hasSlowed || slice % SlicesPerBound == 0;
            RunSlice(withBound, restartsBound: withBound && BoundHasStalled);
        }
    }

    /// <summary>
    /// Runs with an integer solver. Should that give up, the searches go on only within their limits.
    /// </summary>
    /// <param name="solver">The solver.</param>
    /// <param name="stop">The token that ends the allowance.</param>
    public void Run(ExactSolver solver, CancellationToken stop)
    {
        double boundWork = Math.Min(ExactAfter * allowance.UsualWork, allowance.Left / 2);
        while (GoesOn && !BoundHasStalled && allowance.Spent < boundWork)
        {
            RunSlice(withBound: true);
        }

        if (GoesOn)
        {
            SolveBesideSearches(solver, stop);
        }

        while (GoesOn && (allowance.IsLimited || allowance.Spent < allowance.UsualWork))
        {
            RunSlice(withBound: false);
        }
    }

    private void SolveBesideSearches(ExactSolver solver, CancellationToken stop)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var integers = new IntegerSearch(solver, standing, bound, ended.Token);

        // A counted run needs its searches to tell when the solver's time is over.
        if (workers.Count == 1 && !allowance.IsCounted)
        {
            Deadline.RunUntil(integers.Run, stop);
            return;
        }

        Task solving = Workers.StartThread(integers.Run);
        try
        {
            while (GoesOn && !solving.IsCompleted)
            {
                RunSlice(withBound: false, busyLanes: 1);
            }
        }
        finally
        {
            ended.Cancel();
            Deadline.RunUntil(solving.GetAwaiter().GetResult, ended.Token);
        }
    }

    private void RunSlice(bool withBound, bool restartsBound = false, int busyLanes = 0)
    {
        int lanes = Lanes - busyLanes;
        IReadOnlyList<IDesignSearch> running = searches.Take(withBound ? lanes - 1 : lanes);
        if (restartsBound)
        {
            // New searches have read the old shares by now.
            bound.Restart();
        }

        workers.For(lanes, chunk: 1, (_, lane, _) =>
        {
            if (lane < running.Count)
            {
                running[lane].Run(allowance.StartSlice(() => running[lane].Work));
            }
            else
            {
                ImproveBound();
            }
        });

        allowance.EndSlice();
        standing.Take(bound);
        searches.Collect();
        if (withBound)
        {
            bound.Planes.Consider(bound.Candidates.RequirementsFromInput(searches.Troubled));
        }

        standing.SetShare(allowance.Share);
    }

    private void ImproveBound()
    {
        CuttingPlanes planes = bound.Planes;
        Func<bool> goesOn = allowance.StartSlice(() => planes.Work);
        while (goesOn() && bound.Conflict is null && !BoundHasStalled && !bound.Proves(standing.Cost))
        {
            planes.Step();
        }
    }
}
