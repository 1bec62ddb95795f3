namespace Parkway.Tests.Library;

/// <summary>Every call judges a route that is near its limit alike, at any scale of the weights.</summary>
public class RoundingTests
{
    [Fact]
    public void ATriangleOfTheSmallestWeightKeepsEveryEdge()
    {
        var graph = Triangle(double.Epsilon, double.Epsilon, double.Epsilon);

        var broken = Spanner.Verify(graph, [0, 1], new() { Stretch = 1.5, Faults = 0 }).Counterexample;
        var report = Planner.Report(graph, [0, 1], new() { Stretch = 1.5, Faults = 0 });

        Assert.Equal([0, 1, 2], Spanner.Build(graph, new() { Stretch = 1.5, Faults = 0, Prune = true }).EdgeIndices);
        Assert.Equal((2 * double.Epsilon, double.Epsilon), (broken.Distance, broken.Allowed));
        Assert.Equal((Verdict.Invalid, 2.0, 3), (report.Verdict, report.Failures[0].WorstStretch, report.LowerBound.Edges));
    }

    /// <summary>Multiples of the smallest double add up exactly, so they must behave just as whole numbers do.</summary>
    [Theory]
    [InlineData(1.3)]
    [InlineData(1.5)]
    [InlineData(2.75)]
    [InlineData(3)]
    [InlineData(double.PositiveInfinity)]
    public void TheSmallestWeightsGiveTheResultsOfWholeNumbers(double stretch)
    {
        foreach (FaultModel model in (FaultModel[])[FaultModel.EdgeColors, FaultModel.NodeColors, FaultModel.Edges])
        {
            Instance whole = Instances.Make(model, Shape.Ties, 70, 2);
            Instance tiny = whole with { Links = whole.Links.ConvertAll(link => link with { Weight = link.Weight * double.Epsilon }) };

            Assert.Equal(Results(whole, stretch), Results(tiny, stretch));
        }
    }

    [Theory]
    [InlineData(0, Need.Spare)]
    [InlineData(1e-4, Need.Spare)]
    [InlineData(1e-2, Need.Needed)]
    [InlineData(1, Need.Needed)]
    [InlineData(3, Need.Needed)]
    [InlineData(10, Need.Irreplaceable)]
    public void AnEdgeIsSpareExactlyWhenPruningRemovesIt(double excess, Need need)
    {
        var graph = Triangle(1e9, 1e9 + excess, 2e9);

        var pruned = Spanner.Build(graph, new() { Stretch = 1, Faults = 0, Algorithm = SpannerAlgorithm.Parks, Prune = true });
        var report = Planner.Report(graph, [0, 1, 2], new() { Stretch = 1, Faults = 0 });

        Assert.True(pruned.IsMinimal);
        Assert.Equal(need == Need.Spare ? 1 : 0, pruned.Pruned);
        Assert.Equal(need, report.Needs[2].Need);
    }

    [Fact]
    public void ALinkIsNotSpareIfOnlyTheVerifiersMarginRestsOnIt()
    {
        // The link a-b has a detour over d, but a-c is served by a-b-c alone, and only within the wider margin.
        var builder = new GraphBuilder<char>();
        builder.AddEdge('a', 'b', 1e9);
        builder.AddEdge('b', 'c', 3e9 + 2);
        builder.AddEdge('a', 'd', 1e9);
        builder.AddEdge('d', 'b', 1e9);
        builder.AddEdge('a', 'c', 2e9);
        var graph = builder.Build();

        var report = Planner.Report(graph, [0, 1, 2, 3], new() { Stretch = 2, Faults = 0 });

        Assert.Equal(Verdict.Valid, report.Verdict);
        Assert.False(Spanner.Verify(graph, [1, 2, 3], new() { Stretch = 2, Faults = 0 }).IsValid);
        Assert.Equal((Need.Needed, 4), (report.Needs[0].Need, report.Needs[0].Pair?.Index));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void NearTiesLeaveNoSpareEdgeAfterPruning(double stretch)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            Instance graph = Instances.Make(FaultModel.EdgeColors, Shape.Unit, 14, seed);
            graph = graph with { Links = graph.Links.ConvertAll(link => link with { Weight = (1e9 * random.Next(1, 4)) + random.Next(3) }) };

            var pruned = Spanner.Build(graph.ToGraph(), new() { Stretch = stretch, Faults = seed % 2, Prune = true });
            var report = Planner.Report(pruned.Graph, pruned.EdgeIndices, new() { Stretch = stretch, Faults = seed % 2 });

            Assert.True(pruned.IsMinimal && Oracle.IsSpanner(graph, pruned.EdgeIndices, stretch, seed % 2));
            Assert.All(report.Needs, need => Assert.True(need.Need is Need.Needed or Need.Irreplaceable));
        }
    }

    [Fact]
    public void ADetourRightOnTheMarginIsNotSpareAfterPruning()
    {
        // Whether the detour of the fourth edge is within the builders' margin depends on the order of its sum.
        var builder = new GraphBuilder<int>();
        builder.AddEdge(0, 1, 2.2);
        builder.AddEdge(1, 2, 2.1);
        builder.AddEdge(2, 3, 0.7);
        builder.AddEdge(0, 3, 3.3333333333299997);
        builder.AddEdge(0, 2, 3.1);
        var options = new SpannerOptions { Stretch = 1.5, Faults = 0, Algorithm = SpannerAlgorithm.Parks, Prune = true };

        var pruned = Spanner.Build(builder.Build(), options);

        Assert.True(pruned.IsMinimal);
        Assert.DoesNotContain(pruned.Report().Needs, need => need.Need == Need.Spare);
    }

    private static ColoredGraph<int, string> Triangle(double first, double second, double third)
    {
        var builder = new GraphBuilder<int>();
        builder.AddEdge(0, 1, first);
        builder.AddEdge(1, 2, second);
        builder.AddEdge(0, 2, third);
        return builder.Build();
    }

    private static List<string> Results(Instance instance, double stretch)
    {
        var graph = instance.ToGraph();
        var options = new SpannerOptions { Stretch = stretch, Fail = instance.Fail };
        var built = Spanner.Build(graph, options).EdgeIndices;
        int[] damaged = [.. built.Where((_, place) => place % 40 != 39)];
        var report = Planner.Report(graph, damaged, new() { Stretch = stretch, Fail = instance.Fail, Effort = 0.1 });
        return
        [
            string.Join(' ', built),
            string.Join(' ', Spanner.Build(graph, options with { Prune = true }).EdgeIndices),
            string.Join(' ', Spanner.Build(graph, options with { Algorithm = SpannerAlgorithm.Parks }).EdgeIndices),
            $"{Spanner.Verify(graph, damaged, new() { Stretch = stretch, Fail = instance.Fail }).Counterexample?.Edge.Index}",
            string.Join(' ', report.Failures.Select(row => row.WorstStretch)),
            string.Join(' ', report.Needs.Select(need => need.Need)),
        ];
    }
}
