using Parkway.Model;

namespace Parkway.Tests.Paper;

/// <summary>An algorithm with a fault model that it supports, and constants that drop edges among a few dozen nodes.</summary>
public sealed record Setup(SpannerAlgorithm Algorithm, FaultModel Model, PaperOptions Paper = null)
{
    public static PaperOptions Tiny { get; } = new() { Constants = PaperConstants.Small, SamplingRate = 0.3, Rho = 0.25 };

    public static Dictionary<string, Setup> All { get; } = new()
    {
        ["edge colors"] = new(SpannerAlgorithm.ParksPaper, FaultModel.EdgeColors, Tiny),
        ["skewed edge colors"] = new(SpannerAlgorithm.ParksPaper, FaultModel.SkewedEdgeColors, Tiny),
        ["edge colors, sampled"] = new(SpannerAlgorithm.ParksPaper, FaultModel.EdgeColors, Tiny with { SampledVoting = true }),
        ["edge colors, other constants"] = new(SpannerAlgorithm.ParksPaper, FaultModel.SkewedEdgeColors, new() { Alpha = 2.5, Beta = 0.7, Rho = 0.34, SamplingRate = 0.35 }),
        ["single edges"] = new(SpannerAlgorithm.ParksPaper, FaultModel.Edges, Tiny),
        ["node colors"] = new(SpannerAlgorithm.ParksPaper, FaultModel.NodeColors, Tiny),
        ["node blocks, sampled"] = new(SpannerAlgorithm.ParksPaper, FaultModel.NodeColorBlocks, Tiny with { SampledVoting = true }),
        ["node colors, class sizes"] = new(SpannerAlgorithm.ParksPaper, FaultModel.NodeColors, Tiny with { Symmetry = SymmetryRule.ClassSize }),
        ["single nodes"] = new(SpannerAlgorithm.ParksPaper, FaultModel.Nodes, Tiny),
        ["warm-up"] = new(SpannerAlgorithm.WarmUp, FaultModel.EdgeColors),
        ["warm-up, skewed"] = new(SpannerAlgorithm.WarmUp, FaultModel.SkewedEdgeColors),
        ["warm-up, legal"] = new(SpannerAlgorithm.WarmUp, FaultModel.ColorPerEdge),
        ["baswana-sen"] = new(SpannerAlgorithm.BaswanaSen, FaultModel.EdgeColors),
        ["parter"] = new(SpannerAlgorithm.Parter, FaultModel.Nodes, new() { SamplingRate = 0.6 }),
        ["parter, sampled"] = new(SpannerAlgorithm.Parter, FaultModel.Nodes, new() { SamplingRate = 0.6, SampledVoting = true }),
    };

    public static TheoryData<string> Names => [.. All.Keys];

    public static TheoryData<string> TolerantNames => [.. All.Keys.Where(name => All[name].Algorithm != SpannerAlgorithm.BaswanaSen)];

    public static TheoryData<string> LocalNames => [.. All.Keys.Where(name => All[name].Paper?.Symmetry != SymmetryRule.ClassSize)];

    internal static Problem ProblemOf(Instance graph, SpannerOptions options) => new(graph.ToGraph().Flat, graph.Fail, options.Faults, options.Stretch);

    public SpannerOptions Options(Instance graph, double stretch, int faults, int seed) => new()
    {
        Algorithm = Algorithm,
        Paper = Paper,
        Fail = graph.Fail,
        Stretch = stretch,
        Faults = Algorithm == SpannerAlgorithm.BaswanaSen ? 0 : faults,
        Seed = seed,
    };
}
