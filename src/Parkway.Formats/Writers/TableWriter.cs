using System.Text;
using Parkway.Formats.Networks;
using Parkway.Formats.Output;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Formats.Writers;

/// <summary>
/// Writes some of a network's edges as delimited text. Rows that came from such text are copied, and
/// change only where they must to read back as the same edges.
/// </summary>
internal sealed class TableWriter(Network network, Stream output, byte delimiter)
{
    private readonly Table _table = network.Table;

    private ReadOnlySpan<byte> LineEnd => _table.EndsLinesWithCrLf ? "\r\n"u8 : "\n"u8;

    /// <summary>Writes the header, and the rows of <paramref name="edges"/>, which ascend.</summary>
    public void Write(int[] edges, CancellationToken cancellation)
    {
        WriteByteOrderMark();
        if (network.Input.IsText && network.Rules is EdgeRules rules)
        {
            Copy(edges, rules, cancellation);
        }
        else
        {
            Compose(new(network, edges, cancellation));
        }
    }

    /// <summary>Writes other rows than the input's, in its style.</summary>
    public void Write(string[] names, IEnumerable<string[]> rows)
    {
        WriteByteOrderMark();
        WriteHeader(names);
        foreach (string[] cells in rows)
        {
            WriteRow(cells);
        }
    }

    /// <summary>The cells of one of the rows as text, so that the same options read them back.</summary>
    public string[] Spell(KeptRows rows, Value[] values)
    {
        string[] cells = Array.ConvertAll(values, value => value.Text);
        for (int column = 0; column < cells.Length && network.Options.DecimalMark == DecimalMark.Comma; column++)
        {
            if (rows.IsAmount(column) && values[column].Kind == ValueKind.Number)
            {
                cells[column] = cells[column].Replace('.', ',');
            }
        }

        return cells;
    }

    /// <summary>To NetworkX and other readers of lists with spaces, the mark would be part of the first name.</summary>
    private void WriteByteOrderMark()
    {
        if (_table.Source.HasByteOrderMark && delimiter != RowScanner.Whitespace)
        {
            output.Write(Encoding.UTF8.Preamble);
        }
    }

    private void Copy(int[] edges, EdgeRules rules, CancellationToken cancellation)
    {
        var block = new RowBlock(_table.Source, _table.Delimiter, 1 << 12);
        if (_table.HasHeader && delimiter == _table.Delimiter)
        {
            block.MoveTo(_table.HeaderOffset);
            CopyRow(block.Row);
        }
        else if (_table.HasHeader)
        {
            WriteHeader(_table.Columns);
        }

        HashSet<int> reversed = KeptRows.Reversed(network, edges);
        foreach (int edge in edges)
        {
            cancellation.ThrowIfCancellationRequested();
            block.MoveTo(network.Rows[edge]);
            double weight = network.Graph.Flat.Weights[edge];
            bool averaged = network.Options.Symmetrize == Symmetrize.Mean
                && rules.Weights is not null
                && rules.Check(block.Row, block.RowOffset, out double written) is null
                && written != weight;
            string? price = ChangedPrice(rules, block, edge);
            if (delimiter == _table.Delimiter && !averaged && price is null && !reversed.Contains(edge))
            {
                CopyRow(block.Row);
            }
            else
            {
                string? mean = averaged ? rules.Weights!.Format(weight) : null;
                Rewrite(block.Row, rules.Columns, reversed.Contains(edge), mean, price);
            }
        }

        _table.Source.ThrowIfChanged();
    }

    /// <summary>The cell for an edge whose price is that of its opposite row, or null if its own row has it.</summary>
    private string? ChangedPrice(EdgeRules rules, RowBlock block, int edge)
    {
        double cost = network.Graph.Flat.Cost(edge);
        bool changed = network.Report.PriceConflicts > 0
            && rules.CheckCost(block.Row, block.RowOffset, out double written) is null
            && written != cost;
        return changed ? rules.Costs!.Format(cost) : null;
    }

    private void CopyRow(RowScanner row)
    {
        output.Write(row.Row);
        output.Write(LineEnd);
    }

    private void Rewrite(RowScanner row, EdgeColumns columns, bool swap, string? weight, string? price)
    {
        var cells = new string[_table.Columns.Length];
        for (int column = 0; column < cells.Length; column++)
        {
            int from = !swap ? column : column == columns.Source ? columns.Target : column == columns.Target ? columns.Source : column;
            cells[column] = weight is not null && column == columns.Weight ? weight : _table.ValueOf(row, from).Text;
        }

        if (price is not null)
        {
            cells[columns.Cost] = price;
        }

        WriteRow(cells);
    }

    private void Compose(KeptRows rows)
    {
        WriteHeader(rows.DistinctNames());
        foreach (var (_, values) in rows.Read(forTable: true))
        {
            WriteRow(Spell(rows, values));
        }
    }

    /// <summary>In a list with spaces the header is a comment, which other programs pass over.</summary>
    private void WriteHeader(string[] names)
    {
        output.Write(delimiter == RowScanner.Whitespace ? "# "u8 : default);
        WriteRow(names);
    }

    private void WriteRow(string[] cells)
    {
        output.Write(Encoding.UTF8.GetBytes(string.Join((char)delimiter, Array.ConvertAll(cells, cell => CsvText.Cell(cell, (char)delimiter)))));
        output.Write(LineEnd);
    }
}
