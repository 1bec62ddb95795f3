using System.Diagnostics;
using Parkway.Api;
using Parkway.Checking;
using Parkway.Local.Rounds;
using Parkway.Model;
using Parkway.Search;
using Parkway.Solvers;
using Parkway.Support;

namespace Parkway;

/// <summary>The steps of a build: start from the edges that must stay, run the algorithm, and prune.</summary>
internal static class Construction
{
    /// <summary>Pruning is asked for to spend more time, so one edge may take this many work limits.</summary>
    private const int PruningPatience = 10;

    public static Selection Run(Problem problem, SpannerOptions options, ProgressMeter meter, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        bool[]? existing = options.Keep is null ? null : EdgeMask.Of(problem.Graph, options.Keep, nameof(options), loops: false);
        Selection selection = Select(problem, options, existing, options.Prune ? Part(meter, 0, 0.2) : meter, cancellation);
        if (options.Prune)
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            Deadline.Set(deadline, options.TimeLimit - Stopwatch.GetElapsedTime(started));
            selection = Prune(problem, options, selection, existing, Part(meter, 0.2, 1), deadline.Token);
            cancellation.ThrowIfCancellationRequested();
        }

        return existing is null ? selection : selection with { Existing = existing.AsSpan().Count(true) };
    }

    private static ProgressMeter Part(ProgressMeter meter, double from, double to) => new(new ProgressSlice(meter.Report, from, to));

    private static Selection Select(Problem problem, SpannerOptions options, bool[]? existing, ProgressMeter meter, CancellationToken cancellation)
    {
        if (options.Algorithm == SpannerAlgorithm.Greedy)
        {
            return TimedGreedy.Run(problem, options, existing, meter, cancellation);
        }

        if (existing is null || !existing.AsSpan().Contains(true))
        {
            return LevelAlgorithms.Run(problem, options, included: null, meter, cancellation);
        }

        return Complete(problem, options, existing, meter, cancellation);
    }

    /// <summary>Gives a level-based algorithm only the edges that the existing ones leave unsafe.</summary>
    private static Selection Complete(Problem problem, SpannerOptions options, bool[] existing, ProgressMeter meter, CancellationToken cancellation)
    {
        Workers workers = options.WorkersFor(problem.Graph, cancellation);
        int[] links = EdgeMask.Listed(existing);
        var check = new SafetyCheck(new Design(problem, links), Tolerance.Build, workers);
        var scan = new RequirementScan(EdgeOrder.ByLength(problem.Graph), workers);
        int[] doubtful = scan.ListDoubtful(edge => !existing[edge], check, Part(meter, 0, 0.5).Report);

        // Each edge is safe among the existing ones or in a spanner of the rest, and so in their union.
        Selection added = LevelAlgorithms.Run(problem, options, EdgeMask.Of(problem.Graph, doubtful, nameof(options)), Part(meter, 0.5, 1), cancellation);
        int[] kept = [.. links, .. added.Kept];
        Array.Sort(kept);
        return added with { Kept = kept, Stretch = problem.Stretch };
    }

    private static Selection Prune(Problem problem, SpannerOptions options, Selection built, bool[]? existing, ProgressMeter meter, CancellationToken deadline)
    {
        var design = new Design(problem, built.Kept);
        long workLimit = Budget.Steps(options.WorkLimit, PruningPatience);
        Workers workers = options.WorkersFor(problem.Graph, deadline);
        var pruner = new Pruner(design, EdgeOrder.ByLength(problem.Graph), existing, workers, workLimit);
        bool finished = true;
        try
        {
            pruner.Run(meter.Report);
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested)
        {
            finished = false;
        }

        int[] kept = design.ListEdges();
        return built with
        {
            Kept = kept,
            Stretch = kept.Length < built.Kept.Length ? problem.Stretch : built.Stretch,
            Pruned = built.Kept.Length - kept.Length,
            KeptAtWorkLimit = finished ? pruner.KeptAtWorkLimit : Math.Min(built.KeptAtWorkLimit, kept.Length),
            PruningStopped = !finished,
            IsMinimal = finished && pruner.KeptAtWorkLimit == 0,
        };
    }
}
