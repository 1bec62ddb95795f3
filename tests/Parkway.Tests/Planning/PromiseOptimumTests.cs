using Parkway.Exact;
using Parkway.Search;
using Parkway.Solvers;

namespace Parkway.Tests.Planning;

/// <summary>The optimizer and its bound under slack, pairs, relays and direction, against all valid designs.</summary>
public class PromiseOptimumTests
{
    private const int Seeds = Promise.Mixes;

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void DesignsBoundsAndRefusalsAreTrue(FaultModel model)
    {
        int missed = 0;
        for (int seed = 0; seed < Seeds; seed++)
        {
            var promise = Promise.Make(model, nodes: 5, mostLinks: 10 + (2 * (seed & 1)), seed);
            var random = new Random(seed + (int)model);
            double[] prices = [.. promise.Graph.Links.Select(_ => (double)random.Next(1, 20))];
            int? cap = random.Next(3) == 0 ? promise.Faults + (promise.Directed ? 4 : 2) : null;
            var graph = promise.ToGraph().WithCosts(edge => prices[edge.Index]);
            OptimizeOptions options = promise.Options<OptimizeOptions>() with { MaxDegree = cap };
            List<int[]> valid = promise.ValidDesigns();
            List<int[]> fitting = valid.FindAll(design => !graph.Nodes.Any(node => Degree(design, node) > cap));
            double? optimum = fitting.Min(design => (double?)Cost(design));

            var searched = Spanner.Optimize(graph, options with { Effort = 0.2 });
            var bound = Planner.LowerBound(graph, promise.Options<ReportOptions>());

            AssertTrue(searched);
            missed += searched.Cost == optimum ? 0 : 1;
            Assert.InRange(bound.Cost, 0.7 * valid.Min(Cost), valid.Min(Cost));
            Assert.InRange(bound.Edges, 0, valid.Min(design => design.Length));
            Assert.All(bound.Irreplaceable, link => Assert.All(valid, design => Assert.Contains(link, design)));
            if (OrToolsSolver.IsSupported)
            {
                var exact = Spanner.Optimize(graph, options with { Exact = new OrToolsSolver() });
                AssertTrue(exact);
                Assert.Equal(optimum is null ? OptimizeStatus.Impossible : OptimizeStatus.Optimal, exact.Status);
            }

            double Cost(int[] design) => design.Sum(edge => prices[edge]);

            int Degree(int[] design, int node) => AllDesigns.Degree(promise.Graph, design, node);

            void AssertTrue(OptimizeResult<int, int> result)
            {
                Assert.True(optimum is null || result.LowerBound <= optimum, $"Seed {seed}");
                Assert.True(result.Design is null || fitting.Exists(result.Design.Kept.SequenceEqual), $"Seed {seed}");
                Assert.True(result.Status != OptimizeStatus.Optimal || result.Cost == optimum, $"Seed {seed}");
            }
        }

        Assert.InRange(missed, 0, Seeds / 16);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(3)]
    public void RoutingChosenPairsAgainSavesWhatPruningCannot(int? cap)
    {
        var random = new Random(1);
        Instance graph = Instances.Make(FaultModel.EdgeColors, Shape.Euclidean, 40, seed: 1);
        Wish[] pairs = [.. Enumerable.Range(0, 8).Select(node => new Wish(node, node + 8, null))];
        var promise = new Promise(graph, Stretch: 2, Faults: 1) { Pairs = pairs };
        var priced = promise.ToGraph().WithCosts(edge => 1 + (10 * edge.Weight * random.NextDouble()));
        OptimizeOptions options = promise.Options<OptimizeOptions>() with { MaxDegree = cap };
        var problem = (PairProblem)Problems.Of(priced.Flat, options.GuaranteeIn(priced.Flat), new(1, default));
        int[] start = Spanner.Optimize(priced, options with { Effort = 1e-9, MaxDegree = null }).Design.Kept;

        var search = new RouteSearch(problem, options.LimitsIn(priced.Flat), start, seed: 1, default);
        search.Run(() => search.Steps < 2000);

        Assert.True(promise.IsMetBy(search.Edges));
        Assert.DoesNotContain(priced.Nodes, node => AllDesigns.Degree(graph, search.Edges, node) > cap);
        double ratio = priced.Flat.TotalCost(search.Edges) / priced.Flat.TotalCost(start);
        Assert.InRange(ratio, 0.5, cap is null ? 0.95 : 1.1);
    }
}
