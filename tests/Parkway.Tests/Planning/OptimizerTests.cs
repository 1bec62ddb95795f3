using Parkway.Exact;

namespace Parkway.Tests.Planning;

/// <summary>The optimizer on graphs that are too large to enumerate.</summary>
public class OptimizerTests
{
    private static readonly Instance Cities = Instances.Make(FaultModel.NodeColors, Shape.Euclidean, 60, seed: 3);

    private static ColoredGraph<int, int> Priced
    {
        get
        {
            var random = new Random(1);
            return Cities.ToGraph()
                .WithCosts(edge => Math.Round((200 + (400 * edge.Weight)) * (0.5 + random.NextDouble())));
        }
    }

    [Fact]
    public void ItIsValidAndNeverDearerThanPruning()
    {
        double shares = 0;
        for (int seed = 0; seed < 44; seed++)
        {
            var tender = Tender.Make((FaultModel)(seed % 11), nodes: 16, mostLinks: 120, seed);
            tender = tender with { Caps = new int?[16] };
            SpannerOptions pruning = tender.Options.As<SpannerOptions>() with { Keep = tender.Keep, Prune = true };
            double pruned = tender.Cost(Spanner.Build(tender.Priced, pruning).EdgeIndices);

            var result = Spanner.Optimize(tender.Priced, tender.Options with { Effort = 0.05 });

            Assert.True(Oracle.IsSpanner(tender.Graph, result.Design.EdgeIndices, tender.Stretch, tender.Faults));
            Assert.True(tender.Allows(result.Design.EdgeIndices));
            Assert.InRange(result.Cost.Value, result.LowerBound, pruned * (1 + 1e-12));
            shares += result.Cost.Value / pruned;
        }

        Assert.InRange(shares / 44, 0, 0.8);
    }

    [Fact]
    public void ItIsNearItsBoundAndTheSameAtAnyThreadCount()
    {
        var options = new OptimizeOptions { Stretch = 2, Effort = 0.15 };
        var pruned = Spanner.Build(Priced, new() { Stretch = 2, Prune = true });

        var results = Array.ConvertAll([1, 2, 5], count => Spanner.Optimize(Priced, options with { Threads = count }));

        Assert.True(Oracle.IsSpanner(Cities, results[0].Design.EdgeIndices, 2, 1));
        Assert.InRange(results[0].Cost.Value, 0, 0.9 * pruned.EdgeIndices.Sum(Priced.GetEdgeCost));
        Assert.InRange(results[0].Gap.Value, 0, 0.05);
        Assert.All(results, result => Assert.Equal(results[0].Design.EdgeIndices, result.Design.EdgeIndices));
        Assert.All(results, result => Assert.Equal(results[0].LowerBound, result.LowerBound));
    }

    [Fact]
    public void ItMeetsCapsThatThePrunedGreedyExceeds()
    {
        var pruned = Spanner.Build(Cities.ToGraph(), new() { Prune = true });
        int cap = MostLinks(pruned) - 2;

        var result = Spanner.Optimize(Cities.ToGraph(), new() { MaxDegree = cap, Effort = 0.3 });

        Assert.True(Oracle.IsSpanner(Cities, result.Design.EdgeIndices, 3, 1));
        Assert.Equal(cap, MostLinks(result.Design));
        Assert.Equal(cap, result.MaxDegree);
        Assert.InRange(result.Design.Edges.Count, 0, pruned.Edges.Count);

        static int MostLinks(SpannerResult<int, int> design) =>
            Enumerable.Range(0, Cities.NodeCount).Max(node => AllDesigns.Degree(Cities, design.EdgeIndices, node));
    }

    [Fact]
    public void CapsThatOnlyClashTogetherAreNamedTogether()
    {
        // Three sites each need a link to one of two hubs, which have a port each.
        var builder = new GraphBuilder<string>();
        foreach (string site in new[] { "a", "b", "c" })
        {
            builder.AddEdge(site, "left");
            builder.AddEdge(site, "right");
        }

        var graph = builder.Build();
        int?[] caps = [.. graph.Nodes.Select(node => node.Length > 1 ? 1 : (int?)null)];
        var options = new OptimizeOptions { Stretch = double.PositiveInfinity, Faults = 0, MaxDegrees = caps };

        var result = Spanner.Optimize(graph, options);

        Assert.Equal(OptimizeStatus.Impossible, result.Status);
        Assert.Equal(["left", "right"], result.Conflict.Nodes);
        Assert.Equal(double.PositiveInfinity, result.LowerBound);
    }

    [Theory]
    [InlineData(1, OptimizeStatus.Impossible, null)]
    [InlineData(2, OptimizeStatus.Optimal, 59.0)]
    public void ConnectivityTakesAPathThroughAllNodes(int cap, OptimizeStatus status, double? links)
    {
        var options = new OptimizeOptions { Stretch = double.PositiveInfinity, Faults = 0, MaxDegree = cap };

        var result = Spanner.Optimize(Cities.ToGraph(), options);

        Assert.Equal((status, links), (result.Status, result.Cost));
    }

    [Fact]
    public void KeptLinksOverACapAreRefutedWithoutAnyTime()
    {
        int[] star = [.. Truth.All(Cities).Where(edge => Cities.Links[edge] is { U: 7 } or { V: 7 }).Take(4)];

        var result = Spanner.Optimize(Priced, new() { Keep = star, MaxDegree = 3, TimeLimit = TimeSpan.Zero });

        Assert.Equal([7], result.Conflict.Nodes);
        Assert.Equal(star, result.Conflict.Edges.Select(edge => edge.Index));
    }

    [Fact]
    public void AVeryDearBridgeHidesNoSavingElsewhere()
    {
        var tender = Tender.Make(FaultModel.EdgeColors, nodes: 9, mostLinks: 36, seed: 1) with { Caps = new int?[9] };
        Instance graph = tender.Graph;
        Tender bridged = tender with
        {
            Graph = new([.. graph.NodeColors, []], [.. graph.Links, new(0, 9, 1, [])], graph.Fail),
            Prices = [.. tender.Prices, 1e12],
            Caps = new int?[10],
        };

        var result = Spanner.Optimize(bridged.Priced, bridged.Options);

        Assert.Equal(OptimizeStatus.Optimal, result.Status);
        Assert.Equal(1e12 + Spanner.Optimize(tender.Priced, tender.Options).Cost, result.Cost);
    }

    [Fact]
    public void EqualWeightsGetAboutTwoLinksPerNode()
    {
        Instance complete = Instances.Make(FaultModel.Nodes, Shape.Unit, 80, seed: 1);

        var result = Spanner.Optimize(complete.ToGraph(), new() { Fail = FaultKinds.Nodes, Effort = 0.001 });

        Assert.True(Oracle.IsSpanner(complete, result.Design.EdgeIndices, 3, 1));
        Assert.InRange(result.Design.Edges.Count, 80, 160);
    }

    [Fact]
    public void FreeLinksThatNothingNeedsAreLeftOut()
    {
        var result = Spanner.Optimize(Cities.ToGraph().WithCosts(edge => edge.Index % 2), new() { Effort = 0.05 });
        var report = Planner.Report(Cities.ToGraph(), result.Design.EdgeIndices, new() { Effort = 0.1 });

        Assert.Equal(Verdict.Valid, report.Verdict);
        Assert.DoesNotContain(report.Needs, edge => edge.Need == Need.Spare && edge.Edge.Index % 2 == 0);
    }

    [Theory]
    [InlineData(double.Epsilon)]
    [InlineData(1e-200)]
    [InlineData(1e285)]
    public void TheUnitOfCostDoesNotMatter(double unit)
    {
        var tender = Tender.Make(FaultModel.EdgeColors, nodes: 9, mostLinks: 36, seed: 1) with { Caps = new int?[9] };
        var usual = Spanner.Optimize(tender.Priced, tender.Options);
        var scaled = tender.Priced.WithCosts(edge => unit * tender.Prices[edge.Index]);

        var result = Spanner.Optimize(scaled, tender.Options);

        Assert.Equal(OptimizeStatus.Optimal, usual.Status);
        Assert.Equal(usual.Cost, tender.Cost(result.Design.EdgeIndices));
        Assert.InRange(result.LowerBound, 0.9 * result.Cost.Value, result.Cost.Value);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AStopKeepsTheBestDesignThatWasReported(bool exact)
    {
        Repository.Need(!exact || OrToolsSolver.IsSupported, "OR-Tools for this platform");
        using var stop = new CancellationTokenSource();
        List<OptimizeProgress> heard = [];
        var options = new OptimizeOptions
        {
            Effort = double.PositiveInfinity,
            Exact = exact ? new OrToolsSolver() : null,
            StopToken = stop.Token,
        };

        var result = Spanner.Optimize(Priced, options, new Ear(heard, stop));

        Assert.True(result.Stopped);
        Assert.False(result.TimeLimitReached);
        Assert.True(Oracle.IsSpanner(Cities, result.Design.EdgeIndices, 3, 1));
        Assert.Equal(heard[^1].Cost, result.Cost);
        double[] costs = [.. heard.Select(each => each.Cost ?? double.PositiveInfinity)];
        Assert.Equal(costs.OrderDescending(), costs);
        Assert.Equal(heard.Select(each => each.LowerBound).Order(), heard.Select(each => each.LowerBound));
    }

    [Fact]
    public void CancelingThrows()
    {
        using var cancel = new CancellationTokenSource();
        var endless = new OptimizeOptions { Effort = double.PositiveInfinity };
        var ear = new Ear([], cancel);

        Assert.ThrowsAny<OperationCanceledException>(() => Spanner.Optimize(Priced, endless, ear, cancel.Token));
    }

    [Fact]
    public void WithNoTimeThereIsStillAValidDesign()
    {
        var result = Spanner.Optimize(Priced, new() { TimeLimit = TimeSpan.Zero });

        Assert.True(result.TimeLimitReached);
        Assert.True(Oracle.IsSpanner(Cities, result.Design.EdgeIndices, 3, 1));
    }

    [Fact]
    public void AGraphWithoutLinksIsOptimalAtNoCost()
    {
        var builder = new GraphBuilder<int>();
        var empty = Spanner.Optimize(builder.Build());
        builder.AddEdge(1, 1);
        var looped = Spanner.Optimize(builder.Build(), new() { MaxDegree = 0 });

        Assert.All([empty, looped], result => Assert.Equal(OptimizeStatus.Optimal, result.Status));
        Assert.All([empty, looped], result => Assert.Equal((0, 0), (result.Cost, result.Gap)));
    }

    [Fact]
    public void BadCostsAndCapsAreRefused()
    {
        var graph = Cities.ToGraph();

        Assert.All(
            [-1, double.NaN, double.PositiveInfinity],
            bad => Assert.Throws<ArgumentOutOfRangeException>(() => graph.WithCosts(_ => bad)));
        Assert.Throws<ArgumentOutOfRangeException>(() => new OptimizeOptions { MaxDegree = -1 });
        Assert.Throws<ArgumentException>(() => Spanner.Optimize(graph, new() { MaxDegrees = [3] }));
        Assert.Throws<ArgumentOutOfRangeException>(() => Spanner.Optimize(graph, new() { Keep = [graph.Edges.Count] }));
    }

    /// <summary>Writes down what it hears, and cancels a token at the seventh report.</summary>
    private sealed class Ear(List<OptimizeProgress> heard, CancellationTokenSource source) : IProgress<OptimizeProgress>
    {
        public void Report(OptimizeProgress value)
        {
            heard.Add(value);
            if (heard.Count == 7)
            {
                source.Cancel();
            }
        }
    }
}
