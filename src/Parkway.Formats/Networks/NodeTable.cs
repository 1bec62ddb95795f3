using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Formats.Networks;

/// <summary>A table with a row for each node, read for its colors.</summary>
/// <param name="Name">What to call the file.</param>
/// <param name="IdColumn">The column that names the node.</param>
/// <param name="ColorColumns">The columns that hold colors.</param>
/// <param name="Rows">Each node's colors. A node with several rows has the colors of all.</param>
internal sealed record NodeTable(string Name, string IdColumn, string[] ColorColumns, Members Rows)
{
    public static NodeTable Read(string path, ReadOptions options, InvalidRows invalid, CancellationToken cancellation)
    {
        string[] named = [options.NodeId ?? "id", .. options.NodeColors];
        using Table table = Table.Open(path, new(null, null, named, HeaderIfUnclear: null), cancellation);
        if (table.Columns.Length == 0)
        {
            throw new InputException($"{table.Name}: the --nodes table is empty. Give it a header and a row for each node.");
        }

        int id = options.NodeId is null ? Math.Max(0, table.Guess(ColumnNames.NodeId)) : table.Require(options.NodeId, "--node-id");
        int[] colors = Palette.ColumnsOf(table, options.NodeColors, "--node-color", options.GuessColors, id);
        var rows = new Members();
        table.ForEachRow(Add, invalid, cancellation);
        return new(table.Name, table.Describe(id), Array.ConvertAll(colors, table.Describe), rows);

        string? Add(string[] cells)
        {
            if (cells[id].Length == 0)
            {
                return $"the node in column {Phrases.Quote(table.Describe(id))} is blank. Name it";
            }

            rows.Add(cells[id], []);
            foreach (int column in colors)
            {
                rows.Add(cells[id], Palette.Split(cells[column]));
            }

            return null;
        }
    }
}
