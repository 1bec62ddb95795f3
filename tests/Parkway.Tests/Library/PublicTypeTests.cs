using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Parkway.Solvers;

namespace Parkway.Tests.Library;

/// <summary>Every public result prints itself, and every result and set of options turns into JSON.</summary>
public class PublicTypeTests
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly JsonSerializerOptions NamedLiterals =
        new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    private static readonly GuaranteeOptions[] InfiniteOptions =
    [
        new SpannerOptions { Stretch = Infinity, Paper = new() { Alpha = 2.5 }, TimeLimit = TimeSpan.FromHours(1) },
        new VerifyOptions { Stretch = Infinity, Plain = true },
        new ReportOptions { Stretch = Infinity, Effort = Infinity },
        new OptimizeOptions { Stretch = Infinity, Effort = Infinity, MaxDegree = 4, TimeLimit = TimeSpan.FromHours(1) },
    ];

    [Fact]
    public void EveryPublicTypeHasASample()
    {
        Type[] neitherResultsNorOptions = [typeof(GraphBuilder<>), typeof(GraphBuilder<,>)];
        var sampled = Samples().Select(sample => sample.GetType())
            .Select(type => type.IsGenericType ? type.GetGenericTypeDefinition() : type);

        var required = typeof(Spanner).Assembly.GetExportedTypes()
            .Where(type => !type.IsAbstract && !type.IsEnum && !type.IsAssignableTo(typeof(Exception)))
            .Except(neitherResultsNorOptions);

        Assert.Equal(required.Select(type => type.Name).Order(), sampled.Select(type => type.Name).Distinct().Order());
    }

    [Fact]
    public void ResultsPrintWhatTheyFoundInAnyCulture()
    {
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        odd.NumberFormat.NumberDecimalSeparator = "_";
        odd.NumberFormat.NumberGroupSeparator = "'";
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = odd;
        try
        {
            Assert.All(Results(), pair => Assert.Equal(pair.Text, pair.Result.ToString()));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void EverySampleSerializesAsItDoesWithNamedLiterals() => Assert.All(
        Samples(),
        sample => Assert.Equal(JsonSerializer.Serialize(sample, NamedLiterals), JsonSerializer.Serialize(sample)));

    [Fact]
    public void InfinityIsAStringAndOtherNumbersAreNot()
    {
        JsonElement json = JsonSerializer.SerializeToElement(Spanner.Verify(Carriers(), []));

        Assert.Equal("Infinity", json.GetProperty("Counterexample").GetProperty("Distance").GetString());
        Assert.Equal(22.5, json.GetProperty("Counterexample").GetProperty("Allowed").GetDouble());
    }

    [Fact]
    public void OptionsReadBack()
    {
        Assert.All(InfiniteOptions, options => Assert.Equal(
            options,
            JsonSerializer.Deserialize(JsonSerializer.Serialize<object>(options), options.GetType())));
        var quoted = JsonSerializer.Deserialize<VerifyOptions>("""{"stretch":"2"}""", JsonSerializerOptions.Web);
        Assert.Equal(2, quoted.Stretch);
    }

    private static object[] Samples() =>
        [.. Results().Select(pair => pair.Result), .. InfiniteOptions, new PaperOptions(), Carriers().Edges[0]];

    private static ColoredGraph<string, string> Carriers()
    {
        var network = new GraphBuilder<string>();
        network.AddEdge("FRA", "AMS", 7.5, "North");
        network.AddEdge("AMS", "LON", 8, "North");
        network.AddEdge("FRA", "PAR", 9, "West");
        network.AddEdge("PAR", "LON", 8, "West");
        network.AddEdge("FRA", "LON", 14, "Channel");
        return network.Build();
    }

    /// <summary>Results with their text. Each property that can be infinite is so in one of them.</summary>
    private static (object Result, string Text)[] Results()
    {
        var graph = Carriers();
        var spanner = Spanner.Build(graph, new() { Stretch = 1.5 });
        var connected = new SpannerOptions { Stretch = Infinity, Faults = 0 };
        var report = Planner.Report(graph, [0, 1], connected);
        var simulation = Simulator.Run(graph, NetworkModel.Local);
        var certificate = FaultToleranceGame.OptimalAlice<int>(faults: 1);
        certificate.Offer([1, 2]);
        var line = new GraphBuilder<double>();
        int[] hops = [.. Enumerable.Range(0, 1200).Select(node => line.AddEdge(node + 0.5, node + 1.5))];
        var mixed = new VerifyOptions { Faults = 2, Fail = FaultKinds.Edges | FaultKinds.Nodes };
        var north = new Failure<string, string> { Colors = ["North"] };
        RequiredPair pair = graph.GetPair("FRA", "LON");
        var priced = graph.WithCosts(edge => edge.Weight);
        OptimizeResult<string, string> Optimized(Answer answer) => new(priced, answer, spanner.Report().Guarantee);
        Exposure<string, string> exposure = spanner.Report().Exposure;
        var impossible = Optimized(new(null, Infinity, new([0], 1, [0, 2], 2)));
        return
        [
            (Optimized(new(spanner.Kept, 32.5, null) { IsOptimal = true }), $"{spanner}, at the optimal cost of 32.5"),
            (Optimized(new(spanner.Kept, 0, null)), $"{spanner}, at a cost of 32.5 where none is below 0"),
            (Optimized(new(null, 20.5, null)), "no design found for stretch 1.5 under 1 color fault"),
            (impossible,
                "no design exists for stretch 1.5 under 1 color fault: FRA needs at least 2 edges, and its cap is 1"),
            (impossible.Conflict, "FRA needs at least 2 edges, and its cap is 1"),
            (Optimized(new(null, Infinity, new([0, 1], null, [], 0))).Conflict,
                "the caps of FRA, AMS cannot all be met"),
            (new OptimizeProgress(32.5, 0, 0.5), "cost 32.5, at least 0"),
            (new OptimizeProgress(32.5, 20, 0.5) { Stretch = Infinity }, "stretch infinite, cost 32.5, at least 20"),
            (new DesignChanges([4], [0, 1]), "1 edge added and 2 removed"),
            (new BudgetOutcome { Spent = 2.5, Stretch = Infinity }, "2.5 spent on a stretch of infinite"),
            (new BudgetOutcome { StretchBound = Infinity, CutOffCases = 12, IsEstimate = true },
                "0 spent on a design that cuts off about 12 cases"),
            (Spanner.Optimize(graph, new() { Budget = 4 }),
                "4 edges kept of 5 candidates, for stretch 1.21428571429 under 1 color fault, "
                + "the lowest stretch within the budget"),
            (new OptimizeProgress(null, 20.5, null), "no design yet, at least 20.5"),
            (graph, "4 nodes, 5 edges, 3 colors"),
            (line.Build(), "1,201 nodes, 1,200 edges, 0 colors"),
            (spanner, "4 edges kept of 5 candidates, for stretch 1.5 under 1 color fault"),
            (Spanner.Build(graph, connected), "3 edges kept of 5 candidates, for connectivity without faults"),
            (spanner.Verify(), "Valid for stretch 1.5 under 1 color fault"),
            (Spanner.Verify(graph, [], connected),
                "Invalid for connectivity without faults: with nothing down, FRA - AMS has no route"),
            (Spanner.Verify(graph, spanner.EdgeIndices, new() { WorkLimit = 1 }),
                "Undecided for stretch 3 under 1 color fault: 1 edge reached the work limit"),
            (Spanner.Verify(graph, spanner.EdgeIndices, mixed),
                "Invalid for stretch 3 under 2 edge or node faults: with node AMS, node PAR down, "
                + "FRA - LON has no route"),
            (Spanner.Verify(graph, spanner.EdgeIndices, new() { Stretch = 1.2 }).Counterexample,
                "with color North down, FRA - LON has a route of 17 where 16.8 is allowed"),
            (spanner.Report(),
                "Valid for stretch 1.5 under 1 color fault: 4 edges kept of 5 candidates, "
                + "at least 4 edges needed, worst stretch found 1.21428571429"),
            (report,
                "Invalid for connectivity without faults: 2 edges kept of 5 candidates, "
                + "at least 3 edges needed, worst stretch found infinite"),
            (report.Failures[0],
                "with nothing down, the worst stretch is infinite for PAR - LON, "
                + "and the subgraph cuts off 1 node (PAR)"),
            (spanner.Report().Failures[0], "with nothing down, the worst stretch is 1.10714285714 for FRA - LON"),
            (Planner.Report(graph, [0, 1], new() { Stretch = 1, Slack = 2, Pairs = [pair] }).Failures[0].Tightest,
                "FRA - LON is 15.5 where 16 is allowed"),
            (Spanner.Build(graph, new() { Slack = 2.5, Pairs = [pair, new(0, 1, 9)], Faults = 0 }),
                "2 edges kept of 5 candidates, for the limits of 1 pair, and stretch 3 plus 2.5 between 1 pair, "
                + "without faults"),
            (graph.GetPair("FRA", "AMS", Infinity), "node 0 - node 1 at any length"),
            (graph.GetPair("FRA", "AMS", 7.5), "node 0 - node 1 within 7.5"),
            (Planner.Audit(graph),
                "Audit of 5 edges: nodes cut off by 2 single faults, worst slowdown 1.10714285714, "
                + "0 bridges, 0 cut nodes"),
            (report.Exposure, "nodes cut off by 3 single faults, worst slowdown 1, 2 bridges, 1 cut node"),
            (exposure.Detours[0], "FRA - LON is 17 against 14, with color North down"),
            (exposure.AddedLengths[0], "up to 0: 0.833333333333 of routes when healthy, and 0.833333333333 at worst"),
            (report.Exposure.NodeLoads[0], "AMS carries 0.333333333333 of routes"),
            (report.Exposure.CutNodes[0], "losing AMS cuts 0.333333333333 of routes, which other edges avoid"),
            (report.Failures[0].Down, "0 nodes"),
            (report.Needs[0], "FRA - AMS (edge 0, weight 7.5): Needed for FRA - AMS with nothing down"),
            (Planner.Report(graph, [0, 1, 2, 3, 4]).Needs[4], "FRA - LON (edge 4, weight 14): Spare"),
            (report.After, "2 edges of total weight 15.5"),
            (report.LowerBound, "at least 3 edges for connectivity without faults, with 0 irreplaceable edges"),
            (Planner.LowerBound(graph),
                "at least 4 edges for stretch 3 under 1 color fault, with 3 irreplaceable edges"),
            (new Failure<string, string> { Colors = ["two\nlines"], Nodes = ["FRA"], EdgeIndices = [3] },
                "color two lines, node FRA, edge 3"),
            (Planner.Route(graph, [0, 1], "FRA", "LON"),
                "FRA - AMS - LON (length 15.5, 2 hops), at stretch 1.10714285714"),
            (Planner.Route(graph, [0, 1], "FRA", "LON", north),
                "no route, where the whole graph has FRA - LON (length 14, 1 hop)"),
            (Planner.Route(graph, [0, 1], "FRA", "AMS", north), "no route, even in the whole graph"),
            (Planner.Route(line.Build(), hops, 0.5, 1200.5).Kept,
                "0.5 - 1.5 - 2.5 - 3.5 - 4.5 - 5.5 - 6.5 - ... - 1200.5 (length 1200, 1,200 hops)"),
            (Planner.Sweep(graph, [Infinity], [1])[0],
                "4 edges of total weight 32.5, for connectivity under 1 color fault"),
            (simulation,
                "5 edges kept of 5 candidates, for stretch 3 under 1 color fault, "
                + "in 6 rounds with 52 messages and 2,155 bits"),
            (Spanner.Build(graph, new() { Algorithm = SpannerAlgorithm.WarmUp }).Levels,
                "2 levels: 10 decisions to keep, 0 decisions to drop, 0 postponements"),
            (certificate, "1 set kept, over 2 elements"),
        ];
    }
}
