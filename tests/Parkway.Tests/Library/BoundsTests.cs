using Parkway.Checking;
using Parkway.Local.Parks;
using Parkway.Model;
using Parkway.Search;

namespace Parkway.Tests.Library;

/// <summary>The filters run only where they pay, so these tests call them directly, on subgraphs with many broken edges.</summary>
public class BoundsTests
{
    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void CentersNeverProveABrokenEdgeSafe(FaultModel model) => AssertSound(model, (spanner, edges, random) =>
    {
        Problem problem = spanner.Problem;
        var requirements = Requirements.OfEdges(problem, Tolerance.Build);
        var search = new CenterSearch(spanner, default);
        var tallies = new ulong[edges.Length];
        int left = edges.Length;
        for (int round = 0; round < 3; round++)
        {
            var group = new CenterGroup(spanner, requirements, requirements[edges[random.Next(edges.Length)]].Limit);
            for (int slot = 0; slot < 5; slot++)
            {
                int center = random.Next(spanner.NodeCount);
                int[] spared = [.. problem.NodeRisks(center), .. round == 1 ? problem.EdgeColors(random.Next(edges.Length)) : default];
                int buckets = Math.Max(1, problem.Faults) + ((int[])[0, 3, 40])[random.Next(3)];
                var (nodes, bounds) = search.Run(center, spared, double.PositiveInfinity, group.Scale, buckets);
                group.Set(slot, spared, nodes, bounds);
            }

            left = group.Sift(edges.AsSpan(0, left), tallies);
        }

        return edges[..left];
    });

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void TreesNeverProveABrokenEdgeSafe(FaultModel model) => AssertSound(model, (spanner, edges, random) =>
    {
        var check = new TreeCheck(spanner, Requirements.OfEdges(spanner.Problem, Tolerance.Build));
        foreach (var owned in Enumerable.Range(0, edges.Length).ToLookup(place => spanner.Problem.Graph.Sources[edges[place]]))
        {
            check.Run(owned.Key, edges, [.. owned], random.Next(1, 400));
        }

        return edges;
    });

    [Fact]
    public void WithABucketPerColorTheBoundIsTheWorstDistance()
    {
        Instance graph = Instances.Make(FaultModel.NodeColors, Shape.Ties, 14, 6);
        int[] all = [.. Enumerable.Range(0, graph.Links.Count)];
        Design spanner = DesignOf(graph, all, 3, 2);

        var (nodes, bounds) = new CenterSearch(spanner, default).Run(0, spanner.Problem.NodeRisks(0), double.PositiveInfinity, 1, 32);

        Assert.Equal(14, nodes.Length);
        Assert.All(nodes.Zip(bounds), pair =>
        {
            double worst = Oracle.FaultSets(graph, 2)
                .Where(failed => !failed.Any(fault => fault.Id == graph.NodeColors[0][0] || fault.Id == graph.NodeColors[pair.First][0]))
                .Max(failed => Oracle.Distances(graph, all, failed)[0][pair.First]);
            Assert.Equal(Math.Min(worst, CenterSearch.Unbounded), pair.Second);
        });
    }

    [Fact]
    public void TheCoverTestAgreesWithEnumeration()
    {
        var random = new Random(1);
        int[] bits = [0, 1, 2, 3, 4, 5, 6, 62, 63];
        for (int round = 0; round < 3000; round++)
        {
            int faults = random.Next(5);
            ulong[] sets = [.. Enumerable.Range(0, random.Next(14)).Select(_ => random.GetItems(bits, random.Next(1, 4)).Aggregate(0UL, (set, bit) => set | (1UL << bit)))];
            bool expected = Oracle.Subsets(bits, faults).All(failed => sets.Any(set => failed.All(bit => ((set >> bit) & 1) == 0)));
            Assert.Equal(expected, Cover.Holds(sets, faults));
        }
    }

    [Fact]
    public void ARiskThatCollidesWithASparedOneCanStillFail()
    {
        var family = new Family(faults: 1);
        int[] twins = [.. Enumerable.Range(6, 20).Select(shift => 5 + (1 << shift))];

        Assert.True(family.Covers([new(0, 1, [5])], spared: [5]));
        Assert.All(twins, twin => Assert.False(family.Covers([new(0, 1, [twin]), new(0, 1, [5, twin])], spared: [5])));
    }

    private static Design DesignOf(Instance graph, int[] edges, double stretch, int faults) =>
        new(new(graph.ToGraph().Flat, graph.Fail, faults, stretch), edges);

    private static void AssertSound(FaultModel model, Func<Design, int[], Random, int[]> notProvedSafe)
    {
        int proved = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            int faults = random.Next(model.HasManyRisks() ? 2 : 4);
            Instance graph = Instances.Make(model, Instances.Shapes[seed % 6], model == FaultModel.Nodes ? 12 : 20, seed);
            double stretch = ((double[])[1.5, 3, 5, double.PositiveInfinity])[random.Next(4)];
            int[] kept = [.. graph.Build(stretch, faults).EdgeIndices.Where(_ => random.Next(8) > 0)];
            int[] others = [.. Enumerable.Range(0, graph.Links.Count).Except(kept).Where(edge => graph.Links[edge].U != graph.Links[edge].V)];
            if (others.Length > 0)
            {
                int[] safe = [.. others.Except(notProvedSafe(DesignOf(graph, kept, stretch, faults), [.. others], random))];
                Assert.Empty(safe.Intersect(Oracle.BrokenEdges(graph, kept, stretch, faults)));
                proved += safe.Length;
            }
        }

        Assert.True(proved > 300, $"Only {proved} edges were proved safe.");
    }
}
