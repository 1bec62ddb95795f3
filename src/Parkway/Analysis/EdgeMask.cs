using Parkway.Graphs;

namespace Parkway.Analysis;

/// <summary>Checks the edge indices that a caller gives.</summary>
internal static class EdgeMask
{
    /// <summary>Marks the listed edges, and self loops among them only if <paramref name="loops"/> says so.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An index names no edge; the exception blames <paramref name="parameter"/>.</exception>
    public static bool[] Of(FlatGraph graph, IEnumerable<int> edges, string parameter, bool loops = true)
    {
        ArgumentNullException.ThrowIfNull(edges, parameter);
        var marked = new bool[graph.EdgeCount];
        foreach (int edge in edges)
        {
            if ((uint)edge >= (uint)marked.Length)
            {
                throw new ArgumentOutOfRangeException(parameter, edge, "The graph has no such edge.");
            }

            marked[edge] = loops || graph.Sources[edge] != graph.Targets[edge];
        }

        return marked;
    }
}
