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
        Problem problem = Problems.Of(graph, options.GuaranteeIn(graph), workers);
        options = options with { TimeLimit = options.TimeLeft(started) };
        Answer answer = previous is null
            ? new CostSearch(new(problem, limits, progress), options, cancellation).Run()
            : new Replanning(problem, limits, previous, options, progress, cancellation).Run();
        if (answer.Edges is int[] edges)
        {
            EnsureValid(problem, limits, edges, workers);
        }

        return answer;
    }

    /// <summary>Checks the design again from scratch. It was proved before, so an undecided edge is no fault.</summary>
    private static void EnsureValid(Problem problem, DesignLimits limits, int[] edges, Workers workers)
    {
        long workLimit = new VerifyOptions().WorkLimit;
        Violation? violation = new Verifier(problem, edges, workers, workLimit).Run(_ => { });
        bool isWithinLimits = limits.Allows(problem.Graph, edges) && !limits.Kept.Except(edges).Any();
        if (violation is not null || !isWithinLimits)
        {
            throw Answer.FailedCheck();
        }
    }
}
