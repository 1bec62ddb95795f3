using Parkway.Formats.Text;

namespace Parkway.Formats.Nodes;

/// <summary>Reads which nodes carry no routes, from a column of their table or an attribute.</summary>
internal static class RelayMarks
{
    /// <summary>Whether each node is marked. A node with several rows is marked if any of them says so.</summary>
    /// <exception cref="InputException">A cell of one of the nodes says neither yes nor no.</exception>
    public static bool[] Read(NodeColumn column, ColoredGraph<string, string> graph, CancellationToken cancellation)
    {
        var marked = new bool[graph.Nodes.Count];
        column.ForEachCell(graph, Add, cancellation);
        return marked;

        string? Add(int node, Value cell, long offset)
        {
            if (TruthOf(cell.Text) is not bool truth)
            {
                return "says neither yes nor no. Write true, yes or 1 if the node must not relay, "
                    + "and otherwise false, no, 0 or nothing.";
            }

            marked[node] |= truth;
            return null;
        }
    }

    /// <summary>pandas writes 1.0 and 0.0 in a column that has blanks.</summary>
    private static bool? TruthOf(string cell) => cell.Trim().ToLowerInvariant() switch
    {
        "true" or "yes" or "1" or "1.0" or "1,0" => true,
        "false" or "no" or "0" or "0.0" or "0,0" => false,
        _ => null,
    };
}
