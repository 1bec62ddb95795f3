using System.Diagnostics;
using Parkway.Checking;
using Parkway.Local.Rounds;
using Parkway.Model;
using Parkway.Search;
using Parkway.Solvers;
using Parkway.Support;

namespace Parkway;

/// <summary>The steps of a build: start from the edges that must stay, run the algorithm, and prune.</summary>
internal sealed class Construction
{
    /// <summary>Pruning is asked for to spend more time, so one edge may take this many work limits.</summary>
    private const int PruningPatience = 10;

    /// <summary>The least time that the greedy gets for chosen pairs.</summary>
    private static readonly TimeSpan ChosenPairsGrace = TimeSpan.FromMinutes(1);

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Problem _problem;
    private readonly SpannerOptions _options;
    private readonly CancellationToken _cancellation;
    private readonly CancellationToken _stop;

    // Marks the edges that must stay, if the options name any.
    private readonly bool[]? _existing;

    private Construction(
        Problem problem,
        SpannerOptions options,
        CancellationToken cancellation,
        CancellationToken stop)
    {
        _problem = problem;
        _options = options;
        _cancellation = cancellation;
        _stop = stop;
        if (options.Keep is not null)
        {
            _existing = EdgeMask.Of(problem.Graph, options.Keep, nameof(options), loops: false);
        }
    }

    /// <summary>Builds. The last token cancels the greedy too, but ends pruning with the design as it stands.</summary>
    public static Selection Run(
        Problem problem,
        SpannerOptions options,
        ProgressMeter meter,
        Action<int[]>? beforePruning,
        CancellationToken cancellation,
        CancellationToken stop = default)
    {
        var construction = new Construction(problem, options, cancellation, stop);
        Selection selection = construction.Select(options.Prune ? Part(meter, 0, 0.2) : meter);
        if (options.Prune)
        {
            beforePruning?.Invoke(selection.Kept);
            selection = construction.Prune(selection, Part(meter, 0.2, 1));
        }

        return selection with { Existing = construction._existing.AsSpan().Count(true) };
    }

    private static ProgressMeter Part(ProgressMeter meter, double from, double to) =>
        new(new ProgressSlice(meter.Report, from, to));

    private static int[] Union(int[] first, int[] second)
    {
        int[] union = [.. first, .. second];
        Array.Sort(union);
        return union;
    }

    private Selection Select(ProgressMeter meter)
    {
        int[] existing = EdgeMask.Listed(_existing);
        if (_options.Algorithm == SpannerAlgorithm.Greedy)
        {
            return RunGreedy(_problem, existing, meter);
        }

        if (existing.Length == 0)
        {
            return LevelAlgorithms.Run(_problem, _options, included: null, meter, _cancellation);
        }

        return Complete(existing, meter);
    }

    /// <summary>
    /// The quicker way serves all pairs, which for a few chosen ones is so dear that waiting is better.
    /// </summary>
    private static TimeSpan? WithGrace(TimeSpan? limit) => limit < ChosenPairsGrace ? ChosenPairsGrace : limit;

    /// <summary>Runs the greedy until its time limit, and then settles what is undecided in a quicker way.</summary>
    private Selection RunGreedy(Problem problem, int[] existing, ProgressMeter meter)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(_cancellation, _stop);
        Workers workers = _options.WorkersFor(problem.Graph, deadline.Token);
        var greedy = new GreedyBuilder(problem, workers, _options.WorkLimit, existing);

        // The clock starts only now, so that the builder exists whenever the time runs out.
        Deadline.Set(deadline, problem.NeedsAllPairs ? _options.TimeLimit : WithGrace(_options.TimeLimit));
        bool finished = RunUntil(deadline, () => greedy.Run(meter.Report));
        int[] kept = greedy.Kept();
        if (!finished)
        {
            _stop.ThrowIfCancellationRequested();
            kept = problem is PairProblem pairs
                ? RunGreedy(pairs.Stricter, kept, meter).Kept
                : Union(kept, SpanUndecided(problem, greedy.Undecided(), meter));
        }

        return new(kept, problem.Stretch) { KeptAtWorkLimit = greedy.KeptAtWorkLimit, TimeLimitReached = !finished };
    }

    /// <summary>
    /// Each edge is safe in the greedy's part or in a spanner of the rest, and so in their union. That spanner comes
    /// from <c>parks</c>, or is all of the rest in a graph that <c>parks</c> does not serve.
    /// </summary>
    private int[] SpanUndecided(Problem problem, bool[] undecided, ProgressMeter meter)
    {
        SpannerOptions parks = _options with { Algorithm = SpannerAlgorithm.Parks };
        return problem.Graph.IsPlain
            ? LevelAlgorithms.Run(problem, parks, undecided, meter, _cancellation).Kept
            : EdgeMask.Listed(undecided);
    }

    /// <summary>Gives a level-based algorithm only the edges that the existing ones leave unsafe.</summary>
    private Selection Complete(int[] existing, ProgressMeter meter)
    {
        Workers workers = _options.WorkersFor(_problem.Graph, _cancellation);
        var design = new Design(_problem, existing);
        var check = new SafetyCheck(design, Tolerance.Build, workers);
        var scan = new RequirementScan(EdgeOrder.ByLength(_problem.Graph), workers);
        int[] doubtful = scan.ListDoubtful(edge => !design.Contains(edge), check, Part(meter, 0, 0.5).Report);

        // Each edge is safe among the existing ones or in a spanner of the rest, and so in their union.
        bool[] included = EdgeMask.Of(_problem.Graph, doubtful, nameof(doubtful));
        Selection added = LevelAlgorithms.Run(_problem, _options, included, Part(meter, 0.5, 1), _cancellation);
        return added with { Kept = Union(existing, added.Kept), Stretch = _problem.Stretch };
    }

    private Selection Prune(Selection built, ProgressMeter meter)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(_cancellation, _stop);
        Deadline.Set(deadline, _options.TimeLimit - Stopwatch.GetElapsedTime(_started));
        var design = new Design(_problem, built.Kept);
        long workLimit = Budget.Steps(_options.WorkLimit, PruningPatience);
        Workers workers = _options.WorkersFor(_problem.Graph, deadline.Token);
        var pruner = new Pruner(design, EdgeOrder.ByLength(_problem.Graph), _existing, workers, workLimit);
        bool finished = RunUntil(deadline, () => pruner.Run(meter.Report));

        int[] kept = design.ListEdges();
        return built with
        {
            Kept = kept,
            Stretch = kept.Length < built.Kept.Length ? _problem.Stretch : built.Stretch,
            Pruned = built.Kept.Length - kept.Length,
            KeptAtWorkLimit = finished ? pruner.KeptAtWorkLimit : Math.Min(built.KeptAtWorkLimit, kept.Length),
            PruningStopped = !finished,
            IsMinimal = finished && pruner.KeptAtWorkLimit == 0,
        };
    }

    /// <summary>Returns false if the deadline stopped a step. The caller's own cancellation is thrown on.</summary>
    private bool RunUntil(CancellationTokenSource deadline, Action step)
    {
        bool finished = Deadline.RunUntil(step, deadline.Token);
        _cancellation.ThrowIfCancellationRequested();
        return finished;
    }
}
