using Parkway.Graphs;
using Parkway.Levels;
using Parkway.Support;

namespace Parkway.Rounds;

/// <summary>Runs the level-based algorithm that the options name, on threads.</summary>
internal static class LevelAlgorithms
{
    /// <summary>Returns a spanner of the edges marked in <paramref name="included"/>, or of all if it is null.</summary>
    public static Selection Run(Problem problem, SpannerOptions options, bool[]? included, ProgressMeter meter, CancellationToken cancellation)
    {
        var plan = new LevelPlan(problem.Graph.NodeCount, problem.Stretch, problem.Faults, options.Seed);
        int[] kept = new ThreadedRounds(problem, plan, options.WorkersFor(problem.Graph, cancellation), included).Run(meter.Report);
        return new(kept, LevelPlan.OddStretch(problem.Stretch));
    }
}
