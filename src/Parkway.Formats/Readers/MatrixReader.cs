using Parkway.Formats.Messages;
using Parkway.Formats.Options;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Formats.Readers;

/// <summary>Turns a distance matrix into a table with a row for each cell that is not blank. Without labels, nodes are numbered from 0.</summary>
internal sealed class MatrixReader
{
    private readonly Table _table;
    private readonly MatrixShape _shape;
    private readonly MatrixZero? _zero;
    private readonly Names _names = new();
    private readonly HashSet<int> _seen = [];
    private readonly int _left;
    private bool _triangular;

    private MatrixReader(Table table, MatrixShape shape, MatrixZero? zero) => (_table, _shape, _zero, _left) = (table, shape, zero, shape.Left ? 1 : 0);

    public static bool IsZero(string cell) => cell.Length > 0 && cell[0] is not (>= '1' and <= '9') && Quantity.Parse(cell) is { WithPoint: 0 } or { WithComma: 0 };

    public static Message UnclearZero(string from, string to) =>
        $"the matrix has a zero between {Phrases.Quote(from)} and {Phrases.Quote(to)}. "
        + $"Pass {OptionNames.ZeroIsEdge} if that is an edge of no length, "
        + $"or {OptionNames.ZeroIsAbsent} if it is no edge.";

    public static Input Read(Input input, MatrixShape shape, MatrixZero? zero, CancellationToken cancellation)
    {
        Table table = input.Table;
        var reader = new MatrixReader(table, shape, zero);
        using var edges = new TableSpool(table.Name, table.Source.Length) { Locator = origin => $"{table.Source.Locate(origin.Line)}, column {origin.Column}" };
        using var nodes = new TableSpool(table.Name, table.Source.Length);
        reader.FindNames(cancellation);
        Value[] ids = Array.ConvertAll(reader._names.ToArray(), name => shape is { Top: false, Left: false } || !table.IsTyped ? Value.Bare(name) : Value.Of(name));
        reader.ForEachRow((row, offset, index) => reader.AddRow(row, offset, index, ids, edges), cancellation);
        Array.ForEach(ids, id => nodes.Add(default, id));

        string labels = shape.Top || shape.Left ? "with labels" : "without labels, and numbered its nodes from 0";
        return new(FileFormat.Matrix, new(edges.Finish(), ["source", "target", "weight"]) { Keys = 2, IsTyped = table.IsTyped, MayHaveDecimalCommas = table.MayHaveDecimalCommas })
        {
            Nodes = new(nodes.Finish(), ["id"]) { Keys = 1, IsTyped = table.IsTyped },
            Notes = [.. input.Notes, $"Took the table for a distance matrix {labels}."],
            Original = input,
        };
    }

    /// <summary>Visits each row of distances with its offset and its place among them.</summary>
    private void ForEachRow(Action<RowScanner, long, int> visit, CancellationToken cancellation)
    {
        int index = 0;
        _table.Scan(
            (row, offset) =>
            {
                if (!_shape.Top || offset > _table.HeaderOffset)
                {
                    visit(row, offset, index++);
                }
            },
            cancellation,
            _table.HeaderOffset);
    }

    private void FindNames(CancellationToken cancellation)
    {
        List<string> labels = _shape.Top ? [.. _shape.ColumnLabels(_table.FirstRow).Select(_table.TextOf)] : [];
        var exact = new HashSet<string>(labels);
        var (rows, width, last) = (0, 0, _table.HeaderOffset);
        ForEachRow(
            (row, offset, index) =>
            {
                (rows, width, last) = (index + 1, Math.Max(width, row.Width - _left), offset);
                string label = _shape.Left ? _table.ValueOf(row, 0).Text : $"{index}";
                if (!_shape.Top)
                {
                    AddName(index <= Limits.Cells ? label : throw NotSquare(offset, rows, width), offset);
                }
                else if (_shape.Left && index < labels.Count && !exact.Contains(label) && LookAlikes.Between([label], [labels[index]]).Length > 0)
                {
                    // The header spells the same node another way, such as in capitals.
                    labels[index] = label;
                }
            },
            cancellation);
        labels.ForEach(label => AddName(label, _table.HeaderOffset));
        if (rows != _names.Count || (!_shape.Top && (width > rows || _table.FirstRow.Length - _left < rows)))
        {
            throw NotSquare(last, rows, _shape.Top ? _names.Count : width);
        }
    }

    private void AddName(string name, long offset)
    {
        if (name.Length == 0 || _names.Find(name) >= 0)
        {
            throw _table.Error(offset, name.Length == 0
                ? "a label of the matrix is blank. Fill it in."
                : $"the matrix has the label {Phrases.Quote(name)} twice. Give each node its own.");
        }

        _names.Intern(name);
    }

    private void AddRow(RowScanner row, long offset, int index, Value[] ids, TableSpool edges)
    {
        string label = _table.ValueOf(row, 0).Text;
        int node = _shape.Left ? _names.Find(label) : index;
        if (node < 0 || !_seen.Add(node))
        {
            throw _table.Error(offset, $"the row's label {Phrases.Quote(label)} {(node < 0 ? "is not that of a column" : "comes twice")}. "
                + "Give the rows and the columns the same labels.");
        }

        // The rows of a lower triangle may end at the diagonal.
        int cells = row.Count - _left;
        _triangular |= index == 0 && cells <= 1;
        if (row.Width - _left > ids.Length || cells < (_triangular ? node : ids.Length))
        {
            throw _table.Error(offset, $"the row has {Phrases.Count(cells, "distance")}, where the matrix has {ids.Length} columns. "
                + "Correct it, or check whether the file is cut short.");
        }

        for (int other = 0; other < Math.Min(cells, ids.Length); other++)
        {
            Value cell = _table.ValueOf(row, _left + other);
            if (IsEdge(cell.Text, node, other, offset))
            {
                edges.Add(new(offset, _left + other + 1), ids[node], ids[other], _table.IsTyped ? cell : Value.Bare(cell.Text));
            }
        }
    }

    /// <summary>On the diagonal only a number above zero counts, as a self loop. Marks such as "-" are usual there.</summary>
    private bool IsEdge(string cell, int node, int other, long offset) =>
        node == other ? Numbers.TryParse(cell, out double loop) && loop > 0 && double.IsFinite(loop)
        : !IsZero(cell) ? cell.Length > 0
        : (_zero ?? throw _table.Error(offset, UnclearZero(_names[node], _names[other]))) == MatrixZero.Edge;

    private InputException NotSquare(long offset, int rows, int columns) => _table.Error(
        offset, $"the matrix has {Phrases.Count(rows, "row")} and {Phrases.Count(columns, "column")} of distances. "
            + $"Check whether it is cut short, or pass {OptionNames.CsvFormat} for a list of edges.");
}
