using Parkway.Model;
using Parkway.Search;
using Parkway.Solvers.CutOffs;

namespace Parkway.Tests.Planning;

/// <summary>Counting the cases that a design cuts off, and the search for few of them.</summary>
public class CutOffTests
{
    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void CountsAndGainsAreExact(FaultModel model)
    {
        foreach (int seed in Outlay.SeedsFor(model))
        {
            var outlay = Outlay.Make(model, nodes: 6, mostLinks: 15, seed);
            int faults = model == FaultModel.Edges ? 2 : outlay.Promise.Faults;
            outlay = outlay with { Promise = outlay.Promise with { Faults = faults } };
            int[] design = outlay.Previous;
            int cases = outlay.CutOffCases(design);
            var gains = new double[outlay.Promise.Graph.Links.Count];

            CutOffCount count = CounterFor(outlay.Promise).Count(design, work: 1e9, gains);

            Assert.Equal(new(cases, IsEstimate: false), count);
            Assert.All(gains, (gain, edge) => Assert.Equal(cases - outlay.CutOffCases([.. design, edge]), gain));
        }
    }

    [Fact]
    public void ASampleIsFlaggedAndNearTheCount()
    {
        var promise = new Promise(Instances.Make(FaultModel.Edges, Shape.Euclidean, 30, seed: 1), 1, Faults: 3);
        int[] design = [.. promise.Graph.Build(stretch: 9, faults: 1).EdgeIndices];
        CutOffCounter counter = CounterFor(promise);

        CutOffCount exact = counter.Count(design, work: 1e9);
        CutOffCount sampled = counter.Count(design, work: 2e6);

        Assert.Equal((false, true), (exact.IsEstimate, sampled.IsEstimate));
        Assert.InRange(sampled.Cases, 0.8 * exact.Cases, 1.2 * exact.Cases);
    }

    [Fact]
    public void LinksGoWhereTheyCoverTheMostBridges()
    {
        // Three arms of three links leave a hub. One more link does most between two tips.
        var builder = new GraphBuilder<int>();
        int[] keep = [.. Enumerable.Range(1, 9).Select(node => builder.AddEdge(Math.Max(0, node - 3), node))];
        foreach (int[] pair in Oracle.Subsets([.. Enumerable.Range(0, 10)], 2).Where(set => set.Length == 2))
        {
            builder.AddEdge(pair[0], pair[1]);
        }

        var result = Spanner.Optimize(builder.Build(), new() { Keep = keep, Budget = 1, Effort = 0.1 });

        Assert.Equal((1 * 9) + (2 * 8) + (3 * 7), result.Budget.CutOffCases);
        Assert.Equal(double.PositiveInfinity, result.Budget.StretchBound);
        Assert.Equal(
            "10 edges kept of 54 candidates, with no guarantee: 1 spent on a design that cuts off 46 cases",
            result.ToString());
    }

    [Fact]
    public void AWholeRouteIsBoughtWhereNoLinkGainsAlone()
    {
        var builder = new GraphBuilder<int>();
        for (int node = 0; node < 40; node++)
        {
            builder.AddEdge(node, node + 1);
        }

        RequiredPair[] pairs = [new(0, 20), new(30, 38)];

        var result = Spanner.Optimize(builder.Build(), new() { Pairs = pairs, Faults = 0, Budget = 9, Effort = 0.1 });

        Assert.Equal(Enumerable.Range(30, 8), result.Design.EdgeIndices);
    }

    private static CutOffCounter CounterFor(Promise promise)
    {
        FlatGraph graph = promise.ToGraph().Flat;
        StatedGuarantee guarantee = promise.Options<OptimizeOptions>().GuaranteeIn(graph);
        var workers = new Parkway.Support.Workers(1, default);
        return new(Problems.Of(graph, guarantee.ConnectivityOnly(), workers), guarantee, workers);
    }
}
