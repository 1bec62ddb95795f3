using Parkway.Formats.Networks;

namespace Parkway.Tests.Cli;

/// <summary>The sizes that independent implementations gave, at stretch 3, on the shared inputs.</summary>
public class ReferenceTests : Scratch
{
    [Theory]
    [InlineData("random", false, new[] { 1494, 1956, 2366 }, new[] { 54813, 79375, 95226 })]
    [InlineData("random", true, new[] { 1494, 1943, 2349 }, new[] { 54813, 76523, 92878 })]
    [InlineData("euclid", false, new[] { 1200, 2054, 2735 }, new[] { 50135, 82974, 103877 })]
    [InlineData("euclid", true, new[] { 1200, 2254, 3207 }, new[] { 50135, 77243, 97058 })]
    [InlineData("unit", false, new[] { 8841, 10437, 11807 }, new[] { 53795, 76869, 93262 })]
    public void CompleteWorkloads(string kind, bool nodeColors, int[] greedy, int[] parks)
    {
        Programs.External("python3", Repository.Shared("tools/make_workload.py"), kind, "1000", Folder).Exits(0);
        using Network network = NetworkReader.Read(PathOf("edges.csv"), nodeColors ? new() { Nodes = PathOf("nodes.csv"), NodeColors = ["zone"] } : new());
        AssertSizes(network, greedy, parks);
    }

    /// <summary>Another search found these costs, and an integer solver proved the first two.</summary>
    [Theory]
    [InlineData("-t 2 --cost price", 35_452)]
    [InlineData("-t 1.5", 140)]
    [InlineData("-t 3", 102)]
    public void KnownOptima(string guarantee, int cost)
    {
        Repository.Need(Exact.OrToolsSolver.IsSupported, "OR-Tools for this platform");
        Programs.External("python3", Repository.Shared("tools/make_planning.py"), Folder).Exits(0);
        string[] colors = ["--nodes", PathOf("clouds-nodes.csv"), "--node-color", "risk"];
        string[] job = [PathOf("clouds.csv"), "--weight", "latency", .. colors, .. guarantee.Split(' ')];

        Outcome found = Programs.Run(["optimize", .. job, "--exact", "-o", PathOf("mesh.csv"), "--json"]).Exits(0);

        Assert.Equal((cost, cost), (found["cost"], found["lowerBound"]));
        Programs.Run(["verify", .. job, PathOf("mesh.csv"), "--plain"]).Exits(0);
    }

    [Fact]
    public void SparseWorkload()
    {
        Programs.External("python3", Repository.Shared("tools/make_workload.py"), "random", "20000", Folder, "--edges", "1000000").Exits(0);
        using Network network = NetworkReader.Read(PathOf("edges.csv"), new());
        AssertSizes(network, [36773, 45456], []);
    }

    [Theory]
    [InlineData("wondernetwork/ping_grouped.csv --weight avg --nodes wondernetwork/servers-2020-07-19.csv --node-color country", 250, 31097, 89, new[] { 271, 375, 458 }, 8414)]
    [InlineData("openflights/flights.csv --edge-color airline", 3214, 34342, 566, new[] { 3524, 5673, 7116 }, 25399)]
    [InlineData("regional-srlg/links.csv --groups regional-srlg/groups.csv", 79, 108, 88, new[] { 95, 108, 108 }, 108)]
    [InlineData("multicloud/latency.csv --weight avg_rtt --nodes multicloud/regions.csv --node-color provider", 69, null, 3, new[] { 74, 118, 143 }, 2346)]
    public void RealNetworksBuildAndVerify(string input, int nodes, int? edges, int colors, int[] greedy, int parks)
    {
        string[] options = [.. input.Split(' ').Select(arg => arg.Contains('/') ? Repository.Shared($"data/{arg}") : arg), "--json"];
        string mesh = PathOf("mesh.csv");
        for (int faults = 0; faults < greedy.Length; faults++)
        {
            Outcome built = Programs.Run(["build", .. options, "-f", $"{faults}", "-o", mesh]).Exits(0);

            Assert.Equal((nodes, edges ?? built["edges"], colors, greedy[faults]), (built["nodes"], built["edges"], built["colors"], built["kept"]));
            Assert.Equal(greedy[faults], Programs.Run(["info", mesh, .. options[1..]])["edges"]);
            Programs.Run(["verify", .. options, mesh, "-f", $"{faults}"]).Exits(0);
        }

        Assert.InRange(Programs.Run(["build", .. options, "-a", "parks", "-o", mesh])["kept"], greedy[1], parks);
        Programs.Run(["verify", .. options, mesh]).Exits(0);
    }

    [Fact]
    public void TwoCountriesBreakTheWonderNetworkMesh()
    {
        string servers = Repository.Shared("data/wondernetwork/servers-2020-07-19.csv");
        string[] options = [Repository.Shared("data/wondernetwork/ping_grouped.csv"), "--weight", "avg", "--nodes", servers, "--node-color", "country"];
        Programs.Run(["build", .. options, "-o", PathOf("mesh.csv")]).Exits(0);

        var found = Programs.Run(["verify", .. options, PathOf("mesh.csv"), "-f", "2", "--json"]).Exits(1).Json.GetProperty("counterexample");

        Assert.Equal(2, found.GetProperty("faults").GetArrayLength());
        Assert.All(found.GetProperty("faults").EnumerateArray(), country => Assert.Contains($"\"{country.GetString()}\"", File.ReadAllText(servers)));
        Assert.True(found.GetProperty("distance").GetDouble() > found.GetProperty("allowed").GetDouble());
    }

    [Fact]
    public void PlanetLabWithNodeFaults()
    {
        using Network network = NetworkReader.Read(Repository.Shared("data/planetlab/PlanetLabData_1"), new());

        Assert.Equal(119805, network.Graph.Edges.Count);
        AssertSizes(network, [505, 969, 1449], [], FaultKinds.Nodes);
    }

    private static void AssertSizes(Network network, int[] greedy, int[] parks, FaultKinds fail = FaultKinds.Colors)
    {
        Assert.Equal(greedy, greedy.Select((_, faults) => Spanner.Build(network.Graph, new() { Faults = faults, Fail = fail }).Edges.Count));
        for (int faults = 0; faults < parks.Length; faults++)
        {
            var options = new SpannerOptions { Algorithm = SpannerAlgorithm.Parks, Faults = faults };
            Assert.InRange(Enumerable.Range(1, 2).Average(seed => Spanner.Build(network.Graph, options with { Seed = seed }).Edges.Count), greedy[faults], 1.1 * parks[faults]);
        }
    }
}
