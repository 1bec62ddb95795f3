using Parkway.Formats.Messages;
using Parkway.Formats.Networks;
using Parkway.Formats.Options;
using Parkway.Formats.Output;
using Parkway.Formats.Subgraphs;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Formats.Writers;

/// <summary>Writes the table of the links to add to a previous design, and of those to remove from it.</summary>
/// <remarks>Additions come first, since carrying them out first never takes a route away too early.</remarks>
internal static class ChangesWriter
{
    private const string Change = "change";

    /// <summary>The delimiter for a path, or for standard output if that is null.</summary>
    /// <exception cref="InputException">The path names another format.</exception>
    public static byte DelimiterFor(string? path)
    {
        FileFormat? format = path is null ? null : FileNames.FormatOf(path);
        if (format is not (null or FileFormat.Csv or FileFormat.Tsv) || FileNames.IsGzip(path))
        {
            throw new InputException(
                $"{Phrases.Printable(path!)}: changes are written as .csv or .tsv. Choose one of those.");
        }

        return format == FileFormat.Tsv ? (byte)'\t' : (byte)',';
    }

    /// <summary>Writes the way from the previous design to that of <paramref name="edges"/>, which ascend.</summary>
    public static void Write(
        Network network,
        PreviousDesign previous,
        int[] edges,
        Stream output,
        byte delimiter,
        CancellationToken cancellation)
    {
        var changes = LinkChanges.Between(previous, edges);
        var added = new KeptRows(network, changes.Added, cancellation);
        var removed = new KeptRows(network, changes.Removed, cancellation);
        var writer = new TableWriter(network, output, delimiter);
        int[] order = Order(added);
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { Change };
        string[] header = [Change, .. order.Select(column => ColumnNames.Claim(added.Names[column], taken))];
        IEnumerable<string[]> additions = added.Read(forTable: true).Select(link => Row("add", link.Cells));
        IEnumerable<string[]> removals = removed.Read(forTable: true).Select(link => Row("remove", link.Cells));
        IEnumerable<string[]> gone = changes.Gone.Select(link => Row("remove", CellsOf(link, added)));
        writer.Write(header, additions.Concat(removals).Concat(gone));

        string[] Row(string change, Value[] values)
        {
            string[] cells = writer.Spell(added, values);
            return [change, .. order.Select(column => cells[column])];
        }
    }

    /// <summary>The columns of the ends, the weight, the price and the colors, and then all others.</summary>
    private static int[] Order(KeptRows rows)
    {
        EdgeColumns used = rows.Columns;
        int[] first = [used.Source, used.Target, used.Weight, used.Cost, .. used.Colors];
        return [.. first.Where(column => column >= 0).Union(Enumerable.Range(0, rows.Names.Length))];
    }

    private static Value[] CellsOf(GoneLink link, KeptRows rows)
    {
        var cells = new Value[rows.Names.Length];
        link.Cells.CopyTo(cells, 0);
        cells[rows.Columns.Source] = Value.Of(link.Source);
        cells[rows.Columns.Target] = Value.Of(link.Target);
        return cells;
    }
}
