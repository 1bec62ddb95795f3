using Parkway.Formats.Tables;
using Parkway.Formats.Text;
using Parkway.Graphs;
using Parkway.Support;

namespace Parkway.Formats.Networks;

/// <summary>
/// Parses one block of an edge table after another, on one thread. It numbers names by itself, and
/// translates them only on <see cref="Append"/>, so threads share nothing while they parse.
/// </summary>
internal sealed class EdgeBlock
{
    private const int Size = 1 << 18;

    private readonly Table _table;
    private readonly EdgeColumns _columns;
    private readonly int[] _colorColumns;
    private readonly int _minCells;
    private readonly Translation _nodes;
    private readonly Translation[] _colors;

    // Per row: the source, the target, then a cell for each color column.
    private readonly Buffer<int> _cells = new();
    private readonly Buffer<double> _weights = new();
    private readonly Buffer<long> _rows = new();
    private readonly List<InvalidRow> _invalid = [];

    /// <summary>Prepares to read, given how to number a node, and the colors of a cell in a column.</summary>
    public EdgeBlock(Table table, EdgeColumns columns, Func<string, int> node, Func<int, string, int> colors)
    {
        _table = table;
        _columns = columns;
        _colorColumns = columns.Id < 0 ? columns.Colors : [.. columns.Colors, columns.Id];
        _nodes = new(node);
        _colors = new Translation[_colorColumns.Length];
        for (int i = 0; i < _colors.Length; i++)
        {
            int slot = i;
            _colors[i] = new(cell => colors(slot, cell));
        }

        foreach (int column in columns.Used)
        {
            _minCells = Math.Max(_minCells, column + 1);
        }

        Text = new(table.Source, table.Delimiter, (int)Math.Min(Size, table.Source.Length));
    }

    public RowBlock Text { get; }

    public int Count => _rows.Count;

    /// <summary>Parses the rows that <see cref="Text"/> has loaded, up to the first unusable one unless those are skipped.</summary>
    public void Parse(bool skipInvalid)
    {
        _cells.Clear();
        _weights.Clear();
        _rows.Clear();
        _invalid.Clear();
        Text.ThrowIfNotUtf8();
        RowScanner row = Text.Row;
        while (Text.Next())
        {
            if (!TryAdd(row) && row.Width > 0 && !row.LooksLikeComment)
            {
                _invalid.Add(new(Text.RowOffset, Diagnose(row)));
                if (!skipInvalid)
                {
                    return;
                }
            }
        }
    }

    /// <summary>Appends the parsed rows, for which <paramref name="edges"/> has room. Blocks must take turns, in file order.</summary>
    public void Append(EdgeList edges, SetTable sets, InvalidRows invalid)
    {
        foreach (InvalidRow row in _invalid)
        {
            invalid.Add(_table, row.Offset, row.Problem);
        }

        ReadOnlySpan<int> cells = _cells.Span;
        int count = edges.Count;
        for (int i = 0, at = 0; i < _rows.Count; i++, at += 2 + _colors.Length)
        {
            int source = _nodes[cells[at]];
            int target = _nodes[cells[at + 1]];
            if (source == target)
            {
                edges.SelfLoops++;
                continue;
            }

            int set = _colors.Length == 0 ? SetTable.Empty : _colors[0][cells[at + 2]];
            for (int column = 1; column < _colors.Length; column++)
            {
                set = sets.Union(set, _colors[column][cells[at + 2 + column]]);
            }

            edges.Sources[count] = source;
            edges.Targets[count] = target;
            edges.Weights[count] = _weights[i];
            edges.Sets[count] = set;
            edges.Rows[count++] = _rows[i];
        }

        edges.Count = count;
    }

    private bool TryAdd(RowScanner row)
    {
        if (row.Count < _minCells || !_table.Fits(row))
        {
            return false;
        }

        Cell source = row[_columns.Source];
        Cell target = row[_columns.Target];
        double weight = 1;
        if (source.Length == 0 || target.Length == 0
            || (_columns.Weight >= 0 && !(Numbers.TryParse(row[_columns.Weight], out weight) && weight is >= 0 and <= FlatGraph.MaxWeight)))
        {
            return false;
        }

        _cells.Add(_nodes.Cells.Intern(source));
        _cells.Add(_nodes.Cells.Intern(target));
        for (int i = 0; i < _colors.Length; i++)
        {
            _cells.Add(_colors[i].Cells.Intern(row[_colorColumns[i]]));
        }

        _weights.Add(Math.Abs(weight));
        _rows.Add(Text.RowOffset);
        return true;
    }

    private string Diagnose(RowScanner row)
    {
        if (row.Count < _minCells || !_table.Fits(row))
        {
            return _table.Misfit(row);
        }

        int blank = row[_columns.Source].Length == 0 ? _columns.Source : row[_columns.Target].Length == 0 ? _columns.Target : -1;
        if (blank >= 0)
        {
            return $"the node in column {Phrases.Quote(_table.Describe(blank))} is blank. Name both ends of the edge";
        }

        Cell cell = row[_columns.Weight];
        string weight = $"the weight {Phrases.Quote(cell.ToString())} in column {Phrases.Quote(_table.Describe(_columns.Weight))}";
        return (Numbers.TryParse(cell, out double value) ? value : double.NaN) switch
        {
            < 0 => $"{weight} is negative. Use a weight from 0",
            > 0 => $"{weight} is infinite or above 1e290. Remove the row if there is no such edge",
            _ when cell.Length == 0 => $"{weight} is blank. Fill it in",
            _ when cell.Span.Contains((byte)',') => $"{weight} has a comma. Write it with a decimal point and no thousands separator, like 1234.5",
            _ => $"{weight} is not a number. Correct it, name another column with --weight",
        };
    }

    private sealed record InvalidRow(long Offset, string Problem);

    /// <summary>From this thread's number for a cell to the network's number for what it means.</summary>
    private sealed class Translation(Func<string, int> translate)
    {
        // One more than the network's number; 0 until it is needed.
        private int[] _known = [];

        public NameTable Cells { get; } = new();

        public int this[int cell] => (uint)cell < (uint)_known.Length && _known[cell] > 0 ? _known[cell] - 1 : Learn(cell);

        private int Learn(int cell)
        {
            if (cell >= _known.Length)
            {
                Array.Resize(ref _known, 2 * Cells.Count);
            }

            return (_known[cell] = translate(Cells[cell]) + 1) - 1;
        }
    }
}
