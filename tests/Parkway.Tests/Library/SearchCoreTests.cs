using Parkway.Checking;
using Parkway.Model;
using Parkway.Search;
using Parkway.Solvers;
using Parkway.Support;

namespace Parkway.Tests.Library;

/// <summary>What the search core offers beyond the public calls: proofs, chosen pairs, removals and other orders.</summary>
public class SearchCoreTests
{
    private static readonly Workers TwoThreads = new(2, default);

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void ASearchGivesFaultsThatBreakOrDetoursThatProve(FaultModel model)
    {
        List<Finding> findings = [];
        for (int seed = 0; seed < 12; seed++)
        {
            var random = new Random(seed);
            int faults = random.Next(3);
            Instance graph = Instances.Make(model, Instances.Shapes[seed % 6], model.HasManyRisks() ? 7 : 10, seed);
            Problem problem = ProblemOf(graph, faults, 2.5);
            var design = new Design(problem, WithoutLoops(graph));
            var search = new FaultSearch(design, default);
            var requirements = Requirements.OfEdges(problem, Tolerance.Verify);

            // The same search serves the design as it shrinks.
            foreach (int edge in WithoutLoops(graph).Where(_ => random.Next(3) == 0))
            {
                design.Remove(edge);
                findings.Add(search.Decide(requirements[edge], long.MaxValue));
                if (findings[^1] == Finding.Safe)
                {
                    Assert.DoesNotContain(edge, Oracle.BrokenEdges(graph, search.Detours.AllEdges.ToArray(), 2.5, faults));
                    Assert.All(search.Detours.AllEdges.ToArray(), link => Assert.True(design.Contains(link)));
                    continue;
                }

                Fault[] failed = Named(graph, problem, search.Faults.ToArray());
                var (u, v, weight, _) = graph.Links[edge];
                Assert.True(failed.Length <= faults && Oracle.Survives(graph, edge, failed));
                Assert.True(Oracle.Distances(graph, design.ListEdges(), failed)[u][v] > 2.5 * weight);
            }
        }

        Assert.Contains(Finding.Safe, findings);
        Assert.Contains(Finding.Broken, findings);
    }

    [Theory]
    [InlineData(FaultModel.EdgeColors, Shape.Unit)]
    [InlineData(FaultModel.NodeColors, Shape.Euclidean)]
    [InlineData(FaultModel.SeveralColors, Shape.Random)]
    public void AScanOfChosenPairsLeavesExactlyThoseThatBreak(FaultModel model, Shape shape)
    {
        var random = new Random(1);
        Instance graph = Instances.Make(model, shape, 60, 1);
        int[] links = [.. graph.Build(3, 1).EdgeIndices];
        double[][] intact = Oracle.Distances(graph, links, []);
        Wish[] wishes =
        [
            .. graph.Links.Select(link =>
                new Wish(link.U, link.V, intact[link.U][link.V] * (1.01 + (4 * random.NextDouble())))),
        ];
        var promise = new Promise(graph, 3, 1) { Pairs = wishes };
        FlatGraph flat = promise.ToGraph().Flat;
        Problem problem = Problems.Of(flat, promise.Options<VerifyOptions>().GuaranteeIn(flat), TwoThreads);
        var check = new SafetyCheck(new Design(problem, links), Tolerance.Build, TwoThreads);
        FlatGraph pairs = check.Requirements.Pairs;
        HashSet<(int, int)> broken = [.. promise.Cases(links).Where(each => each.IsBroken).Select(c => (c.U, c.V))];

        int[] doubtful =
            new RequirementScan(problem.RequirementOrder, TwoThreads).ListDoubtful(_ => true, check, _ => { });

        IEnumerable<int> expected = Enumerable.Range(0, wishes.Length).Where(Breaks);
        Assert.Equal(expected.OrderBy(pair => pairs.Weights[pair]), doubtful);
        Assert.InRange(doubtful.Length, wishes.Length / 100, wishes.Length / 2);

        bool Breaks(int pair) => broken.Contains(flat.Ends(pairs.Sources[pair], pairs.Targets[pair]));
    }

    [Fact]
    public void AScanAfterARemovalTrustsNothingThatItProvedBefore()
    {
        Instance graph = Instances.Make(FaultModel.EdgeColors, Shape.Random, 200, 1);
        Problem problem = ProblemOf(graph, 1, 3);
        var design = new Design(problem, [.. graph.Build(3, 1).EdgeIndices]);
        var check = new SafetyCheck(design, Tolerance.Verify, TwoThreads);
        var scan = new RequirementScan(EdgeOrder.ByLength(problem.Graph), TwoThreads);
        Assert.Empty(Broken());

        int checkpoint = design.Checkpoint();
        Array.ForEach(design.Arcs(0).ToArray()[1..], arc => design.Remove(arc.Edge));
        var expected = Oracle.BrokenEdges(graph, design.ListEdges(), 3, 1);
        Assert.Equal(expected.Order(), Broken().Order());
        Assert.True(expected.Count > 100);

        design.Undo(checkpoint);
        Assert.Empty(Broken());

        int[] Broken() => scan.ListDoubtful(edge => !design.Contains(edge), check, _ => { });
    }

    [Theory]
    [InlineData(FaultModel.EdgeColors)]
    [InlineData(FaultModel.NodeColors)]
    [InlineData(FaultModel.Nodes)]
    public void AnOrderByPriceGivesAValidDesignThatCostsLess(FaultModel model)
    {
        var random = new Random(1);
        Instance graph = Instances.Make(model, Shape.Euclidean, 40, 1);
        Problem problem = ProblemOf(graph, 1, 3);
        double[] prices = [.. graph.Links.Select(link => link.Weight * (random.Next(2) == 0 ? 1 : 30))];
        var order = new EdgeOrder(problem.Graph, prices);

        var greedy = new GreedyBuilder(problem, TwoThreads, long.MaxValue, order: order);
        greedy.Run(_ => { });
        var design = new Design(problem, greedy.Kept());
        new Pruner(design, order, fixedEdges: null, TwoThreads, long.MaxValue).Run(_ => { });

        Assert.True(Oracle.IsSpanner(graph, greedy.Kept(), 3, 1));
        Assert.True(Oracle.IsSpanner(graph, design.ListEdges(), 3, 1));
        Assert.True(design.Count < greedy.Kept().Length);
        Assert.True(design.ListEdges().Sum(edge => prices[edge]) < 0.6 * graph.Build(3, 1).EdgeIndices.Sum(edge => prices[edge]));
    }

    private static Problem ProblemOf(Instance graph, int faults, double stretch) => new(graph.ToGraph().Flat, graph.Fail, faults, stretch);

    private static int[] WithoutLoops(Instance graph) =>
        [.. Enumerable.Range(0, graph.Links.Count).Where(edge => graph.Links[edge].U != graph.Links[edge].V)];

    private static Fault[] Named(Instance graph, Problem problem, int[] risks)
    {
        var (colors, nodes, edges) = FaultsByKind.Of(problem, risks);
        IReadOnlyList<int> palette = graph.ToGraph().Colors;
        return
        [
            .. colors.Select(color => new Fault('c', palette[color])),
            .. nodes.Select(node => new Fault('n', node)),
            .. edges.Select(edge => new Fault('e', edge)),
        ];
    }
}
