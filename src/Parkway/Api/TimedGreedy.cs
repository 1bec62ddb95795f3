using Parkway.Local.Rounds;
using Parkway.Model;
using Parkway.Solvers;
using Parkway.Support;

namespace Parkway.Api;

/// <summary>Runs the greedy until its time limit, and then hands the undecided edges to <c>parks</c>.</summary>
internal static class TimedGreedy
{
    public static Selection Run(Problem problem, SpannerOptions options, bool[]? existing, ProgressMeter meter, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Workers workers = options.WorkersFor(problem.Graph, deadline.Token);
        var greedy = new GreedyBuilder(problem, workers, options.WorkLimit, existing is null ? null : EdgeMask.Listed(existing));

        // Only now, so that the builder exists whenever the time runs out.
        Deadline.Set(deadline, options.TimeLimit);
        int[]? handedOver = null;
        try
        {
            greedy.Run(meter.Report);
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested)
        {
            cancellation.ThrowIfCancellationRequested();

            // Each edge is safe in the greedy's part or in a spanner of the rest, and so in their union.
            handedOver = LevelAlgorithms.Run(problem, options with { Algorithm = SpannerAlgorithm.Parks }, greedy.Undecided(), meter, cancellation).Kept;
        }

        int[] kept = [.. greedy.Kept(), .. handedOver ?? []];
        Array.Sort(kept);
        return new(kept, problem.Stretch) { KeptAtWorkLimit = greedy.KeptAtWorkLimit, TimeLimitReached = handedOver is not null };
    }
}
