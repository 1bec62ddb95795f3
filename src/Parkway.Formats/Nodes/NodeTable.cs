using Parkway.Formats.Colors;
using Parkway.Formats.Messages;
using Parkway.Formats.Options;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;
using Parkway.Support;

namespace Parkway.Formats.Nodes;

/// <summary>A table with a row for each node: a file of its own, or the nodes of a graph file. Only names and colors stay in memory.</summary>
internal sealed class NodeTable
{
    private readonly Dictionary<string, string>? _namesByKey;

    /// <summary>Reads a table in which the column <paramref name="id"/> names the nodes.</summary>
    public NodeTable(Table table, int id, int[] colorColumns, InvalidRows invalid, CancellationToken cancellation)
    {
        (Table, Id, ColorColumns) = (table, id, colorColumns);
        _namesByKey = table.Keys > 0 && id > 0 ? [] : null;
        table.ForEachRow(Add, invalid, cancellation);
    }

    public Table Table { get; }

    public int Id { get; }

    public int[] ColorColumns { get; }

    public int RowCount { get; private set; }

    /// <summary>The nodes, in order.</summary>
    public Names Names { get; } = new();

    /// <summary>The offset of each node's first row.</summary>
    public Buffer<Place> Rows { get; } = new();

    /// <summary>Each node's colors. A node with several rows has the colors of all.</summary>
    public ColorsById Colors { get; } = new();

    /// <summary>The name of the node that a graph file's edges know by <paramref name="key"/>.</summary>
    public string NameOf(string key) => _namesByKey is not null && _namesByKey.TryGetValue(key, out string? name) ? name : key;

    /// <summary>Visits each row with its offset and its node's number.</summary>
    public void ForEachRow(Action<RowScanner, long, int> visit, CancellationToken cancellation) => Table.Scan(
        (row, offset) =>
        {
            if (Table.Fits(row) && Names.Find(Table.ValueOf(row, Id).Text) is >= 0 and int node)
            {
                visit(row, offset, node);
            }
        },
        cancellation);

    private string? Add(RowScanner row, long offset)
    {
        string name = Table.ValueOf(row, Id).Text;
        if (_namesByKey is not null)
        {
            ThrowIfBlankOrTaken(name, offset);
            _namesByKey[Table.ValueOf(row, 0).Text] = name;
        }

        if (name.Length == 0)
        {
            return $"the node in column {Phrases.Quote(Table.Describe(Id))} is blank. Name it";
        }

        RowCount++;
        if (Names.Intern(name) == Rows.Count)
        {
            Rows.Add(new(offset));
        }

        foreach (int column in ColorColumns)
        {
            Colors.Add(name, Palette.Split(Table.ValueOf(row, column).Text), Table, offset);
        }

        return null;
    }

    /// <summary>Edges refer to a graph file's nodes, so none can be left out, and two must not become one.</summary>
    private void ThrowIfBlankOrTaken(string name, long offset)
    {
        if (name.Length > 0 && Names.Find(name) < 0)
        {
            return;
        }

        string problem = name.Length == 0 ? "this node has no" : $"two nodes have {Phrases.Quote(name)} for their";
        Message byId = OptionNames.SetTo(OptionNames.NodeId, "id");
        throw Table.Error(offset, $"{problem} {Phrases.Quote(Table.Describe(Id))}. "
            + $"Name another attribute with {OptionNames.NodeId}, or pass {byId}.");
    }

    /// <summary>Where a row starts.</summary>
    internal readonly record struct Place(long Offset);
}
