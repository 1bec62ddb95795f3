using System.Diagnostics;
using Parkway.Checking;
using Parkway.Model;
using Parkway.Search;
using Parkway.Solvers;
using Parkway.Support;

namespace Parkway;

/// <summary>Runs the search that the options ask for, and verifies what it finds.</summary>
internal static class Optimization
{
    public static Answer Run(
        FlatGraph graph,
        OptimizeOptions options,
        IProgress<OptimizeProgress>? progress,
        CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        DesignLimits limits = options.LimitsIn(graph);
        PreviousDesign? previous = options.PreviousIn(graph);
        options.Exact?.EnsureSupported();
        Workers workers = options.WorkersFor(graph, cancellation);

        // A budget sets its own stretches. Any finite one makes the kind of problem that serves them all.
        StatedGuarantee guarantee = options.GuaranteeIn(graph);
        guarantee = options.Budget is null ? guarantee : guarantee with { Stretch = 1 };
        Problem problem = Problems.Of(graph, guarantee, workers);
        Purse? purse = options.Budget is double budget ? new(graph, limits, budget) : null;
        options = options with { TimeLimit = options.TimeLeft(started) };
        Answer answer = (purse, previous) switch
        {
            (not null, _) => new BudgetSearch(problem, purse, previous, options, progress, cancellation).Run(),
            (_, not null) => new Replanning(problem, limits, previous, options, progress, cancellation).Run(),
            _ => new CostSearch(new(problem, limits, progress), options, cancellation).Run(),
        };
        if (answer.Edges is not int[] edges)
        {
            return answer;
        }

        bool isWithinLimits = limits.Allows(graph, edges) && !limits.Kept.Except(edges).Any();
        bool isAffordable = purse is null || purse.Affords(edges);
        Problem promised = answer.Budget?.Stretch is double reached ? problem.WithStretch(reached) : problem;
        if (!isWithinLimits || !isAffordable || !(answer.CutsOff || IsValid(promised, edges, workers)))
        {
            throw Answer.FailedCheck();
        }

        return answer;
    }

    /// <summary>Checks the design again from scratch. It was proved before, so an undecided edge is no fault.</summary>
    private static bool IsValid(Problem problem, int[] edges, Workers workers) =>
        new Verifier(problem, edges, workers, new VerifyOptions().WorkLimit).Run(_ => { }) is null;
}
