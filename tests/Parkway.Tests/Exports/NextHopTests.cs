using System.Globalization;
using System.IO.Compression;
using Parkway.Formats;

namespace Parkway.Tests.Exports;

/// <summary>Follows the exported next hops, and holds them to Floyd-Warshall under every single fault.</summary>
public class NextHopTests : Scratch
{
    private const string Square = "source,target,weight,color\na,b,1,x\nb,c,1,y\nc,d,2,y\nd,a,2,y\n";

    private static readonly double[] Weights = [0, 0, 0.5, 1, 1, 2, 3];

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void HopsFormNoLoopAndGiveTheShortestDistance(bool directed, bool someDoNotRelay)
    {
        for (int seed = 0; seed < 15; seed++)
        {
            var random = new Random(seed);
            Promise network = MakeNetwork(random, directed, someDoNotRelay);
            int[] design = [.. network.Links.Where(_ => random.Next(4) > 0)];
            ILookup<string, string[]> rows = Export(network, design).ToLookup(row => row[0]);
            Dictionary<(int, int), (int?, double)> healthy = Parse(rows[""]);
            Assert.Equal(network.Graph.NodeCount * (network.Graph.NodeCount - 1), healthy.Count);

            Fault[][] faults = [.. Oracle.FaultSets(network.Graph, 1)];
            Assert.Empty(rows.Select(group => group.Key).Except(faults.Select(failed => NameOf(network, failed))));
            foreach (Fault[] failed in faults)
            {
                var table = new Dictionary<(int, int), (int?, double)>(healthy);
                foreach (var (pair, hop) in Parse(failed is [] ? [] : rows[NameOf(network, failed)]))
                {
                    Assert.NotEqual(healthy[pair], hop);
                    table[pair] = hop;
                }

                AssertLeadsAlongShortestRoutes(table, network, design, failed);
            }
        }
    }

    [Fact]
    public void TheCommandWritesHealthyRowsAndThenThoseThatDiffer()
    {
        string input = Save("in.csv", Square);

        Outcome outcome = Programs.Run("export", input, input, "--as", "next-hops", "-t", "2", "-f", "2").Exits(0);

        string[] rows = outcome.Output.TrimEnd().Split('\n');
        Assert.Equal(["down,node,destination,next_hop,distance", ",b,a,a,1", ",c,a,b,2", ",d,a,a,2"], rows[..4]);
        Assert.Equal(["x,b,a,c,5", "x,c,a,d,4", "y,c,a,,", "y,d,a,,"], rows[13..17].Order());
        Assert.Contains($"Wrote {rows.Length - 1} rows", outcome.Error);
        Assert.Contains("does not depend on --stretch.", outcome.Error);
        Assert.Contains("one fault at a time", outcome.Error);
    }

    [Fact]
    public void WithoutFaultsOnlyTheHealthyRowsAreWrittenAndTheNameChoosesTheFormat()
    {
        string input = Save("in.csv", Square);

        Outcome outcome = Programs.Run(
            "export", input, input, "--as", "next-hops", "-f", "0", "-o", PathOf("hops.tsv.gz"), "--json").Exits(0);

        using FileStream packed = File.OpenRead(PathOf("hops.tsv.gz"));
        using var text = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
        string[] rows = text.ReadToEnd().TrimEnd().Split('\n');
        Assert.Equal((13, "\tb\ta\ta\t1"), (rows.Length, rows[1]));
        Assert.Equal((12, 0), (outcome["rows"], outcome["singleFaults"]));
    }

    [Fact]
    public void AColorAndANodeOfOneNameAreRefusedOnlyIfBothCanFail()
    {
        string input = Save("in.csv", "source,target,color\na,b,b\nb,c,x\n");
        string[] export = ["export", input, input, "--as", "next-hops", "--fail"];

        Programs.Run([.. export, "colors,nodes"]).IsRefused("'b' names two things", "--fail");
        Assert.Contains("\nb,a,c,,\n", Programs.Run([.. export, "nodes"]).Exits(0).Output);
    }

    /// <summary>A ring names every node. Few nodes and few weights make for parallel links and ties.</summary>
    private static Promise MakeNetwork(Random random, bool directed, bool someDoNotRelay)
    {
        int count = random.Next(3, 9);
        int[] SomeColors(int oneIn) => [.. Enumerable.Range(0, 3).Where(_ => random.Next(oneIn) == 0)];
        Link Join(int from, int to) => new(from, to, Weights[random.Next(Weights.Length)], SomeColors(3));
        int[] nodes = [.. Enumerable.Range(0, count)];
        List<Link> links = [.. nodes.Select(node => Join(node, (node + 1) % count))];
        links.AddRange(nodes.Concat(nodes).Select(node => Join(node, (node + random.Next(1, count)) % count)));
        const FaultKinds Everything = FaultKinds.Colors | FaultKinds.Nodes | FaultKinds.Edges;
        return new(new([.. nodes.Select(_ => SomeColors(6))], links, Everything), Stretch: 1, Faults: 1)
        {
            Directed = directed,
            NoRelay = [.. nodes.Where(_ => someDoNotRelay && random.Next(3) == 0)],
        };
    }

    private static string NameOf(Promise network, Fault[] failed)
    {
        if (failed is not [{ Kind: 'e', Id: int edge }])
        {
            return failed is [Fault fault] ? $"{fault.Kind}{fault.Id}" : "";
        }

        List<Link> links = network.Graph.Links;
        var (from, to) = (links[edge].U, links[edge].V);
        int[] parallel = Array.FindAll(network.Links, other => Leads(network, links[other], from, to));
        string ordinal = parallel.Length > 1 ? $" #{Array.IndexOf(parallel, edge) + 1}" : "";
        return $"n{from} {(network.Directed ? "->" : "-")} n{to}{ordinal}";
    }

    private static bool Leads(Promise network, Link link, int from, int to) =>
        (link.U, link.V) == (from, to) || (!network.Directed && (link.V, link.U) == (from, to));

    private static Dictionary<(int, int), (int?, double)> Parse(IEnumerable<string[]> rows)
    {
        static int Node(string name) => int.Parse(name[1..], CultureInfo.InvariantCulture);
        return rows.ToDictionary(
            row => (Node(row[1]), Node(row[2])),
            row => row[3..] is ["", ""]
                ? ((int?)null, double.PositiveInfinity)
                : (Node(row[3]), double.Parse(row[4], CultureInfo.InvariantCulture)));
    }

    private static void AssertLeadsAlongShortestRoutes(
        Dictionary<(int, int), (int? Next, double Distance)> table, Promise network, int[] design, Fault[] failed)
    {
        double[][] shortest = network.Distances(design, failed);
        Link[] living =
            [.. design.Where(edge => Oracle.Survives(network.Graph, edge, failed)).Select(e => network.Graph.Links[e])];
        foreach (var ((source, target), (first, distance)) in table)
        {
            Assert.Equal(shortest[source][target], distance);
            double walked = first is null ? double.PositiveInfinity : 0;
            HashSet<int> visited = [];
            for (int node = source; first is not null && node != target;)
            {
                Assert.True(visited.Add(node), "The hops form a loop.");
                Assert.True(node == source || !network.NoRelay.Contains(node), "A node relays that must not.");
                int next = table[(node, target)].Next.Value;
                walked += living.Where(link => Leads(network, link, node, next)).Min(link => link.Weight);
                node = next;
            }

            Assert.Equal(distance, walked);
        }
    }

    private List<string[]> Export(Promise network, int[] design)
    {
        static string Colors(int[] colors) => string.Join('|', colors.Select(color => $"c{color}"));
        IEnumerable<string> links = network.Graph.Links.Select(link => string.Create(
            CultureInfo.InvariantCulture, $"n{link.U},n{link.V},{link.Weight},{Colors(link.Colors)}"));
        IEnumerable<string> nodes = network.Graph.NodeColors
            .Select((colors, node) => $"n{node},{Colors(colors)},{network.NoRelay.Contains(node)}");
        File.WriteAllLines(PathOf("links.csv"), ["source,target,weight,color", .. links]);
        File.WriteAllLines(PathOf("nodes.csv"), ["id,color,leaf", .. nodes]);
        using var file = NetworkFile.Read(PathOf("links.csv"), new()
        {
            Nodes = PathOf("nodes.csv"),
            NoRelay = "leaf",
            Directed = network.Directed,
            Symmetrize = Symmetrize.None,
        });

        new Exporter(file, design).WriteNextHops(PathOf("hops.csv"), new VerifyOptions { Fail = network.Graph.Fail });
        return [.. File.ReadLines(PathOf("hops.csv")).Skip(1).Select(line => line.Split(','))];
    }
}
