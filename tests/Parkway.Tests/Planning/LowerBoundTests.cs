namespace Parkway.Tests.Planning;

public class LowerBoundTests
{
    private static readonly double[] Stretches = [1, 1.3, 2, 3, double.PositiveInfinity];

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void NoValidSubgraphIsSmaller(FaultModel model)
    {
        var (bounds, optima) = (0, 0);
        for (int seed = 0; seed < 30; seed++)
        {
            var (stretch, faults) = (Stretches[seed % 5], seed % (model.HasManyRisks() ? 2 : 3));
            Instance whole = Instances.Make(model, Instances.Shapes[seed / 5], 6 + (seed % 2), seed);
            Instance graph = whole with { Links = [.. whole.Links.Take(14)] };
            int[] forced = [.. Truth.All(graph).Where(edge => !Oracle.IsSpanner(graph, Truth.All(graph).Where(other => other != edge), stretch, faults))];
            int optimum = AllDesigns.Valid(graph, stretch, faults).Min(design => design.Length);

            LowerBound bound = Planner.LowerBound(graph.ToGraph(), new() { Stretch = stretch, Faults = faults, Fail = graph.Fail });

            Assert.Equal(forced, bound.Irreplaceable);
            Assert.InRange(bound.Edges, forced.Length, optimum);
            Assert.InRange(GuidedBound(graph, stretch, faults, Truth.SomeSubgraph(graph, stretch, faults, seed)), 0, optimum);
            (bounds, optima) = (bounds + bound.Edges, optima + optimum);
        }

        Assert.True(bounds > 0.95 * optima, $"The bounds sum to {bounds}, and the optima to {optima}.");
    }

    /// <summary>On graphs too large to search, against the smallest spanners that Parkway finds.</summary>
    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void PrunedSpannersAreNeverSmaller(FaultModel model)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var (stretch, faults) = (Stretches[seed % 5], seed % 3);
            Instance graph = Instances.Make(model, Instances.Shapes[seed / 5], 12 + seed, seed);

            int kept = Spanner.Build(graph.ToGraph(), new() { Stretch = stretch, Faults = faults, Fail = graph.Fail, Prune = true }).Edges.Count;

            var options = new ReportOptions { Stretch = stretch, Faults = faults, Fail = graph.Fail, Effort = 0.05 };
            Assert.InRange(Planner.LowerBound(graph.ToGraph(), options).Edges, 1, kept);
        }
    }

    [Theory]
    [InlineData(0, 11)]
    [InlineData(1, 12)]
    [InlineData(3, 24)]
    public void ItIsExactForEdgeConnectivity(int faults, int harary)
    {
        var graph = Instances.Make(FaultModel.Edges, Shape.Unit, 12, 1).ToGraph();

        Assert.Equal(harary, Planner.LowerBound(graph, new() { Stretch = double.PositiveInfinity, Faults = faults }).Edges);
    }

    /// <summary>The report of a huge graph takes its own subgraph for a guide, valid or not.</summary>
    private static int GuidedBound(Instance graph, double stretch, int faults, int[] guide) =>
        new Reports.Reporter<int, int>(graph.ToGraph(), new() { Stretch = stretch, Faults = faults, Fail = graph.Fail }, default).Bound(guide, _ => { }).Edges;
}
