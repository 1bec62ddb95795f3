using Parkway.Formats.Messages;
using Parkway.Formats.Options;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Formats.Nodes;

/// <summary>Reads the most edges that each node may have, from a column of its table or an attribute.</summary>
internal static class DegreeCaps
{
    private const int Examples = 4;

    /// <summary>Each node's cap, or null for a blank cell or no row. A node with several rows has the lowest.</summary>
    /// <exception cref="InputException">There is no such column, or a cell of one of the nodes is no cap.</exception>
    public static int?[] Read(
        NodeTables tables,
        string name,
        ColoredGraph<string, string> graph,
        DecimalMark? mark,
        CancellationToken cancellation)
    {
        var (nodes, column) = Find(tables.All, name);
        Table table = nodes.Table;
        var numbers = new NumberColumn(table, [column], mark, null, cancellation);
        var caps = new int?[graph.Nodes.Count];
        nodes.ForEachRow(Add, cancellation);
        return caps;

        void Add(RowScanner row, long offset, int listed)
        {
            Value cell = table.ValueOf(row, column);
            if (string.IsNullOrWhiteSpace(cell.Text) || !graph.TryGetNode(nodes.Names[listed], out int node))
            {
                return;
            }

            // Leaving a cap out would allow a design over it, so no row is ever skipped.
            bool isNumber = numbers.Read(cell, offset, out double cap) is null && numbers.Unit.Length == 0;
            if (!isNumber || cap < 0 || !double.IsInteger(cap))
            {
                throw table.Error(offset, $"the {Phrases.Quote(table.Describe(column))} of "
                    + $"{Phrases.Quote(nodes.Names[listed])} is {Phrases.Quote(cell.Text)}, which is no cap. "
                    + $"Give a whole number from 0, or leave it blank for none.");
            }

            caps[node] = (int)Math.Min(cap, caps[node] ?? int.MaxValue);
        }
    }

    /// <summary>A warning if some nodes have no row while some rows have no node, as after a misspelling.</summary>
    public static string? Doubt(NodeTables tables, string name, ColoredGraph<string, string> graph)
    {
        NodeTable nodes = Find(tables.All, name).Nodes;
        string[] unlisted = [.. graph.Nodes.Where(node => nodes.Names.Find(node) < 0)];
        string[] unknown = Array.FindAll(nodes.Names.ToArray(), node => !graph.TryGetNode(node, out int _));
        if (unlisted.Length == 0 || unknown.Length == 0)
        {
            return null;
        }

        return $"{nodes.Table.Name} has no row, and so no cap, for {Phrases.List(unlisted, Examples)}. "
            + $"It lists {Phrases.List(unknown, Examples)}, which the network lacks. Check the spelling.";
    }

    /// <summary>The first table that has the column, and its position there.</summary>
    private static (NodeTable Nodes, int Column) Find(NodeTable[] tables, string name)
    {
        if (tables.Length == 0)
        {
            throw new InputException($"{OptionNames.MaxDegrees} names the column {Phrases.Quote(name)}, "
                + $"which needs a table of the nodes. Give that table with {OptionNames.NodesFile}.");
        }

        NodeTable nodes = Array.Find(tables, each => each.Table.Find(name) >= 0) ?? tables[0];
        int column = nodes.Table.Require(name, OptionNames.MaxDegrees);
        if (column == nodes.Id)
        {
            throw nodes.Table.Error(nodes.Table.HeaderOffset, $"the column {Phrases.Quote(name)} was taken for the "
                + $"nodes' names. Name those with {OptionNames.NodeId}, or give {OptionNames.MaxDegrees} another.");
        }

        return (nodes, column);
    }
}
