namespace Parkway.Tests.Planning;

public class RouteAndSweepTests
{
    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void RoutesAgreeWithBruteForce(FaultModel model)
    {
        for (int seed = 0; seed < 24; seed++)
        {
            Instance graph = Instances.Make(model, Instances.Shapes[seed / 4], 9, seed);
            int[] subgraph = Truth.SomeSubgraph(graph, 3, 0, seed);
            Fault[] failed = new Random(seed).GetItems([.. Oracle.FaultSets(graph, 1)], 2).SelectMany(set => set).ToArray();
            int[] Ids(char kind) => [.. failed.Where(fault => fault.Kind == kind).Select(fault => fault.Id)];
            var truth = new Truth(graph, subgraph, failed);
            foreach (var (from, to) in Enumerable.Range(0, 81).Select(pair => (pair / 9, pair % 9)))
            {
                var routes = Planner.Route(graph.ToGraph(), subgraph, from, to, new() { Colors = Ids('c'), Nodes = Ids('n'), EdgeIndices = Ids('e') });

                bool down = truth.Down.Contains(from);
                AssertRoute(graph, subgraph, failed, (from, to), down ? double.PositiveInfinity : truth.Kept[from][to], routes.Kept);
                AssertRoute(graph, Truth.All(graph), failed, (from, to), down ? double.PositiveInfinity : truth.Best[from][to], routes.Best);
                Truth.AssertClose(truth.Stretch(from, to), routes.Stretch);
            }
        }
    }

    [Fact]
    public void UnknownNamesAreRefused()
    {
        var graph = Instances.Make(FaultModel.EdgeColors, Shape.Unit, 5, 1).ToGraph();

        Assert.Throws<ArgumentException>("target", () => Planner.Route(graph, [], 0, 9));
        Assert.Throws<ArgumentException>("failure", () => Planner.Route(graph, [], 0, 1, new() { Colors = [99] }));
        Assert.Throws<ArgumentException>("failure", () => Planner.Route(graph, [], 0, 1, new() { Nodes = [99] }));
        Assert.Throws<ArgumentOutOfRangeException>("failure", () => Planner.Route(graph, [], 0, 1, new() { EdgeIndices = [99] }));
    }

    [Fact]
    public void AFailureNamesColorsAsTheBuilderComparesThem()
    {
        var network = new GraphBuilder<string>(colorComparer: StringComparer.OrdinalIgnoreCase);
        network.AddEdge("a", "b", 1, "Duct");
        network.AddEdge("a", "b", 2, "Bridge");

        Assert.Equal(2, Planner.Route(network.Build(), [0, 1], "a", "b", new() { Colors = ["DUCT"] }).Best.Distance);
    }

    [Fact]
    public void ASweepHasTheGreedyAtEveryPoint()
    {
        Instance graph = Instances.Make(FaultModel.EdgeColors, Shape.Euclidean, 12, 1);

        var points = Planner.Sweep(graph.ToGraph(), [1.5, 3], [0, 1, 2]);

        Assert.Equal([(1.5, 0), (1.5, 1), (1.5, 2), (3, 0), (3, 1), (3, 2)], points.Select(point => (point.Stretch, point.Faults)));
        foreach (var point in points)
        {
            List<int> greedy = Oracle.Greedy(graph, point.Stretch, point.Faults);
            Assert.Equal(greedy.Count, point.Edges);
            Truth.AssertClose(greedy.Sum(edge => graph.Links[edge].Weight), point.Weight);
        }
    }

    private static void AssertRoute(Instance graph, int[] allowed, Fault[] failed, (int, int) ends, double distance, Route<int, int> route)
    {
        Truth.AssertClose(distance, route?.Distance ?? double.PositiveInfinity);
        if (route is null)
        {
            return;
        }

        Assert.Equal(ends, (route.Nodes[0], route.Nodes[^1]));
        Truth.AssertClose(distance, route.Edges.Sum(edge => graph.Links[edge.Index].Weight));
        Assert.All(route.Edges, edge => Assert.True(allowed.Contains(edge.Index) && Oracle.Survives(graph, edge.Index, failed)));
        Assert.All(route.Edges, (edge, hop) => Assert.Equal(new[] { edge.Source, edge.Target }.Order(), route.Nodes.Skip(hop).Take(2).Order()));
        Assert.Equal(
            route.Edges.SelectMany(edge => graph.Links[edge.Index].Colors).Union(route.Nodes.SelectMany(node => graph.NodeColors[node])).Order(),
            route.Colors.Order());
    }
}
