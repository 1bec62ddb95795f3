using Parkway.Cuts;
using Parkway.Model;
using Parkway.Solvers;
using Parkway.Support;

namespace Parkway;

/// <summary>The steps of an optimization.</summary>
internal static class Optimization
{
    public static Answer Run(
        FlatGraph graph,
        OptimizeOptions options,
        IProgress<OptimizeProgress>? progress,
        CancellationToken cancellation)
    {
        options.Exact?.EnsureSupported();
        var problem = new Problem(graph, options.FailIn(graph), options.Faults, options.Stretch);
        SpannerOptions build = options.As<SpannerOptions>() with { Keep = options.Keep, Prune = true };
        Selection built = Construction.Run(problem, build, new ProgressMeter(null), cancellation);
        var bound = new EdgeBound(problem, built.Kept, options.WorkersFor(graph, cancellation), 1000);
        bound.FindForced(Search.Budget.Unlimited(), _ => { });
        double least = graph.TotalCost(bound.Irreplaceable);
        var degrees = new NetworkSize(graph, built.Kept).Degrees;
        bool fits = degrees.Index().All(node => !(node.Item > options.MaxDegree || node.Item > options.MaxDegrees?[node.Index]));
        progress?.Report(new(fits ? graph.TotalCost(built.Kept) : null, least, 1));
        return new(fits ? built.Kept : null, least, null) { Existing = built.Existing };
    }
}
