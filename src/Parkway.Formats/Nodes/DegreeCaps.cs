using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Formats.Nodes;

/// <summary>Reads the most edges that each node may have, from a column of its table or an attribute.</summary>
internal static class DegreeCaps
{
    /// <summary>Each node's cap, or null for a blank cell or no row. A node with several rows has the lowest.</summary>
    /// <exception cref="InputException">A cell of one of the nodes is no cap.</exception>
    public static int?[] Read(
        NodeColumn column, ColoredGraph<string, string> graph, DecimalMark? mark, CancellationToken cancellation)
    {
        var numbers = new NumberColumn(column.Table, [column.Position], mark, null, cancellation);
        var caps = new int?[graph.Nodes.Count];
        column.ForEachCell(graph, Add, cancellation);
        return caps;

        string? Add(int node, Value cell, long offset)
        {
            bool isNumber = numbers.Read(cell, offset, out double cap) is null && numbers.Unit.Length == 0;
            if (!isNumber || cap < 0 || !double.IsInteger(cap))
            {
                return "is no cap. Give a whole number from 0, or leave it blank for none.";
            }

            caps[node] = (int)Math.Min(cap, caps[node] ?? int.MaxValue);
            return null;
        }
    }
}
