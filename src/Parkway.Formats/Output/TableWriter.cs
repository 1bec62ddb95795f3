using System.Text;
using Parkway.Formats.Networks;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;
using Parkway.Graphs;

namespace Parkway.Formats.Output;

/// <summary>
/// Writes some of a network's edges as a table, by copying their rows from the input. A row changes
/// only where it must to read back as the same edge.
/// </summary>
internal sealed class TableWriter(Network network, Stream output, byte delimiter)
{
    private readonly Table _table = network.Table;
    private readonly EdgeColumns _columns = network.Columns;

    /// <summary>The delimiter that a path's extension asks for, or else the input's.</summary>
    /// <exception cref="InputException">The extension belongs to a format that is not a table.</exception>
    public static byte DelimiterFor(string? path, byte input) => Path.GetExtension(path)?.ToLowerInvariant() switch
    {
        ".csv" => input == ';' ? input : (byte)',',
        ".tsv" or ".tab" => (byte)'\t',
        ".graphml" or ".gml" or ".dot" or ".gv" or ".json" or ".parquet" or ".xlsx" or ".mtx" or ".gr" or ".gz" =>
            throw new InputException($"{Phrases.Printable(path!)}: cannot write this format. End the name in .csv or .tsv."),
        _ => input,
    };

    /// <summary>Writes the header, and the rows of <paramref name="edges"/>, which ascend.</summary>
    public void Write(ReadOnlySpan<int> edges, CancellationToken cancellation)
    {
        var block = new RowBlock(_table.Source, _table.Delimiter, 1 << 12);
        output.Write(_table.Source.HasByteOrderMark ? Encoding.UTF8.Preamble : default);
        if (_table.HasHeader)
        {
            block.MoveTo(_table.HeaderOffset);
            WriteRow(block.Row, swap: false, weight: null);
        }

        FlatGraph graph = network.Graph.Flat;
        HashSet<int> reversed = Reversed(edges);
        foreach (int edge in edges)
        {
            cancellation.ThrowIfCancellationRequested();
            block.MoveTo(network.Rows[edge]);
            bool averaged = network.Options.Symmetrize == Symmetrize.Mean && _columns.Weight >= 0
                && Numbers.TryParse(block.Row[_columns.Weight], out double written) && written != graph.Weights[edge];
            WriteRow(block.Row, reversed.Contains(edge), averaged ? Numbers.Format(graph.Weights[edge]) : null);
        }

        _table.Source.ThrowIfChanged();
    }

    /// <summary>
    /// Parallel edges of the same colors would be merged on reading if their rows ran opposite ways.
    /// Returns those to turn around, so that each runs like the first.
    /// </summary>
    private HashSet<int> Reversed(ReadOnlySpan<int> edges)
    {
        var reversed = new HashSet<int>();
        if (network.Report.MergedPairs == 0)
        {
            return reversed;
        }

        FlatGraph graph = network.Graph.Flat;
        var written = new HashSet<(int, int, int)>();
        foreach (int edge in edges)
        {
            _ = written.Contains((graph.Targets[edge], graph.Sources[edge], graph.EdgeSets[edge]))
                ? reversed.Add(edge)
                : written.Add((graph.Sources[edge], graph.Targets[edge], graph.EdgeSets[edge]));
        }

        return reversed;
    }

    private void WriteRow(RowScanner row, bool swap, string? weight)
    {
        if (delimiter == _table.Delimiter && !swap && weight is null)
        {
            output.Write(row.Row);
        }
        else
        {
            for (int column = 0; column < row.Count; column++)
            {
                int from = !swap ? column : column == _columns.Source ? _columns.Target : column == _columns.Target ? _columns.Source : column;
                output.Write(column == 0 ? default : [delimiter]);
                WriteCell(weight is not null && column == _columns.Weight ? Encoding.UTF8.GetBytes(weight) : row[from].Span);
            }
        }

        output.Write(_table.EndsLinesWithCrLf ? "\r\n"u8 : "\n"u8);
    }

    private void WriteCell(ReadOnlySpan<byte> text)
    {
        bool plain = !text.Contains(delimiter) && !text.ContainsAny("\"\r\n\t"u8) && text.Trim((byte)' ').Length == text.Length
            && (text.Length > 0 || delimiter != RowScanner.Whitespace);
        output.Write(plain ? text : Encoding.UTF8.GetBytes($"\"{Encoding.UTF8.GetString(text).Replace("\"", "\"\"", StringComparison.Ordinal)}\""));
    }
}
