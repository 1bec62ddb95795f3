namespace Parkway.Tests.Planning;

/// <summary>Optimizing from a previous design.</summary>
public class ReplanningTests
{
    private const double Rounding = 1e-9;

    private static readonly Instance Cities = Instances.Make(FaultModel.NodeColors, Shape.Euclidean, 40, seed: 3);

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void TheTotalIsTheLowestAndBothBoundsAreTrue(FaultModel model)
    {
        foreach (int seed in Outlay.SeedsFor(model))
        {
            var outlay = Outlay.Make(model, nodes: 5, mostLinks: 9, seed);
            double? asked = (seed % 3) switch { 0 => null, 1 => 0.5, _ => seed % 2 * 100 };
            double usual = 3 * outlay.Previous.Select(edge => outlay.Tender.Cost([edge])).DefaultIfEmpty().Average();
            double changeCost = asked ?? usual;
            List<int[]> valid = outlay.Promise.ValidDesigns().FindAll(outlay.Tender.Allows);
            OptimizeOptions options = outlay.Options with { Previous = outlay.Previous, ChangeCost = asked };

            var result = Spanner.Optimize(outlay.Priced, options with { Effort = 0.1 });

            Assert.Equal(valid.Count == 0, result.Design is null);
            if (result.Design?.EdgeIndices is IReadOnlyList<int> edges)
            {
                double cheapest = valid.Min(outlay.Tender.Cost);
                double lowest = valid.Min(design => outlay.Total(design, changeCost));
                Assert.Contains(valid, design => design.SequenceEqual(edges));
                Assert.Equal(edges.Except(outlay.Previous), result.Changes.Added);
                Assert.Equal(outlay.Previous.Except(edges), result.Changes.Removed);
                Assert.Equal(lowest, outlay.Total(edges, changeCost), Rounding);
                Assert.Equal(lowest, result.Changes.Total, Rounding);
                Assert.InRange(result.Changes.LowerBound, 0, lowest + Rounding);
                Assert.Equal(outlay.Tender.Cost(edges), result.Cost.Value, Rounding);
                Assert.InRange(result.LowerBound, 0, cheapest + Rounding);
                Assert.True(result.Status == OptimizeStatus.Found || result.Cost <= cheapest + Rounding);
            }
        }
    }

    [Fact]
    public void DriftChangesFewLinksAndProgressShowsPlainCosts()
    {
        var random = new Random(1);
        Instance drifted = Cities with { Links = Cities.Links.ConvertAll(Drift) };
        var pruning = new SpannerOptions { Stretch = 1.5, Prune = true };
        IReadOnlyList<int> before = Spanner.Build(Cities.ToGraph(), pruning).EdgeIndices;
        IReadOnlyList<int> rebuilt = Spanner.Build(drifted.ToGraph(), pruning).EdgeIndices;
        var options = new OptimizeOptions { Stretch = 1.5, Previous = before, Effort = 0.1 };
        var log = new ProgressLog();

        var result = Spanner.Optimize(drifted.ToGraph(), options with { Threads = 1 }, log);
        var onThreads = Spanner.Optimize(drifted.ToGraph(), options with { Threads = 3 });

        Assert.True(Oracle.IsSpanner(drifted, result.Design.EdgeIndices, 1.5, 1));
        Assert.InRange(result.Changes.Added.Count, 1, rebuilt.Except(before).Count() / 2);
        Assert.Equal(result.Design.EdgeIndices, onThreads.Design.EdgeIndices);
        Assert.Equal((result.Cost, result.LowerBound), (log.Heard[^1].Cost, log.Heard[^1].LowerBound));

        Link Drift(Link link) => link with { Weight = link.Weight * (0.9 + (0.2 * random.NextDouble())) };
    }

    [Fact]
    public void WithNoTimeThePreviousDesignIsCompleted()
    {
        IReadOnlyList<int> before = Spanner.Build(Cities.ToGraph(), new() { Stretch = 5, Prune = true }).EdgeIndices;

        var result = Spanner.Optimize(Cities.ToGraph(), new() { Previous = before, TimeLimit = TimeSpan.Zero });

        Assert.True(result.TimeLimitReached);
        Assert.True(Oracle.IsSpanner(Cities, result.Design.EdgeIndices, 3, 1));
        Assert.Empty(result.Changes.Removed);
    }

    [Fact]
    public void AnEdgeThatTheGraphLacksIsRefused() => Assert.Throws<ArgumentOutOfRangeException>(
        () => Spanner.Optimize(Cities.ToGraph(), new() { Previous = [Cities.Links.Count] }));
}
