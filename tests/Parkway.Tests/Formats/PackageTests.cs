using Parkway.Formats;
using QuikGraph;

namespace Parkway.Tests.Formats;

/// <summary>The public faces of Parkway.Formats and Parkway.QuikGraph.</summary>
public class PackageTests : Scratch
{
    [Fact]
    public void AFileIsReadSpannedWrittenAndAudited()
    {
        using var file = NetworkFile.Read(Repository.PathOf("examples/links.csv"), new() { EdgeColors = ["carrier"] });
        var spanner = Spanner.Build(file.Graph, new() { Stretch = 2, Faults = 1 });
        file.Write(PathOf("mesh.graphml"), spanner.EdgeIndices.Reverse().Concat(spanner.EdgeIndices));

        Assert.Equal(FileFormat.Csv, file.Format);
        Assert.Empty(file.Warnings);
        Assert.Equal(spanner.EdgeIndices, file.ReadSubgraph(PathOf("mesh.graphml")));
    }

    [Fact]
    public void MisuseIsRefusedAndHarmsNoFile()
    {
        string input = Save("in.csv", "source,target\na,b\n");
        var file = NetworkFile.Read(input);

        Assert.Throws<InputException>(() => file.Write(input, []));
        Assert.Throws<InputException>(() => file.Write(PathOf("out.mtx"), []));
        Assert.Throws<ArgumentOutOfRangeException>(() => file.Write(PathOf("out.csv"), [1]));
        Assert.Throws<ArgumentOutOfRangeException>(() => file.WriteTo(Stream.Null, FileFormat.Xlsx, []));
        Assert.ThrowsAny<OperationCanceledException>(() => file.Write(PathOf("out.gml"), [0], new(canceled: true)));
        file.Dispose();
        Assert.Throws<ObjectDisposedException>(() => file.Write(PathOf("out.csv"), [0]));
        Assert.Equal("source,target\na,b\n", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder))));
    }

    [Fact]
    public void AQuikGraphGetsItsOwnEdgesBack()
    {
        Link[] links = [new("a", "b", 1, 7), new("b", "c", 1, 7), new("a", "d", 1, 8), new("d", "c", 1, 8), new("a", "c", 1.5, 9)];
        var graph = new UndirectedGraph<string, Link>();
        graph.AddVerticesAndEdgeRange(links);
        var directed = new AdjacencyGraph<string, Link>();
        directed.AddVerticesAndEdgeRange(links);

        IReadOnlyList<Link> kept = graph.BuildSpanner(link => link.Latency, link => [link.Carrier], options: new() { Stretch = 1.5 });

        Assert.Equal(links[..4], kept, ReferenceEqualityComparer.Instance);
        Assert.Equal(5, graph.BuildSpanner(link => link.Latency, vertexColors: city => city is "b" or "d" ? ["coast"] : [], options: new() { Stretch = 1.5 }).Count);
        Assert.Equal(3, directed.BuildSpanner(link => link.Latency, options: new() { Faults = 0 }).Count);
    }

    private sealed record Link(string Source, string Target, double Latency, int Carrier) : IEdge<string>;
}
