namespace Parkway.Tests.Library;

public class ParksTests
{
    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void EveryResultIsAValidSpanner(FaultModel model)
    {
        long edges = 0, kept = 0;
        for (int seed = 0; seed < 48; seed++)
        {
            int faults = seed / 6 % (model.HasManyRisks() || model == FaultModel.Nodes ? 3 : 4);
            int nodes = model.HasManyRisks() ? (faults == 2 ? 11 : 24) : model == FaultModel.Nodes && faults == 2 ? 24 : faults == 3 ? 40 : 66;
            double stretch = ((double[])[3, 3, 4, 5, 7.5, double.PositiveInfinity])[new Random(seed).Next(6)];
            Instance graph = Instances.Make(model, Instances.Shapes[seed % 6], nodes, seed);

            var spanner = graph.Build(stretch, faults, SpannerAlgorithm.Parks, seed);

            Assert.True(Oracle.IsSpanner(graph, spanner.EdgeIndices, spanner.Stretch, faults), $"seed {seed}");
            (edges, kept) = (edges + graph.Links.Count, kept + spanner.Edges.Count);
        }

        Assert.True(kept < 0.8 * edges, $"Keeping {kept} of {edges} edges is too many for the test to mean much.");
    }

    [Theory]
    [InlineData(5)]
    [InlineData(7)]
    [InlineData(21)]
    public void DeepLevelsKeepTheGuarantee(int stretch)
    {
        foreach (var (shape, model) in ((Shape, FaultModel)[])[(Shape.Bipartite, FaultModel.SkewedEdgeColors), (Shape.Euclidean, FaultModel.NodeColorBlocks)])
        {
            Instance graph = Instances.Make(model, shape, 260, stretch);
            var spanner = graph.Build(stretch, 1, SpannerAlgorithm.Parks);
            Assert.True(Oracle.IsSpanner(graph, spanner.EdgeIndices, stretch, 1));
            Assert.True(spanner.Edges.Count < graph.Links.Count / 3);
        }
    }

    [Theory]
    [InlineData(SpannerAlgorithm.Greedy)]
    [InlineData(SpannerAlgorithm.Parks)]
    public void TheOracleCatchesABuildWithOneFaultTooFew(SpannerAlgorithm algorithm)
    {
        foreach (FaultModel model in (FaultModel[])[FaultModel.EdgeColors, FaultModel.SkewedEdgeColors, FaultModel.NodeColors, FaultModel.NodeColorBlocks, FaultModel.SeveralColors])
        {
            foreach (int faults in (int[])[1, 2])
            {
                Assert.Contains(Enumerable.Range(0, 24), seed =>
                {
                    Instance graph = Instances.Make(model, seed % 2 == 0 ? Shape.Euclidean : Shape.Scattered, 66, seed);
                    return !Oracle.IsSpanner(graph, graph.Build(3, faults - 1, algorithm, seed).EdgeIndices, 3, faults);
                });
            }
        }
    }

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void TheSeedDecidesTheResultAndTheThreadsDoNot(FaultModel model)
    {
        Instance instance = Instances.Make(model, Shape.Ties, 150, 1);
        var graph = instance.ToGraph();
        var options = new SpannerOptions { Algorithm = SpannerAlgorithm.Parks, Fail = instance.Fail, Threads = 1 };

        var alone = Spanner.Build(graph, options).EdgeIndices;

        Assert.Equal(alone, Spanner.Build(graph, options with { Threads = 5 }).EdgeIndices);
        Assert.NotEqual(alone, Spanner.Build(graph, options with { Seed = 2 }).EdgeIndices);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(2.99, 1)]
    [InlineData(3, 3)]
    [InlineData(4, 3)]
    [InlineData(6.5, 5)]
    public void TheStretchIsRoundedDownToAnOddInteger(double asked, double used)
    {
        Instance graph = Instances.Make(FaultModel.EdgeColors, Shape.Ties, 40, 4);

        var spanner = graph.Build(asked, 1, SpannerAlgorithm.Parks);

        Assert.Equal(used, spanner.Stretch);
        Assert.True(Oracle.IsSpanner(graph, spanner.EdgeIndices, used, 1));
        Assert.True(spanner.Edges.Count < graph.Links.Count(link => link.U != link.V));
    }
}
