namespace Parkway.Tests.Support;

public sealed record Link(int U, int V, double Weight, int[] Colors);

/// <summary>A test graph in plain lists, from which both the product's graph and the oracle start.</summary>
public sealed record Instance(int[][] NodeColors, List<Link> Links, FaultKinds Fail)
{
    public int NodeCount => NodeColors.Length;

    public ColoredGraph<int, int> ToGraph()
    {
        var builder = new GraphBuilder<int, int>();
        for (int node = 0; node < NodeCount; node++)
        {
            builder.AddNode(node, NodeColors[node]);
        }

        Links.ForEach(link => builder.AddEdge(link.U, link.V, link.Weight, link.Colors));
        return builder.Build();
    }

    public SpannerResult<int, int> Build(double stretch, int faults, SpannerAlgorithm algorithm = SpannerAlgorithm.Greedy, int seed = 1) =>
        Spanner.Build(ToGraph(), new() { Stretch = stretch, Faults = faults, Fail = Fail, Algorithm = algorithm, Seed = seed });
}
