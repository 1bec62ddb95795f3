namespace Parkway.Tests.Planning;

public class KeepAndPruneTests
{
    private static readonly double[] Stretches = [1, 1.5, 3, 4, double.PositiveInfinity];

    public static TheoryData<SpannerAlgorithm> Algorithms => [.. Enum.GetValues<SpannerAlgorithm>()];

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void PruningLeavesAValidSubsetFromWhichNoEdgeCanGo(FaultModel model)
    {
        int pruned = 0;
        for (int seed = 0; seed < 30; seed++)
        {
            Instance graph = Instances.Make(model, Instances.Shapes[seed / 5], 9, seed);
            SpannerOptions options = Options(graph, model, seed) with { Keep = seed % 4 < 2 ? null : Some(graph, seed) };
            var plain = Spanner.Build(graph.ToGraph(), options);

            var result = Spanner.Build(graph.ToGraph(), options with { Prune = true });

            bool Valid(IEnumerable<int> edges) => Oracle.IsSpanner(graph, edges, options.Stretch, options.Faults);
            Assert.True(Oracle.IsSpanner(graph, result.EdgeIndices, result.Stretch, options.Faults) && result.IsMinimal && !plain.IsMinimal);
            Assert.Empty(result.EdgeIndices.Except(plain.EdgeIndices));
            Assert.Empty((options.Keep ?? []).Except(result.EdgeIndices));
            Assert.Equal(plain.Edges.Count - result.Edges.Count, result.Pruned);
            Assert.All(result.EdgeIndices.Except(options.Keep ?? []), edge => Assert.False(Valid(result.EdgeIndices.Except([edge]))));
            pruned += result.Pruned;
        }

        Assert.True(pruned > 0);
    }

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void KeptEdgesStayAndOnlyWhatIsNeededIsAdded(FaultModel model)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            Instance graph = Instances.Make(model, Instances.Shapes[seed / 5], 9, seed);
            SpannerOptions options = Options(graph, model, seed) with { Keep = Some(graph, seed), TimeLimit = seed % 7 == 0 ? TimeSpan.Zero : null };

            var result = Spanner.Build(graph.ToGraph(), options);

            Assert.True(Oracle.IsSpanner(graph, result.EdgeIndices, result.Stretch, options.Faults));
            Assert.Equal(result.EdgeIndices.Union(options.Keep).Order(), result.EdgeIndices);
            Assert.Equal(result.Edges.Count - options.Keep.Count, result.Added);
            Assert.Equal(0, Spanner.Build(graph.ToGraph(), options with { Keep = result.EdgeIndices, TimeLimit = null }).Added);
            if (!result.TimeLimitReached)
            {
                Assert.Subset(Oracle.BrokenEdges(graph, [.. options.Keep], options.Stretch, options.Faults), result.EdgeIndices.Except(options.Keep).ToHashSet());
            }
        }
    }

    /// <summary>Enough edges for threads, several stages and the bulk filters, with heavy edges kept ahead of light ones.</summary>
    [Theory]
    [InlineData(FaultModel.EdgeColors, Shape.Euclidean, SpannerAlgorithm.Greedy)]
    [InlineData(FaultModel.EdgeColors, Shape.Random, SpannerAlgorithm.Parks)]
    [InlineData(FaultModel.NodeColors, Shape.Unit, SpannerAlgorithm.Parks)]
    [InlineData(FaultModel.BothColored, Shape.Ties, SpannerAlgorithm.Greedy)]
    public void LargerGraphs(FaultModel model, Shape shape, SpannerAlgorithm algorithm)
    {
        Instance graph = Instances.Make(model, shape, 90, 3);
        var options = new SpannerOptions { Algorithm = algorithm, Prune = true, Keep = [.. Some(graph, 1).Take(40)], Threads = 3 };

        var result = Spanner.Build(graph.ToGraph(), options);

        Assert.True(Oracle.IsSpanner(graph, result.EdgeIndices, 3, 1));
        Assert.Equal(Spanner.Build(graph.ToGraph(), options with { Threads = 1 }).EdgeIndices, result.EdgeIndices);
        Assert.All(result.EdgeIndices.Except(options.Keep), edge => Assert.False(Spanner.Verify(result.Graph, result.EdgeIndices.Except([edge])).IsValid));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void EveryAlgorithmKeepsAndPrunes(SpannerAlgorithm algorithm)
    {
        Instance graph = Instances.Make(algorithm == SpannerAlgorithm.Parter ? FaultModel.Nodes : FaultModel.EdgeColors, Shape.Unit, 16, 2);
        int faults = algorithm == SpannerAlgorithm.BaswanaSen ? 0 : 1;
        var options = new SpannerOptions { Algorithm = algorithm, Faults = faults, Fail = graph.Fail, Keep = Some(graph, 2) };

        var kept = Spanner.Build(graph.ToGraph(), options);
        var pruned = Spanner.Build(graph.ToGraph(), options with { Prune = true });

        Assert.All([kept, pruned], result => Assert.True(Oracle.IsSpanner(graph, result.EdgeIndices, 3, faults) && !options.Keep.Except(result.EdgeIndices).Any()));
        Assert.All(pruned.EdgeIndices.Except(options.Keep), edge => Assert.False(Oracle.IsSpanner(graph, pruned.EdgeIndices.Except([edge]), 3, faults)));
    }

    [Fact]
    public void LimitsStopThePruningAndKeepTheGuarantee()
    {
        Instance graph = Instances.Make(FaultModel.EdgeColors, Shape.Euclidean, 20, 1);
        var options = new SpannerOptions { Faults = 2, Prune = true, Algorithm = SpannerAlgorithm.Parks };

        var hurried = Spanner.Build(graph.ToGraph(), options with { TimeLimit = TimeSpan.Zero });
        var starved = Spanner.Build(graph.ToGraph(), options with { WorkLimit = 1 });

        Assert.Equal((0, false, false), (hurried.Pruned, hurried.IsMinimal, starved.IsMinimal));
        Assert.True(starved.KeptAtWorkLimit > 0);
        Assert.All([hurried, starved], result => Assert.True(Oracle.IsSpanner(graph, result.EdgeIndices, 3, 2)));
    }

    [Fact]
    public void AnUnknownEdgeCannotBeKept() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Spanner.Build(new GraphBuilder<int>().Build(), new() { Keep = [0] }));

    private static SpannerOptions Options(Instance graph, FaultModel model, int seed) => new()
    {
        Stretch = Stretches[seed % 5],
        Faults = seed % (model.HasManyRisks() ? 2 : 3),
        Fail = graph.Fail,
        Algorithm = seed / 3 % 2 == 0 ? SpannerAlgorithm.Greedy : SpannerAlgorithm.Parks,
    };

    private static int[] Some(Instance graph, int seed)
    {
        var random = new Random(seed);
        return [.. Truth.All(graph).Where(edge => random.Next(5) == 0 && graph.Links[edge].U != graph.Links[edge].V)];
    }
}
