using System.Globalization;
using System.Text.RegularExpressions;
using Parkway.Formats;
using Parkway.Formats.Tunnels;

namespace Parkway.Tests.Exports;

/// <summary>What stays the same from one WireGuard export to the next, and what rounding to costs does.</summary>
public class WireGuardReplanningTests : WireGuardScratch
{
    [Fact]
    public void AnUnchangedLinkKeepsItsFilesEvenInAFreshFolder()
    {
        SaveNodes("a", "b", "c", "d", "e");
        Export(["a,b,1,x|y", "a,b,2,z", "b,c,3,x", "c,d,4,x", "a,c,5,y"], "before").Exits(0);
        SaveNodes("e", "c", "b", "a");

        Outcome outcome = Export(["e,a,9,x", "c,a,4.5,y", "c,b,3.5,x", "b,a,0.1,new", "b,a,7,y|x"], "after").Exits(0);

        var same = TunnelFiles("before").Intersect(TunnelFiles("after"));
        Assert.Equal(
            ["a b", "a c", "b a", "b c", "c a", "c b"],
            same.Select(file => Regex.Replace(file.Key, @"/pw\d{4}-|\.conf", " ").Trim()).Order());
        Assert.Contains("Parallel links, as between 'a' and 'b'", outcome.Error);
    }

    [Fact]
    public void ALinkWhoseColorsChangeKeepsItsTunnelAndTheSummaryCountsTheRest()
    {
        SaveNodes("a", "b", "c", "d");
        Export(["a,b,1,x", "a,b,2,y", "b,c,3,x", "c,d,4,x"]).Exits(0);
        Dictionary<string, string> before = TunnelFiles();
        Save("nodes.csv", File.ReadAllText(PathOf("nodes.csv")).Replace(KeyOf("c"), KeyOf("new")));

        Outcome outcome = Export(["a,b,1,x|duct", "a,b,2,y", "b,c,3,", "a,d,4,x"]).Exits(0);

        Assert.Equal(5, TunnelFiles().Intersect(before).Count());
        Assert.Contains("2 unchanged, 1 changed, 1 new and 1 gone", outcome.Error);
    }

    [Fact]
    public void TheOrderOfRowsChangesNoByte()
    {
        string[] rows = ["a,b,1,x", "a,b,2,x", "b,c,3,x", "a,c,5,y"];
        SaveNodes("a", "b", "c");

        Export(rows, "before").Exits(0);
        Export(Enumerable.Reverse(rows), "after").Exits(0);

        Assert.Equal(Files("before"), Files("after"));
        Assert.Equal(8, TunnelFiles("after").Count);
    }

    /// <summary>The links from the hub to these two nodes both hash to 778.</summary>
    [Theory]
    [InlineData("n30", "n149")]
    [InlineData("n149", "n30")]
    public void OfTwoLinksThatCollideTheNewOneStepsAsideAndStaysThere(string old, string added)
    {
        SaveNodes("hub", old, added);
        Export([$"hub,{old},1,x"]).Exits(0);
        Dictionary<string, string> alone = TunnelFiles();

        Export([$"hub,{old},1,x", $"hub,{added},1,x"]).Exits(0);
        Dictionary<string, string> together = TunnelFiles();
        Export([$"hub,{added},1,x"]).Exits(0);

        Assert.Equal("20778", Setting(together[$"hub/pw0778-{old}.conf"], "ListenPort"));
        Assert.Equal("20779", Setting(together[$"hub/pw0779-{added}.conf"], "ListenPort"));
        Assert.Equal(together, alone.Concat(TunnelFiles()).ToDictionary());
    }

    /// <summary>These two names hash to the same router id.</summary>
    [Theory]
    [InlineData("r84781", "r133365")]
    [InlineData("r133365", "r84781")]
    public void OfTwoNodesThatCollideTheNewOneStepsAside(string old, string added)
    {
        long IdOf(string node) => (long)ReadIndex()["nodes"].AsArray().Single(n => (string)n["id"] == node)["number"];
        SaveNodes("hub", old, added);
        Export([$"hub,{old},1,x"]).Exits(0);
        long before = IdOf(old);

        Export([$"hub,{old},1,x", $"hub,{added},1,x"]).Exits(0);

        Assert.Equal((before, before + 1), (IdOf(old), IdOf(added)));
    }

    [Fact]
    public void CrowdedNumbersStayDistinctAtEachNodeAndNeverMove()
    {
        var random = new Random(1);
        int[] nodes = [0, 1, 2, 3, 4, 5];
        (string Name, int[] Places)[] all =
            [.. from a in nodes from b in nodes where a < b select ($"{a}-{b}", new[] { a, b })];
        Dictionary<string, long> earlier = [];
        for (int round = 0; round < 100; round++)
        {
            // A link meets at most eight others, so nine numbers are just enough.
            var links = Array.FindAll(all, _ => random.Next(5) > 0);
            long[] numbers = Numbering.Assign(links, count: 9, earlier);

            Assert.Distinct(links.SelectMany((link, i) => link.Places.Select(node => (node, numbers[i]))));
            Assert.All(links, (link, i) => Assert.Equal(earlier.GetValueOrDefault(link.Name, numbers[i]), numbers[i]));
            earlier = links.Zip(numbers).ToDictionary(link => link.First.Name, link => link.Second);
        }
    }

    [Fact]
    public void CostsKeepTheirUnitWhileTheHeaviestLinkHoversAtALimit()
    {
        SaveNodes("a", "b", "c");
        (int Cost, bool Warns) CostBeside(int heaviest)
        {
            Outcome outcome = Export(["a,b,1.7,x", $"b,c,{heaviest},x"]).Exits(0);
            return (CostOf("a", "b"), outcome.Error.Contains("warning: An OSPF cost"));
        }

        int[] drift = [60, 65, 66, 65, 7, 6];

        Assert.Equal(
            [(1700, false), (1700, false), (170, true), (170, false), (170, false), (17000, true)],
            drift.Select(CostBeside).ToArray());
    }

    [Theory]
    [InlineData(1, 1e-300, 1e-290)]
    [InlineData(2, 0, 1)]
    [InlineData(3, 1, 70)]
    [InlineData(4, 1, 7e4)]
    [InlineData(5, 1e280, 1e284)]
    public void RoutesByCostStayWithinTheStatedBounds(int seed, double lightest, double heaviest)
    {
        var random = new Random(seed);
        int[] nodes = [.. Enumerable.Range(0, 6)];
        List<Link> links =
        [
            .. from a in nodes
               from b in nodes
               where a < b
               select new Link(a, b, b == 5 ? heaviest : lightest * (1 + (3 * random.NextDouble())), []),
        ];
        SaveNodes(nodes.Select(node => $"n{node}"));
        Export(links.Select(link => FormattableString.Invariant($"n{link.U},n{link.V},{link.Weight},x"))).Exits(0);
        using var file = NetworkFile.Read(PathOf("links.csv"), new() { Nodes = PathOf("nodes.csv") });

        WireGuardExport export = new Exporter(file, Enumerable.Range(0, links.Count)).WriteWireGuard(PathOf("out"));

        Dictionary<Link, int> costs = links.ToDictionary(link => link, link => CostOf($"n{link.U}", $"n{link.V}"));
        Assert.All(costs.Values, cost => Assert.InRange(cost, 1, 65534));
        Assert.InRange(costs.Values.Max(), 6554, 65534);
        Assert.Equal(lightest == 0, export.RoundingStretch is null);

        // Under some failure any two routes may be the only ones, so the bounds must hold between all of them.
        (int Cost, double Length, int Hops)[] routes =
        [
            .. Routes(links, 0, [0])
                .Select(route => (route.Sum(link => costs[link]), route.Sum(link => link.Weight), route.Length)),
        ];
        foreach (var (taken, other) in from a in routes from b in routes where a.Cost <= b.Cost select (a, b))
        {
            Assert.True(taken.Length <= (other.Length + (other.Hops * export.RoundingPerHop)) * (1 + 1e-11));
            Assert.False(taken.Length > other.Length * export.RoundingStretch * (1 + 1e-11));
        }
    }

    [Theory]
    [InlineData("1.7", "40", "in steps of 0.001. Rounding lengthens no route.")]
    [InlineData("0", "0", "in steps of 1. Rounding lengthens no route.")]
    [InlineData("1.25", "700", "steps of 0.1. Rounding adds to a route at most 0.05 for each hop of the shortest, "
        + "and at most 4%.")]
    [InlineData("0", "700", "at most 0.1 for each hop of the shortest.")]
    public void TheCommandStatesTheBound(string light, string heavy, string expected)
    {
        SaveNodes("a", "b", "c");

        Assert.Contains(expected, Export([$"a,b,{light},x", $"b,c,{heavy},x"]).Exits(0).Error);
    }

    [Fact]
    public void NoRouteCostsMoreThanOspfCanCount()
    {
        double[] path = [.. Enumerable.Repeat(6.0, 300)];

        Assert.Equal(60000, new OspfCosts(path, nodeCount: 280, earlierUnit: null).Of(6));
        Assert.Equal(6000, new OspfCosts(path, nodeCount: 281, earlierUnit: null).Of(6));
    }

    /// <summary>All routes to node 1 that pass no node twice.</summary>
    private static IEnumerable<Link[]> Routes(List<Link> links, int node, int[] visited) => node == 1
        ? [[]]
        : from link in links
          let next = link.U + link.V - node
          where (link.U == node || link.V == node) && !visited.Contains(next)
          from rest in Routes(links, next, [.. visited, next])
          select (Link[])[link, .. rest];

    private int CostOf(string node, string peer)
    {
        Match line = Regex.Match(File.ReadAllText(PathOf($"out/{node}/bird.conf")), $"-{peer}\" .* cost (\\d+);");
        return int.Parse(line.Groups[1].Value, CultureInfo.InvariantCulture);
    }
}
