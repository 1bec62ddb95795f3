using Parkway.Model;
using Parkway.Support;

namespace Parkway;

/// <summary>The size of a graph or a subgraph, without self loops.</summary>
public sealed class NetworkSize
{
    internal NetworkSize(FlatGraph graph, IEnumerable<int> edges)
    {
        var degrees = new int[graph.NodeCount];
        foreach (int edge in edges.Where(edge => graph.Sources[edge] != graph.Targets[edge]))
        {
            Edges++;
            Weight += graph.Weights[edge];
            Cost += graph.Cost(edge);
            degrees[graph.Sources[edge]]++;
            degrees[graph.Targets[edge]]++;
        }

        Degrees = degrees;
    }

    /// <summary>The number of edges.</summary>
    public int Edges { get; }

    /// <summary>The sum of their weights.</summary>
    public double Weight { get; }

    /// <summary>The sum of their costs, which is their number if the graph has no costs.</summary>
    public double Cost { get; }

    /// <summary>The number of edges at each node, in the order of <see cref="ColoredGraph{TNode, TColor}.Nodes"/>.</summary>
    public IReadOnlyList<int> Degrees { get; }

    /// <summary>Gives the number of edges and their weight, on one line.</summary>
    public override string ToString() => $"{Describe.Count(Edges, "edge")} of total weight {Describe.Number(Weight)}";
}
