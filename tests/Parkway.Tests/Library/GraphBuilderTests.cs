namespace Parkway.Tests.Library;

public class GraphBuilderTests
{
    [Fact]
    public void KeepsTheCallersOwnTypesAndOrder()
    {
        var builder = new GraphBuilder<(int X, int Y), DayOfWeek>();
        builder.AddNode((5, 5), DayOfWeek.Friday);
        builder.AddNode((5, 5), DayOfWeek.Monday);

        Assert.Equal(0, builder.AddEdge((0, 0), (5, 5), 2.5, DayOfWeek.Monday, DayOfWeek.Sunday, DayOfWeek.Monday));
        Assert.Equal(1, builder.AddEdge((5, 5), (0, 0)));
        var graph = builder.Build();

        Assert.Equal([(5, 5), (0, 0)], graph.Nodes);
        Assert.Equal([DayOfWeek.Friday, DayOfWeek.Monday, DayOfWeek.Sunday], graph.Colors);
        Assert.Equal([new(0, (0, 0), (5, 5), 2.5), new(1, (5, 5), (0, 0), 1)], graph.Edges);
        Assert.Equal([DayOfWeek.Monday, DayOfWeek.Sunday], graph.GetEdgeColors(0));
        Assert.Empty(graph.GetEdgeColors(1));
        Assert.Equal([DayOfWeek.Friday, DayOfWeek.Monday], graph.GetNodeColors((5, 5)));
        Assert.Throws<ArgumentException>(() => graph.GetNodeColors((1, 1)));
        Assert.Throws<ArgumentOutOfRangeException>(() => graph.GetEdgeColors(2));
    }

    [Fact]
    public void ComparersDecideWhatIsTheSame()
    {
        var builder = new GraphBuilder<string>(StringComparer.OrdinalIgnoreCase, StringComparer.OrdinalIgnoreCase);
        builder.AddEdge("fra", "JFK", 1, "Red");
        builder.AddNode("FRA", "red");

        var graph = builder.Build();

        Assert.Equal(["fra", "JFK"], graph.Nodes);
        Assert.Equal(["Red"], graph.GetNodeColors("Fra"));
    }

    [Fact]
    public void AGraphDoesNotChangeWithItsBuilder()
    {
        var builder = new GraphBuilder<string>();
        builder.AddEdge("a", "b");
        var graph = builder.Build();

        builder.AddNode("a", "red");
        builder.AddEdge("b", "c", 1, "blue");

        Assert.Equal((2, 1, 0), (graph.Nodes.Count, graph.Edges.Count, graph.Colors.Count));
        Assert.Empty(graph.GetNodeColors("a"));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.MaxValue)]
    [InlineData(double.PositiveInfinity)]
    public void ARefusedEdgeLeavesNothingBehind(double weight)
    {
        var builder = new GraphBuilder<string>();

        Assert.Throws<ArgumentOutOfRangeException>(() => builder.AddEdge("a", "b", weight, "red"));
        Assert.Throws<ArgumentNullException>(() => builder.AddEdge("a", null, 1, "red"));
        Assert.Throws<ArgumentNullException>(() => builder.AddEdge("a", "b", 1, "red", null));

        var graph = builder.Build();
        Assert.Equal((0, 0, 0), (graph.Nodes.Count, graph.Edges.Count, graph.Colors.Count));
    }
}
