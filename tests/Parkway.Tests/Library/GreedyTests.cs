namespace Parkway.Tests.Library;

public class GreedyTests
{
    private static readonly double[] Stretches = [1, 1.5, 2, 3, 4.5, double.PositiveInfinity];

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void SmallGraphsGiveThePlainGreedyAndAValidSpanner(FaultModel model)
    {
        for (int seed = 0; seed < 72; seed++)
        {
            int faults = seed / 6 % (model.HasManyRisks() ? 3 : 4);
            Instance graph = Instances.Make(model, Instances.Shapes[seed % 6], faults > 1 && model.HasManyRisks() ? 8 : 13, seed);
            double stretch = Stretches[new Random(seed).Next(Stretches.Length)];

            var kept = graph.Build(stretch, faults).EdgeIndices;

            Assert.Equal(Oracle.Greedy(graph, stretch, faults), kept);
            Assert.True(Oracle.IsSpanner(graph, kept, stretch, faults), $"seed {seed}");
        }
    }

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void GraphsLargeEnoughForFiltersAndThreadsGiveThePlainGreedy(FaultModel model)
    {
        bool costly = model.HasManyRisks() && model != FaultModel.ManyColors;
        for (int seed = 0; seed < (costly ? 6 : 18); seed++)
        {
            int faults = model.HasManyRisks() || model == FaultModel.Nodes ? 1 : (seed / 6) + (seed % 2);
            Instance graph = Instances.Make(model, Instances.Shapes[seed % 6], costly ? 48 : 80, seed);
            double stretch = Stretches[1 + new Random(seed).Next(5)];
            List<int> expected = Oracle.Greedy(graph, stretch, faults);

            foreach (int threads in (int[])[1, 3])
            {
                Assert.Equal(expected, Spanner.Build(graph.ToGraph(), new() { Stretch = stretch, Faults = faults, Fail = graph.Fail, Threads = threads }).EdgeIndices);
            }
        }
    }

    [Fact]
    public void TheWorkLimitKeepsEdgesCountsThemAndIsDeterministic()
    {
        Instance graph = Instances.Make(FaultModel.EdgeColors, Shape.Euclidean, 60, 5);
        var options = new SpannerOptions { Faults = 2, WorkLimit = 4, Threads = 1 };

        var limited = Spanner.Build(graph.ToGraph(), options);
        var full = graph.Build(3, 2);

        Assert.Equal(0, full.KeptAtWorkLimit);
        Assert.InRange(limited.KeptAtWorkLimit, 1, limited.Edges.Count);
        Assert.True(limited.Edges.Count > full.Edges.Count);
        Assert.True(Oracle.IsSpanner(graph, limited.EdgeIndices, 3, 2));
        Assert.Equal(limited.EdgeIndices, Spanner.Build(graph.ToGraph(), options with { Threads = 4 }).EdgeIndices);
    }

    [Fact]
    public void AnExpiredTimeLimitHandsEverythingToParks()
    {
        Instance graph = Instances.Make(FaultModel.EdgeColors, Shape.Unit, 60, 2);

        var spanner = Spanner.Build(graph.ToGraph(), new() { TimeLimit = TimeSpan.Zero });

        Assert.True(spanner.TimeLimitReached);
        Assert.Equal(graph.Build(3, 1, SpannerAlgorithm.Parks).EdgeIndices, spanner.EdgeIndices);
        Assert.False(Spanner.Build(graph.ToGraph(), new() { TimeLimit = TimeSpan.MaxValue }).TimeLimitReached);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.3)]
    [InlineData(0.7)]
    public void StoppingAnywhereLeavesUndecidedEdgesThatCompleteTheSpanner(double share)
    {
        Instance graph = Instances.Make(FaultModel.EdgeColors, Shape.Unit, 70, 3);
        using var stop = new CancellationTokenSource();
        var greedy = new Solvers.GreedyBuilder(new(graph.ToGraph().Flat, graph.Fail, 1, 3), new(2, stop.Token), long.MaxValue);

        Assert.ThrowsAny<OperationCanceledException>(() => greedy.Run(done =>
        {
            if (done > share)
            {
                stop.Cancel();
            }
        }));

        int[] undecided = [.. greedy.Undecided().Index().Where(pair => pair.Item).Select(pair => pair.Index)];
        Assert.InRange(undecided.Length, 1, graph.Links.Count - 1);
        Assert.Empty(undecided.Intersect(greedy.Kept()));
        Assert.Subset(undecided.ToHashSet(), Oracle.BrokenEdges(graph, greedy.Kept(), 3, 1));
    }
}
