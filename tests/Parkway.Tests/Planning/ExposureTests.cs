namespace Parkway.Tests.Planning;

/// <summary>What a report says beside its guarantee, and what an audit says, against brute force.</summary>
public class ExposureTests
{
    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void SlowdownsAndAddedLengthsAreTrue(FaultModel model)
    {
        foreach (var (promise, design, report) in Reports(model))
        {
            Exposure<int, int> exposure = report.Exposure;
            int faults = Math.Max(1, promise.Faults);
            PairCase[] all = [.. (promise with { Faults = faults }).Cases(design)];
            PairCase[] covered = [.. all.Where(each => each.Failed.Length <= report.Faults)];
            double[][] healthy = promise.Distances(design, []);
            PairCase[] routes = [.. covered.Where(each => double.IsFinite(each.Distance))];
            var gains = routes.GroupBy(each => (each.U, each.V)).Select(pair => pair.Max(Gain)).ToList();

            Assert.True(exposure.IsExact);
            Truth.AssertClose(WorstSlowdown(all), exposure.WorstSlowdown);
            Truth.AssertClose(covered.Select(Extra).Append(0).Max(), exposure.WorstExtra);
            Assert.All(report.Failures, AssertRow);
            double[] largest = [.. gains.Where(gain => gain > 0).OrderDescending().Take(10)];
            Assert.Equal(largest.Length, exposure.Detours.Count);
            Assert.All(largest.Zip(exposure.Detours), pair => AssertDetour(pair.First, pair.Second));
            AssertBands(gains, exposure.AddedLengths, band => band.Worst);
            List<double> healthyGains = [.. routes.Where(each => each.Failed is []).Select(Gain)];
            AssertBands(healthyGains, exposure.AddedLengths, band => band.Healthy);

            double Gain(PairCase each) => report.IsAudit ? Over(each.Distance, healthy[each.U][each.V]) : Extra(each);

            bool IsLonger(PairCase each) =>
                double.IsFinite(each.Distance) && Over(each.Distance, healthy[each.U][each.V]) > 0;

            double WorstSlowdown(IEnumerable<PairCase> cases) =>
                cases.Where(IsLonger).Select(each => each.Distance / healthy[each.U][each.V]).Append(1).Max();

            void AssertRow(FailureImpact<int, int> row)
            {
                PairCase[] cases = [.. promise.Cases(design, Truth.Faults(row.Failure))];
                Truth.AssertClose(WorstSlowdown(cases), row.WorstSlowdown);
                Truth.AssertClose((double)cases.Count(IsLonger) / Math.Max(1, gains.Count), row.LengthenedShare);
                Truth.AssertClose((double)Lost(Truth.Faults(row.Failure)) / Math.Max(1, gains.Count), row.LostShare);
                if (row.Slowest is { } route)
                {
                    Truth.AssertClose(healthy[route.Source][route.Target], route.Baseline);
                }
            }

            int Lost(Fault[] failed)
            {
                double[][] after = promise.Distances(design, failed);
                return routes.Count(each => each.Failed is [] && double.IsInfinity(after[each.U][each.V])
                    && IsUp(promise.Graph, each.U, failed) && IsUp(promise.Graph, each.V, failed));
            }

            void AssertDetour(double gain, Detour<int, int> route)
            {
                double[][] distances = promise.Distances(design, Truth.Faults(route.Failure));
                Assert.Equal(gain, route.Distance - route.Baseline, 1e-8 * route.Distance);
                Truth.AssertClose(distances[route.Source][route.Target], route.Distance);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void BridgesAndCutNodesAreThoseThatRoutesDependOn(FaultModel model)
    {
        foreach (var (promise, design, report) in Reports(model))
        {
            PairCase[] routes = [.. promise.Cases(design, []).Where(each => double.IsFinite(each.Distance))];
            var bridges = report.Exposure.Bridges.Select(each => Split.Of(each.Element.Index, each));
            var cutNodes = report.Exposure.CutNodes.Select(each => Split.Of(each.Element, each));

            AssertSplits('e', design, [.. bridges]);
            AssertSplits('n', Enumerable.Range(0, promise.Graph.NodeCount), [.. cutNodes]);

            void AssertSplits(char kind, IEnumerable<int> elements, Split[] found)
            {
                Assert.Equal(found.Select(each => each.Share).OrderDescending(), found.Select(each => each.Share));
                foreach (int id in elements)
                {
                    double[][] ours = promise.Distances(design, [new(kind, id)]);
                    double[][] best = promise.Distances(promise.Links, [new(kind, id)]);
                    PairCase[] lost = [.. routes.Where(each => double.IsInfinity(ours[each.U][each.V]))
                        .Where(each => kind == 'e' || (each.U != id && each.V != id))];
                    var split = Array.Find(found, each => each.Id == id);
                    Truth.AssertClose((double)lost.Length / Math.Max(1, routes.Length), split.Share);
                    bool inputKeepsOne = lost.Any(each => double.IsFinite(best[each.U][each.V]));
                    Assert.Equal(inputKeepsOne, split.IsAvoidable);
                    Assert.Equal(lost.Any(each => double.IsInfinity(best[each.U][each.V])), split.SplitsInput);
                }
            }
        }
    }

    [Fact]
    public void HopsAndLoadsAreThoseOfTheBestRoutes()
    {
        for (int seed = 0; seed < 2 * Promise.Mixes; seed++)
        {
            // With weights that are distinct powers of two, a route's length spells out its links.
            var drawn = Promise.Make(FaultModel.EdgeColors, nodes: 9, mostLinks: 26, seed);
            List<Link> links = [.. drawn.Graph.Links.Select((link, edge) => link with { Weight = 1 << edge })];
            Promise promise = drawn with { Graph = drawn.Graph with { Links = links } };
            int[] design = [.. promise.Links.Where(edge => edge % 4 > 0)];
            PairCase[] routes = [.. promise.Cases(design, []).Where(each => double.IsFinite(each.Distance))];

            var exposure = Planner.Report(promise.ToGraph(), design, promise.Options<ReportOptions>()).Exposure;

            int[] hops = [.. routes.Select(route => LinksOf(route).Count()).DefaultIfEmpty()];
            Assert.Equal(hops.Max(), exposure.MaxHops);
            Truth.AssertClose(hops.Average(), exposure.MeanHops);
            Assert.Equal(Shares(LinksOf), exposure.EdgeLoads.Select(load => (load.Element.Index, load.Share)));
            Assert.Equal(Shares(RelaysOf), exposure.NodeLoads.Select(load => (load.Element, load.Share)));

            IEnumerable<int> LinksOf(PairCase route) => design.Where(edge => ((int)route.Distance & (1 << edge)) != 0);

            IEnumerable<int> RelaysOf(PairCase route) =>
                LinksOf(route).SelectMany(edge => new[] { links[edge].U, links[edge].V }).Except([route.U, route.V]);

            IEnumerable<(int, double)> Shares(Func<PairCase, IEnumerable<int>> parts) =>
                from count in routes.SelectMany(parts).CountBy(part => part)
                orderby count.Value descending, count.Key
                select (count.Key, (double)count.Value / routes.Length);
        }
    }

    [Fact]
    public void AnAuditLeadsWithTheWorstAndListsTheSlowestCombination()
    {
        for (int seed = 0; seed < 150; seed++)
        {
            Instance graph = Promise.Make(FaultModel.Edges, nodes: 8, mostLinks: 13, Promise.Mixes * seed).Graph;

            var audit = Planner.Audit(graph.ToGraph(), new() { Faults = 2, Combinations = 4 });
            var unlisted = Planner.Audit(graph.ToGraph(), new() { Faults = 2, Combinations = 0 });

            var singles = audit.Failures.Where(row => row.Failure.Count == 1).ToList();
            var ranks = singles.ConvertAll(row => (row.CutOffInInput.Count, row.WorstSlowdown));
            Assert.Equal(ranks.OrderDescending(), ranks);
            Assert.Equal(singles.Count(row => row.CutOffInInput.Count > 0), audit.Exposure.FailuresThatCutOff);
            Assert.InRange(audit.Failures.Count(row => row.Failure.Count == 2), 1, 4);
            Truth.AssertClose(unlisted.Exposure.WorstSlowdown, audit.Exposure.WorstSlowdown);
            Truth.AssertClose(audit.Exposure.WorstSlowdown, audit.Failures.Max(row => row.WorstSlowdown));
        }
    }

    [Fact]
    public void ASampleIsTheSameAtAnyThreadCountAndStillFindsEachSlowdown()
    {
        ColoredGraph<int, int> grid = Grid(side: 20);
        Exposure<int, int> whole = Planner.Audit(grid).Exposure;

        var one = Planner.Audit(grid, new() { Effort = 0.025, Threads = 1 });
        var three = Planner.Audit(grid, new() { Effort = 0.025, Threads = 3 });
        Exposure<int, int> few = Planner.Audit(grid, new() { Effort = 0.003 }).Exposure;
        var tiny = Planner.Audit(grid, new() { Effort = 0.0002 });

        Assert.Equal(System.Text.Json.JsonSerializer.Serialize(one), System.Text.Json.JsonSerializer.Serialize(three));
        Assert.Equal((true, false), (whole.IsExact, one.Exposure.IsExact));
        Assert.InRange(one.Exposure.FollowedShare, 0.02, 0.6);
        Assert.InRange(few.SampledShare, 0.05, 0.6);
        Assert.Equal(whole.MeanHops, few.MeanHops, 0.1 * whole.MeanHops);
        Assert.True(one.Exposure.HasExactRows);
        Assert.Equal(Slowdowns(Planner.Audit(grid)), Slowdowns(one));
        Assert.False(tiny.Exposure.HasExactRows);

        // The one bridge is the heaviest link, and gets a row although most links get none.
        Assert.True(tiny.OmittedFailures > 500);
        Assert.Equal([grid.Edges.Count - 1], tiny.Failures[1].Failure.EdgeIndices);

        static Dictionary<string, double> Slowdowns(FailureReport<int, int> report) =>
            report.Failures.ToDictionary(row => row.Failure.ToString(), row => Math.Round(row.WorstSlowdown, 9));
    }

    [Fact]
    public void ASampledSourceThatIsCutOffStandsOnlyForItself()
    {
        // Each of 300 nodes hangs on a hub by one arc each way, which carries one route in 301.
        var builder = new GraphBuilder<int, int>();
        for (int node = 1; node <= 300; node++)
        {
            builder.AddEdge(node, 0);
            builder.AddEdge(0, node);
        }

        Exposure<int, int> exposure = Planner.Audit(builder.Build().AsDirected(), new() { Effort = 0.002 }).Exposure;

        Assert.False(exposure.HasExactSplits);
        Assert.InRange(exposure.Bridges[0].Share, 0.9 / 301, 1.1 / 301);
    }

    [Fact]
    public void ASampleKnowsTheDetoursThatRowsName()
    {
        var audit = Planner.Audit(Grid(side: 20), new() { Effort = 0.025 });

        double named = audit.Failures.Max(row => row.Slowest?.Distance - row.Slowest?.Baseline).Value;
        Assert.True(audit.Exposure.Detours[0].Distance - audit.Exposure.Detours[0].Baseline >= named);
    }

    [Fact]
    public void NodesAtRiskAreNoFewerThanOneFailureCutsOff()
    {
        var path = new GraphBuilder<int, int>();
        for (int node = 0; node < 3000; node++)
        {
            path.AddEdge(node, node + 1);
        }

        Exposure<int, int> exposure = Planner.Audit(path.Build(), new() { Effort = 0.0001 }).Exposure;

        Assert.InRange(exposure.CutOffInAnyDesign.Count, 1500, 3001);
    }

    private static bool IsUp(Instance graph, int node, Fault[] failed) =>
        !failed.Contains(new('n', node)) && !graph.NodeColors[node].Any(color => failed.Contains(new('c', color)));

    private static double Over(double distance, double baseline) =>
        distance > baseline * (1 + 1e-9) ? distance - baseline : 0;

    private static double Extra(PairCase each) => Over(each.Distance, each.Best);

    private static void AssertBands(List<double> gains, IReadOnlyList<LengthBand> bands, Func<LengthBand, double> share)
    {
        Assert.Equal(gains.Count > 0 ? 1 : 0, bands.Sum(share), 1e-9);
        foreach (var (place, band) in bands.Index())
        {
            double within = gains.Count(gain => gain <= band.UpTo * (1 + 1e-9));
            Assert.Equal(within / gains.Count, bands.Take(place + 1).Sum(share), 1e-9);
        }
    }

    /// <summary>Under each mix of requirements: a valid design, a random one, and an audit.</summary>
    private static IEnumerable<(Promise, int[], FailureReport<int, int>)> Reports(FaultModel model)
    {
        for (int seed = 0; seed < Promise.Mixes + 3; seed++)
        {
            var promise = Promise.Make(model, nodes: 7, mostLinks: 16, seed < Promise.Mixes ? seed : 16 * seed);
            ColoredGraph<int, int> graph = promise.ToGraph();
            ReportOptions options = promise.Options<ReportOptions>() with { Combinations = 3 };
            int[] built = Spanner.Build(graph, promise.Options<SpannerOptions>()).Kept;
            int[] random = [.. promise.Links.Where(edge => (edge + seed) % 3 > 0)];
            yield return (promise, built, Planner.Report(graph, built, options));
            yield return (promise, random, Planner.Report(graph, random, options));
            yield return (promise, promise.Links, Planner.Audit(graph, options));
        }
    }

    /// <summary>A grid with random weights, and last a heavy link to a node of its own.</summary>
    private static ColoredGraph<int, int> Grid(int side)
    {
        var random = new Random(1);
        var builder = new GraphBuilder<int, int>();
        for (int node = 0; node < side * side; node++)
        {
            int[] neighbors = [node % side > 0 ? node - 1 : -1, node - side];
            foreach (int other in neighbors.Where(other => other >= 0))
            {
                builder.AddEdge(node, other, 1 + random.NextDouble());
            }
        }

        builder.AddEdge(0, side * side, 9);
        return builder.Build();
    }

    private readonly record struct Split(int Id, double Share, bool IsAvoidable, bool SplitsInput)
    {
        public static Split Of<T>(int id, WeakPoint<T> point) =>
            new(id, point.Share, point.IsAvoidable, point.SplitsInput);
    }
}
