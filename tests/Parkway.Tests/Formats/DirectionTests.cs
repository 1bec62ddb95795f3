using Parkway.Formats;
using QuikGraph;

namespace Parkway.Tests.Formats;

public class DirectionTests : Scratch
{
    private const string Arcs = "source,target,weight\na,b,1\nb,a,5\nb,c,2\nb,c,2\n";

    private static readonly ReadOptions Directed = new() { Directed = true };

    [Theory]
    [InlineData("in.csv", Arcs, "a>b 1, b>a 5, b>c 2, b>c 2")]
    [InlineData("in.csv", ",a,b\na,0,1\nb,5,0\n", "a>b 1, b>a 5")]
    [InlineData("in.dot", "digraph { a -> b -> c -> a }", "a>b 1, b>c 1, c>a 1")]
    [InlineData("in.dot", "graph { a -- b [weight=2]; b -- c [weight=3] }", "a>b 2, b>a 2, b>c 3, c>b 3")]
    [InlineData("in.gml", "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]", "1>2 1, 2>1 1")]
    [InlineData("in.json", """{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 2, "target": 1}]}""", "2>1 1")]
    [InlineData("in.mtx", "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 4\n", "2>1 4, 1>2 4")]
    [InlineData("in.mtx", "%%MatrixMarket matrix coordinate real general\n2 2 1\n2 1 4\n", "2>1 4")]
    [InlineData("in.gr", "p sp 2 1\na 1 2 4\n", "1>2 4")]
    [InlineData("in.gr", "p edge 2 1\ne 1 2\n", "1>2 1, 2>1 1")]
    public void EachRowIsAnArcUnlessTheFileSaysThatItRunsBothWays(string name, string text, string arcs)
    {
        using var file = NetworkFile.Read(Save(name, text), Directed);

        Assert.True(file.Graph.IsDirected);
        Assert.Equal(arcs, Spell(file));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void EveryPairOfSitesGetsBothArcs()
    {
        ReadOptions options = Directed with { Complete = true, Distance = DistanceMetric.Euclidean };
        using var file = NetworkFile.Read(Save("sites.csv", "id,x,y\na,0,0\nb,3,4\n"), options);
        file.Write(PathOf("out.csv"), [1]);

        Assert.Equal("a>b 5, b>a 5", Spell(file));
        Assert.Equal([1], file.ReadSubgraph(PathOf("out.csv")));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("parquet")]
    [InlineData("graphml")]
    [InlineData("gml")]
    [InlineData("dot")]
    [InlineData("json")]
    public void ArcsAreWrittenAndReadBackInTheirDirection(string extension)
    {
        string output = PathOf($"out.{extension}");
        using var table = NetworkFile.Read(Save("in.csv", Arcs), Directed);
        using var graph = NetworkFile.Read(Save("in.dot", "graph { a -- b; b -- c }"), Directed);

        foreach (var (file, arcs) in new[] { (table, "a>b 1, b>a 5, b>c 2"), (graph, "a>b 1, b>a 1, b>c 1") })
        {
            file.Write(output, [0, 1, 2]);
            using var copy = NetworkFile.Read(output, Directed);
            Assert.Equal(arcs, Spell(copy));
            Assert.Equal([0, 1, 2], file.ReadSubgraph(output));
        }
    }

    [Fact]
    public void TwoArcsOfOneEdgeDoNotShareAnElementId()
    {
        using var file = NetworkFile.Read(SaveGraphML("<edge id='e' source='a' target='b'/>"), Directed);
        file.Write(PathOf("out.graphml"), [0, 1]);

        Assert.DoesNotContain("<edge id=", File.ReadAllText(PathOf("out.graphml")));
        Assert.Equal([0, 1], file.ReadSubgraph(PathOf("out.graphml")));
    }

    [Fact]
    public void ListedAndNamedEdgesMatchByDirection()
    {
        using var file = NetworkFile.Read(Save("in.csv", Arcs), Directed);
        string backward = Save("backward.csv", "source,target\nc,b\n");

        Assert.Equal([1], file.ReadSubgraph(Save("one.csv", "source,target\nb,a\n")));
        Assert.Equal([0, 1], file.ReadSubgraph(Save("both.dot", "graph { a -- b }")));
        Assert.Equal([1], file.FindEdges("b,a"));
        Assert.Equal([3], file.FindEdges("b -> c #2"));
        var failure = Assert.Throws<InputException>(() => file.ReadSubgraph(backward));
        Assert.Matches("'c' -> 'b' .* in this direction", failure.Message);
    }

    [Fact]
    public void WhatCannotBeArcsIsRefused()
    {
        string mixed = SaveGraphML("<edge source='a' target='b'/><edge source='b' target='a' directed='true'/>");

        Programs.Run("info", mixed, "--directed").IsRefused("both directed and undirected edges");
        Programs.Run("info", Save("in.csv", Arcs), "--directed", "--symmetrize", "min").IsRefused("Leave one out");
    }

    [Theory]
    [InlineData("digraph { a -> b -> c -> a }", Symmetrize.Min, "its 3 one-way arcs will be used both ways")]
    [InlineData("digraph { a -> b -> a; b -> c }", Symmetrize.Min, "its 1 one-way arc will")]
    [InlineData("digraph { a -> b -> a; b -> c }", Symmetrize.None, "its 1 one-way arc will")]
    [InlineData("digraph { a -> b -> a -> a }", Symmetrize.Min, null)]
    [InlineData("digraph { a -> b -> a }", Symmetrize.None, null)]
    [InlineData("source,target\na,b\nb,c\n", Symmetrize.Min, null)]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n10 10 2\n1 2\n10 9\n", Symmetrize.Min, "its 2 one")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n10 10 2\n1 2\n9 10\n", Symmetrize.Min, null)]
    [InlineData("u,v,w\na,b,2\nb,a,4\nb,c,9\nc,b,1\n", Symmetrize.Min, "2 of 2 merged pairs, at worst 1 against 9")]
    [InlineData("u,v,w\na,b,2\nb,a,3\nb,c,9\nc,b,1\n", Symmetrize.Mean, "1 of 2 merged pairs, at worst 1 against 9")]
    [InlineData("u,v,w\na,b,0\nb,a,3\n", Symmetrize.Min, "at worst 0 against 3")]
    [InlineData("u,v,w\na,b,10\nb,a,12\n", Symmetrize.Min, null)]
    [InlineData("u,v,w\na,b,1\nb,a,9\n", Symmetrize.Max, null)]
    public void ALostDirectionDrawsAWarning(string text, Symmetrize rule, string warning)
    {
        using var file = NetworkFile.Read(Save("in", text), new() { Symmetrize = rule });

        Assert.Equal(warning is null ? 0 : 1, file.Warnings.Count);
        Assert.All(file.Warnings, found => Assert.Matches($"{warning}.*ReadOptions.Directed", found));
    }

    [Fact]
    public void ADirectedDesignForAnUndirectedInputDrawsAWarning()
    {
        using var file = NetworkFile.Read(Save("in.dot", "graph { a -- b -- c -- a }"));

        Assert.Equal([0, 1], file.ReadSubgraph(Save("design.dot", "digraph { a -> b -> c }")));
        Assert.Contains("design.dot is directed", Assert.Single(file.Warnings));
    }

    [Fact]
    public void AMatrixWithOneTriangleDrawsAWarning()
    {
        using var file = NetworkFile.Read(Save("in.csv", ",a,b,c\na,0,1,2\nb,,0,3\nc,,,0\n"), Directed);

        Assert.Contains("No arc has an opposite one", Assert.Single(file.Warnings));
    }

    [Fact]
    public void AQuikGraphCanBeTakenAsArcs()
    {
        Edge<string>[] ring = [new("a", "b"), new("b", "c"), new("c", "a")];
        ColoredGraph<string, object> graph = ring.ToAdjacencyGraph<string, Edge<string>>().ToColoredGraph(_ => 1);

        Assert.Equal([0, 1], Spanner.Build(graph, new() { Faults = 0 }).EdgeIndices);
        Assert.Equal([0, 1, 2], Spanner.Build(graph.AsDirected(), new() { Faults = 0 }).EdgeIndices);
    }

    private static string Spell(NetworkFile file) =>
        string.Join(", ", file.Graph.Edges.Select(edge => $"{edge.Source}>{edge.Target} {edge.Weight}"));

    private string SaveGraphML(string edges) => Save(
        "in.graphml",
        $"<graphml><graph edgedefault='undirected'><node id='a'/><node id='b'/>{edges}</graph></graphml>");
}
