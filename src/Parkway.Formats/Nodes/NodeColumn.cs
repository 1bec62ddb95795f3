using Parkway.Formats.Messages;
using Parkway.Formats.Options;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Formats.Nodes;

/// <summary>A column of the node table, or else a node attribute, that an option names.</summary>
/// <param name="Nodes">The table that has it.</param>
/// <param name="Position">Its position there.</param>
internal sealed record NodeColumn(NodeTable Nodes, int Position)
{
    private const int Examples = 4;

    public Table Table => Nodes.Table;

    /// <summary>Whether a wrong cell may be a secret, which an error must not repeat.</summary>
    public bool MayHoldSecrets { get; init; }

    /// <summary>The column in the first table that has it.</summary>
    /// <exception cref="InputException">No table has it, or it holds the nodes' names.</exception>
    public static NodeColumn Find(NodeTables tables, string name, Message option)
    {
        if (tables.All.Length == 0)
        {
            throw new InputException($"{option} names the column {Phrases.Quote(name)}, "
                + $"which needs a table of the nodes. Give that table with {OptionNames.NodesFile}.");
        }

        NodeTable nodes = Array.Find(tables.All, each => each.Table.Find(name) >= 0) ?? tables.All[0];
        int column = nodes.Table.Require(name, option);
        if (column == nodes.Id)
        {
            throw nodes.Table.Error(nodes.Table.HeaderOffset, $"the column {Phrases.Quote(name)} was taken for the "
                + $"nodes' names. Name those with {OptionNames.NodeId}, or give {option} another.");
        }

        return new(nodes, column);
    }

    /// <summary>The column with one of some usual names, in the first table that has one, or null.</summary>
    public static NodeColumn? Guess(NodeTables tables, params string[] usual) => tables.All
        .Select(nodes => new NodeColumn(nodes, nodes.Table.Guess(usual)))
        .FirstOrDefault(column => column.Position >= 0);

    /// <summary>Visits each cell that is not blank and belongs to a node of the graph.</summary>
    /// <param name="graph">The nodes.</param>
    /// <param name="visit">Gets the node, its cell and the row's offset. It returns what is wrong, or null.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="InputException">A cell is wrong. None is skipped, since that would lift a limit.</exception>
    public void ForEachCell(
        ColoredGraph<string, string> graph, Func<int, Value, long, string?> visit, CancellationToken cancellation)
    {
        Nodes.ForEachRow(Visit, cancellation);

        void Visit(RowScanner row, long offset, int listed)
        {
            Value cell = Table.ValueOf(row, Position);
            if (string.IsNullOrWhiteSpace(cell.Text) || !graph.TryGetNode(Nodes.Names[listed], out int node))
            {
                return;
            }

            if (visit(node, cell, offset) is string problem)
            {
                string shown = MayHoldSecrets ? "a text" : Phrases.Quote(cell.Text);
                throw Table.Error(offset, $"the {Phrases.Quote(Table.Describe(Position))} of "
                    + $"{Phrases.Quote(Nodes.Names[listed])} is {shown}, which {problem}");
            }
        }
    }

    /// <summary>A warning if some nodes have no row while some rows have no node, as after a misspelling.</summary>
    /// <param name="graph">The nodes.</param>
    /// <param name="noun">What a node without a row lacks, such as "cap".</param>
    public string? Doubt(ColoredGraph<string, string> graph, string noun)
    {
        string[] unlisted = [.. graph.Nodes.Where(node => Nodes.Names.Find(node) < 0)];
        string[] unknown = Array.FindAll(Nodes.Names.ToArray(), node => !graph.TryGetNode(node, out int _));
        if (unlisted.Length == 0 || unknown.Length == 0)
        {
            return null;
        }

        return $"{Table.Name} has no row, and so no {noun}, for {Phrases.List(unlisted, Examples)}. "
            + $"It lists {Phrases.List(unknown, Examples)}, which the network lacks. Check the spelling.";
    }
}
