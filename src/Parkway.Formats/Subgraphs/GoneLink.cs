using Parkway.Formats.Networks;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Formats.Subgraphs;

/// <summary>A link of a previous design that the input no longer has.</summary>
/// <param name="Source">The name of one end.</param>
/// <param name="Target">The name of the other.</param>
/// <param name="Cells">What its row has under each column of the input. Amounts are plain numbers.</param>
internal sealed record GoneLink(string Source, string Target, Value[] Cells)
{
    /// <summary>The rows that have no edge, read whole so that their file can be closed.</summary>
    public static GoneLink[] In(Matching matching)
    {
        ListedEdges rows = matching.Rows;
        EdgeColumns input = rows.Network.Rules?.Columns ?? EdgeColumns.None;
        int[] twins = input.Source < 0 ? [] : Twins(rows.Table, rows.Network.Table, input);
        return Array.ConvertAll(matching.Unmatched, Read);

        GoneLink Read(int row)
        {
            Value[] cells = Array.ConvertAll(twins, twin => twin < 0 ? default : rows.Cell(row, twin));
            SetAmount(cells, input.Weight, rows.Weight(row));
            SetAmount(cells, input.Cost, rows.Chooser.PriceAt(rows.Offset(row)));
            var (source, target) = rows.Ends(row);
            return new(source, target, cells);
        }
    }

    /// <summary>For each column of the input, the position of the same one in a listing, or -1.</summary>
    private static int[] Twins(Table listing, Table input, EdgeColumns columns)
    {
        string[] names = columns.NamesIn(input);
        if (!listing.HasHeader)
        {
            return [.. names.Select((_, column) => listing.Columns.Length == names.Length ? column : -1)];
        }

        return Array.ConvertAll(names, name => listing.Where(header => IsSame(header, name)).FirstOrDefault(-1));

        static bool IsSame(string header, string name) =>
            header.Equals(name, StringComparison.OrdinalIgnoreCase) || header == ColumnNames.AsKey(name);
    }

    private static void SetAmount(Value[] cells, int column, double amount)
    {
        if (column >= 0 && double.IsFinite(amount))
        {
            cells[column] = Value.Of(amount);
        }
    }
}
