namespace Parkway.Tests.Library;

public class CornerCaseTests
{
    public static TheoryData<SpannerAlgorithm> Algorithms => [SpannerAlgorithm.Greedy, SpannerAlgorithm.Parks];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void EmptyAndEdgelessGraphsKeepNothing(SpannerAlgorithm algorithm)
    {
        var builder = new GraphBuilder<string>();
        AssertKeepsNothing();
        builder.AddNode("a", "red");
        builder.AddNode("b");
        AssertKeepsNothing();
        builder.AddEdge("a", "a");
        AssertKeepsNothing();

        void AssertKeepsNothing()
        {
            var spanner = Spanner.Build(builder.Build(), new() { Algorithm = algorithm });
            Assert.Empty(spanner.Edges);
            Assert.True(spanner.Verify().IsValid);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(double.PositiveInfinity)]
    public void ZeroWeightsKeepASpanningTree(double stretch)
    {
        Instance unit = Instances.Make(FaultModel.Edges, Shape.Unit, 70, 1);
        Instance graph = unit with { Links = [.. unit.Links.Select(link => link with { Weight = -0.0 })] };

        var spanner = graph.Build(stretch, 0);

        Assert.Equal(69, spanner.Edges.Count);
        Assert.True(spanner.Verify().IsValid);
        Assert.Equal(Verdict.Invalid, Spanner.Verify(spanner.Graph, spanner.EdgeIndices.Skip(1), new() { Stretch = stretch, Faults = 0 }).Verdict);
        Assert.True(Oracle.IsSpanner(graph, graph.Build(stretch, 0, SpannerAlgorithm.Parks).EdgeIndices, stretch, 0));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void MoreFaultsThanColorsMeansThatAllMayFail(SpannerAlgorithm algorithm)
    {
        foreach (FaultModel model in (FaultModel[])[FaultModel.EdgeColors, FaultModel.NodeColorBlocks, FaultModel.BothColored])
        {
            Instance graph = Instances.Make(model, Shape.Random, 70, 8);
            var spanner = graph.Build(3, int.MaxValue, algorithm);

            Assert.True(Oracle.IsSpanner(graph, spanner.EdgeIndices, 3, 8));
            Assert.True(spanner.Verify().IsValid);
            Assert.True(algorithm != SpannerAlgorithm.Greedy || Oracle.Greedy(graph, 3, 8).SequenceEqual(spanner.EdgeIndices));
        }
    }

    [Theory]
    [InlineData(1e-320)]
    [InlineData(1e-40)]
    [InlineData(1e280)]
    public void TheScaleOfTheWeightsDoesNotMatter(double scale)
    {
        Instance graph = Instances.Make(FaultModel.EdgeColors, Shape.Ties, 90, 2);
        Instance scaled = graph with { Links = [.. graph.Links.Select(link => link with { Weight = link.Weight * scale })] };

        Assert.Equal(graph.Build(3, 1).EdgeIndices, scaled.Build(3, 1).EdgeIndices);
    }

    [Fact]
    public void ADetourOfExactlyTheLimitCountsDespiteRounding()
    {
        var builder = new GraphBuilder<int>();
        builder.AddEdge(0, 1, 0.1);
        builder.AddEdge(1, 2, 0.2);
        builder.AddEdge(0, 2, 0.3);

        var spanner = Spanner.Build(builder.Build(), new() { Stretch = 1, Faults = 0 });

        Assert.Equal([0, 1], spanner.EdgeIndices);
        Assert.True(spanner.Verify().IsValid);
    }

    [Fact]
    public void WithoutColorsEdgesFailByDefault()
    {
        var graph = Instances.Make(FaultModel.Edges, Shape.Unit, 3, 1).ToGraph();

        Assert.Equal((FaultKinds.Edges, 3), Spanner.Build(graph) is var automatic ? (automatic.Fail, automatic.Edges.Count) : default);
        Assert.Equal(2, Spanner.Build(graph, new() { Fail = FaultKinds.Colors }).Edges.Count);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void ProgressRisesToOneAndCancellationStopsTheCall(SpannerAlgorithm algorithm)
    {
        var graph = Instances.Make(FaultModel.EdgeColors, Shape.Random, 150, 1).ToGraph();
        var options = new SpannerOptions { Algorithm = algorithm };
        var kept = Spanner.Build(graph, options).EdgeIndices;
        foreach (var call in (Action<IProgress<double>, CancellationToken>[])
            [(progress, token) => Spanner.Build(graph, options, progress, token), (progress, token) => Spanner.Verify(graph, kept, null, progress, token)])
        {
            var shares = new List<double>();
            call(new Listener(shares.Add), default);
            Assert.True(shares.Count > 1);
            Assert.Equal(shares.Distinct().Order(), shares);
            Assert.Equal(1, shares[^1]);

            using var stop = new CancellationTokenSource();
            Assert.ThrowsAny<OperationCanceledException>(() => call(new Listener(_ => stop.Cancel()), stop.Token));
        }
    }

    [Fact]
    public void OptionsRefuseWhatMakesNoSense()
    {
        Assert.All(
            (Func<object>[])
            [
                () => new SpannerOptions { Stretch = 0.99 },
                () => new SpannerOptions { Stretch = double.NaN },
                () => new SpannerOptions { Faults = -1 },
                () => new SpannerOptions { Threads = -1 },
                () => new SpannerOptions { Fail = (FaultKinds)8 },
                () => new SpannerOptions { Algorithm = (SpannerAlgorithm)99 },
                () => new SpannerOptions { TimeLimit = TimeSpan.FromSeconds(-1) },
                () => new VerifyOptions { WorkLimit = 0 },
            ],
            make => Assert.Throws<ArgumentOutOfRangeException>(make));
    }
}
