using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Formats.Networks;

/// <summary>A membership table: each row puts an edge or a node into a risk group, which is a color.</summary>
internal sealed class Membership
{
    private static readonly string[] EdgeNames = ["edge", "edgeid", "link", "linkid", "edges", "links"];
    private static readonly string[] NodeNames = ["node", "nodeid", "nodes"];

    private Membership(string name) => Name = name;

    public string Name { get; }

    public Members Edges { get; } = new();

    public Members Nodes { get; } = new();

    public static Membership Read(string path, ReadOptions options, InvalidRows invalid, CancellationToken cancellation)
    {
        using Table table = InputReader.OpenTable(path, options.ForOtherFile(), new(null, HasHeader: true, options.Comments, ["group"]), cancellation);
        int group = table.Guess(["group", .. ColumnNames.Color]);
        int edge = table.Guess(EdgeNames);
        int node = table.Guess(NodeNames);
        if (group < 0 || (edge < 0 && node < 0))
        {
            throw table.Error(table.HeaderOffset, $"a --groups table needs a 'group' column, and an 'edge' or a 'node' column. Put those names in its header. {table.Choices()}");
        }

        var membership = new Membership(table.Name);
        table.ForEachRow(Add, invalid, cancellation);
        return membership;

        string? Add(RowScanner row, long offset)
        {
            string[] groups = Palette.Split(table.ValueOf(row, group).Text);
            string edgeId = edge < 0 ? "" : table.ValueOf(row, edge).Text;
            string nodeId = node < 0 ? "" : table.ValueOf(row, node).Text;
            if (groups.Length == 0 || edgeId.Length + nodeId.Length == 0)
            {
                return $"the row {Phrases.List(row.ToStrings())} lacks its group or its member. Fill in both";
            }

            membership.Edges.Add(edgeId, groups, table, offset);
            membership.Nodes.Add(nodeId, groups, table, offset);
            return null;
        }
    }
}

/// <summary>The colors that a side table gives to edges or nodes, by id, and which ids the graph asked for.</summary>
internal sealed class Members
{
    private readonly Dictionary<string, List<string>> _colors = [];
    private readonly HashSet<string> _asked = [];

    public int Count => _colors.Count;

    /// <summary>Adds the colors of the row at <paramref name="offset"/>.</summary>
    public void Add(string id, string[] colors, Table table, long offset)
    {
        if (id.Length == 0)
        {
            return;
        }

        List<string> known = _colors.TryGetValue(id, out List<string>? found) ? found : _colors[id] = [];
        known.AddRange(colors);
        if (known.Count > Limits.ColorsPerElement && (_colors[id] = [.. known.Distinct()]).Count > Limits.ColorsPerElement)
        {
            throw Palette.TooMany(table, offset);
        }
    }

    /// <summary>The id's colors, or null if the table does not list it.</summary>
    public IReadOnlyList<string>? GroupsOf(string id)
    {
        if (!_colors.TryGetValue(id, out List<string>? colors))
        {
            return null;
        }

        _asked.Add(id);
        return colors;
    }

    /// <summary>The ids that the graph does not have, in the table's order.</summary>
    public List<string> Unmatched() => new List<string>(_colors.Keys).FindAll(id => !_asked.Contains(id));
}
