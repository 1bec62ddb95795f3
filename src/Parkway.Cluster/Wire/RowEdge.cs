using System.Runtime.InteropServices;
using Parkway.Formats.Networks;

namespace Parkway.Cluster.Wire;

/// <summary>A place in the order of all edges: by weight, and then by the position of the edge's row in the input.</summary>
internal readonly record struct Rank(double Weight, long Row)
{
    /// <summary>Before every edge.</summary>
    public static Rank First => new(0, long.MinValue);

    /// <summary>After every edge.</summary>
    public static Rank Last => new(double.PositiveInfinity, 0);

    public static int Compare(Rank first, Rank second) => first.Precedes(second) ? -1 : first == second ? 0 : 1;

    public bool Precedes(Rank other) => Weight < other.Weight || (Weight == other.Weight && Row < other.Row);
}

/// <summary>An edge as it travels. Its row names it on every machine, and needs no count of the edges before it.</summary>
/// <param name="Weight">The edge's weight.</param>
/// <param name="Row">The position of its row in the input.</param>
/// <param name="Source">The node that the row names first.</param>
/// <param name="Target">The other node.</param>
/// <param name="Colors">The number of its set of colors.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct RowEdge(double Weight, long Row, int Source, int Target, int Colors)
{
    public Rank Rank => new(Weight, Row);

    public static RowEdge At(EdgeList edges, int index) => new(edges.Weights[index], edges.Rows[index], edges.Sources[index], edges.Targets[index], edges.Sets[index]);

    public static EdgeList ToList(IReadOnlyCollection<RowEdge> edges)
    {
        var list = new EdgeList();
        list.Reserve(edges.Count, edges.Count);
        foreach (RowEdge edge in edges)
        {
            edge.Store(list, list.Count++);
        }

        return list;
    }

    public void Store(EdgeList edges, int index) =>
        (edges.Weights[index], edges.Rows[index], edges.Sources[index], edges.Targets[index], edges.Sets[index]) = this;
}
