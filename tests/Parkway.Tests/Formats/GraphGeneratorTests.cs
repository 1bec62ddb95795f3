using System.Text;
using Parkway.Formats;

namespace Parkway.Tests.Formats;

public class GraphGeneratorTests : Scratch
{
    [Fact]
    public void TheDefaultsAreThoseOfTheCommand()
    {
        Assert.Equal(Programs.Run("generate", "random", "-n", "20").Output, Edges(GraphGenerator.Random(20)));
        Assert.Equal(Programs.Run("generate", "projective-plane").Output, Edges(GraphGenerator.ProjectivePlane(7)));
    }

    [Fact]
    public void AGraphWithColoredNodesReadsBack()
    {
        var graph = GraphGenerator.Random(10, edges: 40, RandomWeights.Unit, colors: 2, colorNodes: true);
        using (FileStream nodes = File.Create(PathOf("nodes.csv")))
        {
            graph.WriteNodes(nodes);
        }

        using var file = NetworkFile.Read(Save("edges.csv", Edges(graph)), new() { Nodes = PathOf("nodes.csv") });

        Assert.Equal((10, 40, 2), (file.Graph.Nodes.Count, file.Graph.Edges.Count, file.Graph.Colors.Count));
        Assert.All(file.Graph.Edges, edge => Assert.Empty(file.Graph.GetEdgeColors(edge.Index)));
    }

    [Fact]
    public void AGraphThatCannotExistIsRefused()
    {
        Assert.Throws<ArgumentOutOfRangeException>("nodes", () => GraphGenerator.Random(-1));
        Assert.Throws<ArgumentOutOfRangeException>("edges", () => GraphGenerator.Random(3, edges: 4));
        Assert.Throws<ArgumentOutOfRangeException>(
            "colors", () => GraphGenerator.Random(3, colors: 0, colorNodes: true));
        Assert.Throws<ArgumentOutOfRangeException>("order", () => GraphGenerator.ProjectivePlane(4));
        Assert.Throws<ArgumentOutOfRangeException>("faults", () => GraphGenerator.ProjectivePlane(3, faults: -1));
        Assert.Throws<InvalidOperationException>(() => GraphGenerator.Random(3).WriteNodes(Stream.Null));
    }

    private static string Edges(GraphGenerator graph)
    {
        using var stream = new MemoryStream();
        graph.WriteEdges(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
