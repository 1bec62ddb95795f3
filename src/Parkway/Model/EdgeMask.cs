namespace Parkway.Model;

/// <summary>Converts between lists of edges and a flag for each edge.</summary>
internal static class EdgeMask
{
    /// <summary>Marks the listed edges, and self loops among them only if <paramref name="loops"/> says so.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// An index names no edge; the exception blames <paramref name="parameter"/>.
    /// </exception>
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

    /// <summary>The marked edges, in input order.</summary>
    public static int[] Listed(ReadOnlySpan<bool> marked)
    {
        var edges = new int[marked.Count(true)];
        for (int i = 0, next = 0; i < edges.Length; i++)
        {
            edges[i] = next + marked[next..].IndexOf(true);
            next = edges[i] + 1;
        }

        return edges;
    }
}
