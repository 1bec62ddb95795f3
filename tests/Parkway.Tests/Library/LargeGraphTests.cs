namespace Parkway.Tests.Library;

/// <summary>The oracle on graphs so large that edges go through the tiers, the bulk filters and their chunks.</summary>
public class LargeGraphTests
{
    private const int Outposts = 24;
    private const int OutpostDegree = 6;

    [Theory]
    [InlineData(FaultModel.EdgeColors, Shape.Unit, 20_000, 3, 1, 1531)]
    [InlineData(FaultModel.EdgeColors, Shape.Euclidean, 70_000, 2, 1, 1112)]
    [InlineData(FaultModel.SkewedEdgeColors, Shape.Bipartite, 20_000, 3, 1, 2025)]
    [InlineData(FaultModel.SkewedEdgeColors, Shape.Random, 70_000, 3, 1, 1059)]
    [InlineData(FaultModel.NodeColors, Shape.Bipartite, 70_000, 3, 1, 3820)]
    [InlineData(FaultModel.NodeColors, Shape.Euclidean, 20_000, 1.5, 1, 663)]
    [InlineData(FaultModel.NodeColorBlocks, Shape.Unit, 70_000, 3, 2, 3043)]
    [InlineData(FaultModel.NodeColorBlocks, Shape.Random, 20_000, 5, 1, 368)]
    [InlineData(FaultModel.BothColored, Shape.Euclidean, 20_000, 3, 2, 836)]
    [InlineData(FaultModel.BothColored, Shape.Unit, 20_000, 2, 1, 4139)]
    [InlineData(FaultModel.SeveralColors, Shape.Random, 20_000, 2, 1, 589)]
    [InlineData(FaultModel.SeveralColors, Shape.Bipartite, 20_000, 5, 1, 972)]
    [InlineData(FaultModel.ManyColors, Shape.Unit, 20_000, 3, 1, 1251)]
    [InlineData(FaultModel.ColorPerEdge, Shape.Bipartite, 20_000, 3, 1, 1521)]
    [InlineData(FaultModel.ColorPerEdge, Shape.Random, 20_000, 3, 1, 386)]
    [InlineData(FaultModel.Edges, Shape.Unit, 70_000, 3, 0, 2354)]
    [InlineData(FaultModel.Edges, Shape.Euclidean, 20_000, 2, 1, 548)]
    [InlineData(FaultModel.Edges, Shape.Bipartite, 20_000, 3, 2, 1701)]
    [InlineData(FaultModel.Nodes, Shape.Unit, 20_000, 3, 1, 1218)]
    [InlineData(FaultModel.Nodes, Shape.Random, 20_000, double.PositiveInfinity, 1, 352)]
    [InlineData(FaultModel.Everything, Shape.Bipartite, 20_000, 3, 1, 1963)]
    public void BuildVerifyAndPruneAgreeWithTheOracle(
        FaultModel model,
        Shape shape,
        int atLeast,
        double stretch,
        int faults,
        int kept)
    {
        Instance graph = WithOutposts(model, shape, atLeast);
        var options = new SpannerOptions { Stretch = stretch, Faults = faults, Fail = graph.Fail };
        int[] expected = SearchingOracle.Greedy(graph, stretch, faults);

        var spanner = Spanner.Build(graph.ToGraph(), options);

        Assert.InRange(graph.Links.Count, atLeast, 1.05 * atLeast);
        Assert.Equal(kept, expected.Length);
        Assert.Equal(expected, spanner.EdgeIndices);
        Assert.Equal(Verdict.Valid, spanner.Verify().Verdict);
        AssertDamageIsFound(graph, spanner);
        AssertPruned(graph, spanner, Spanner.Build(spanner.Graph, options with { Prune = true }));
    }

    /// <summary>
    /// A dense graph needs only its lightest edges, so a filter that dropped every heavy one would pass. Here a few
    /// nodes keep only a few of their edges, which hides needed edges, and nearly needed ones, among all weights.
    /// </summary>
    private static Instance WithOutposts(FaultModel model, Shape shape, int atLeast)
    {
        int core = 2 + (int)Math.Sqrt(atLeast * (shape == Shape.Bipartite ? 4 : 2));
        Instance dense = Instances.Make(model, shape, core + Outposts, seed: atLeast + (int)model);
        var random = new Random(1);
        HashSet<int> outposts = [.. Enumerable.Range(0, dense.NodeCount).OrderBy(_ => random.Next()).Take(Outposts)];
        double share = OutpostDegree * (shape == Shape.Bipartite ? 2.0 : 1.0) / dense.NodeCount;
        bool Stays(Link link) => !outposts.Overlaps([link.U, link.V]) || random.NextDouble() < share;
        return dense with { Links = dense.Links.FindAll(Stays) };
    }

    /// <summary>
    /// Takes out one kept edge at a time, among those that the rest cannot replace. Every lighter edge is safe
    /// among the lighter kept ones, so the counterexample must be that very edge.
    /// </summary>
    private static void AssertDamageIsFound(Instance graph, SpannerResult<int, int> spanner)
    {
        var oracle = new SearchingOracle(graph, spanner.EdgeIndices, spanner.Stretch, spanner.Faults);
        int[] needed =
        [
            .. SearchingOracle.LightestFirst(graph, spanner.EdgeIndices).Where(edge => oracle.IsBroken(edge, edge)),
        ];

        // The heaviest hide among the most safe edges. The others lie ever further back.
        foreach (int fromEnd in (int[])[1, 3, 9, 27, 81, needed.Length])
        {
            int edge = needed[^fromEnd];
            List<int> damaged = [.. spanner.EdgeIndices.Except([edge])];

            var found = Counterexample(spanner, damaged);

            Assert.Equal(edge, found?.Edge.Index);
            if (fromEnd == 1)
            {
                VerifierTests.AssertIsReal(found, graph, damaged, spanner.Stretch, spanner.Faults);
            }
        }
    }

    private static void AssertPruned(Instance graph, SpannerResult<int, int> built, SpannerResult<int, int> pruned)
    {
        var oracle = new SearchingOracle(graph, pruned.EdgeIndices, built.Stretch, built.Faults);

        Assert.Null(oracle.FirstBroken());
        Assert.True(pruned.IsMinimal);
        Assert.Subset(built.EdgeIndices.ToHashSet(), pruned.EdgeIndices.ToHashSet());
        Assert.Equal(built.Edges.Count - pruned.Edges.Count, pruned.Pruned);

        // An edge that its own ends can do without must serve another. The verifier names it, and the oracle agrees.
        // Each takes a whole verification, so a few stand for all.
        int[] serving = [.. pruned.EdgeIndices.Where(edge => !oracle.IsBroken(edge, without: edge))];
        new Random(1).Shuffle(serving);
        foreach (int edge in serving.Take(6))
        {
            var found = Counterexample(pruned, pruned.EdgeIndices.Except([edge]));

            Assert.NotNull(found);
            Assert.True(oracle.IsBroken(found.Edge.Index, without: edge));
        }
    }

    private static Counterexample<int, int> Counterexample(SpannerResult<int, int> spanner, IEnumerable<int> edges)
    {
        var options = new VerifyOptions { Stretch = spanner.Stretch, Faults = spanner.Faults, Fail = spanner.Fail };
        return Spanner.Verify(spanner.Graph, edges, options).Counterexample;
    }
}
