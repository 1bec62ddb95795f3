using Parkway.Local.Levels;
using Parkway.Local.Paper;
using Parkway.Local.Parks;
using Parkway.Model;
using Parkway.Support;

namespace Parkway.Local.Rounds;

/// <summary>Runs the level-based algorithm that the options name, on threads.</summary>
internal static class LevelAlgorithms
{
    /// <summary>Prepares one run.</summary>
    /// <exception cref="UnsupportedProblemException">The algorithm is not for this fault model or stretch.</exception>
    public static LevelAlgorithm Create(Problem problem, SpannerOptions options) =>
        options.Algorithm == SpannerAlgorithm.Parks ? new ParksAlgorithm(problem, options.Seed) : PaperAlgorithm.Create(problem, options);

    /// <summary>Returns a spanner of the edges marked in <paramref name="included"/>, or of all if it is null.</summary>
    public static Selection Run(Problem problem, SpannerOptions options, bool[]? included, ProgressMeter meter, CancellationToken cancellation)
    {
        LevelAlgorithm first = Create(problem, options);
        Selection best = RunOnce(first);

        // A run exceeds twice the expected size at most half the time, so log n reruns make that unlikely.
        int reruns = 0;
        while (best.Kept.Length > first.SizeLimit && reruns < Math.Log2(problem.Graph.NodeCount))
        {
            Selection next = RunOnce(Create(problem, options with { Seed = (long)Hashing.Mix(options.Seed, reruns++) }));
            best = next.Kept.Length < best.Kept.Length ? next : best;
        }

        best.Levels?.Reruns = reruns;
        return best;

        Selection RunOnce(LevelAlgorithm algorithm)
        {
            int[] kept = new ThreadedRounds(problem, algorithm, options.WorkersFor(problem.Graph, cancellation), included).Run(meter.Report);
            return new(kept, algorithm.Stretch) { Levels = algorithm.Statistics() };
        }
    }
}
