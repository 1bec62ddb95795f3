using Parkway.Formats.Networks;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;
using Parkway.Graphs;
using Parkway.Support;

namespace Parkway.Formats;

/// <summary>
/// The open files of a network. Its edges can be read into memory or streamed, any number of times,
/// and names get the same numbers each time.
/// </summary>
internal sealed class NetworkSource : IDisposable
{
    private readonly ReadOptions _options;
    private readonly NodeTable? _nodeTable;
    private readonly Membership? _groups;
    private readonly Table _table;
    private readonly EdgeColumns _columns;
    private readonly InvalidRows _invalid;
    private readonly ReadReport _report = new();
    private bool _read;

    /// <exception cref="InputException">A file or an option cannot be used.</exception>
    public NetworkSource(string path, ReadOptions options, CancellationToken cancellation)
    {
        if (options.Nodes is null && (options.NodeId is not null || (options.NodeColors.Count > 0 && !ReadOptions.IsNone(options.NodeColors[0]))))
        {
            throw new InputException("--node-color and --node-id name columns of a node table. Give that table with --nodes FILE.");
        }

        _options = options;
        _invalid = new(options.SkipInvalid);
        _nodeTable = options.Nodes is null ? null : NodeTable.Read(options.Nodes, options, _invalid, cancellation);
        _groups = options.Groups is null ? null : Membership.Read(options.Groups, _invalid, cancellation);
        string[] named = [options.Source ?? "source", options.Target ?? "target", options.Weight ?? "weight", .. options.EdgeColors];
        _table = Table.Open(path, new(options.Delimiter, options.Header, named), cancellation);
        try
        {
            _columns = EdgeColumns.Resolve(_table, options, needsId: _groups?.Edges.Count > 0);
        }
        catch
        {
            _table.Dispose();
            throw;
        }
    }

    public Names Nodes { get; } = new();

    public Palette Palette { get; } = new();

    /// <summary>Each node's colors, once the edges have been read.</summary>
    public int[] NodeSets { get; private set; } = [];

    /// <summary>How opposite rows of this input become one edge.</summary>
    public Symmetrize Symmetrize => _options.Symmetrize;

    /// <summary>Reads the edges before any are merged. A <paramref name="drain"/> takes them in batches, in order, and none stay in memory.</summary>
    public EdgeList ReadEdges(Action<EdgeList>? drain, Action<double>? progress, CancellationToken cancellation)
    {
        var reader = new EdgeTableReader(_table, _columns, Nodes, Palette, _groups, _read ? new(_options.SkipInvalid) : _invalid) { Drain = drain };
        EdgeList edges = reader.Read(new(_options.Threads, cancellation), progress);
        if (!_read)
        {
            _report.SelfLoops = edges.SelfLoops;
            _report.SkippedRows = _invalid.Count;
            ColorNodes();
            _read = true;
        }

        return edges;
    }

    /// <summary>The network of these edges, which may be only some of those read. It takes over the open files.</summary>
    public Network Finish(EdgeList edges, long mergedPairs, Buffer<Measurement> measurements)
    {
        _report.MergedPairs = mergedPairs;
        var graph = new ColoredGraph<string, string>(edges.ToGraph(Palette, NodeSets), Nodes.ToArray(), Palette.Names.ToArray());
        Remarks.OnColumns(_report, _table, _columns, _options, _nodeTable);
        Remarks.OnGroups(_report, _groups);
        Remarks.OnGraph(_report, graph);
        if (_invalid.First is not null)
        {
            _report.Warnings.Add($"Skipped {Phrases.Count(_invalid.Count, "unusable row")}. The first is at {_invalid.First}");
        }

        return new()
        {
            Graph = graph,
            Options = _options,
            Report = _report,
            Table = _table,
            Columns = _columns,
            Rows = edges.Rows,
            Groups = _groups,
            Measurements = measurements,
        };
    }

    public void Dispose() => _table.Dispose();

    private void ColorNodes()
    {
        NodeSets = new int[Nodes.Count];
        var missing = new List<string>();
        for (int node = 0; node < NodeSets.Length && (_nodeTable is not null || _groups is not null); node++)
        {
            IReadOnlyList<string>? own = _nodeTable?.Rows.GroupsOf(Nodes[node]);
            if (own is null)
            {
                missing.Add(Nodes[node]);
            }

            NodeSets[node] = Palette.Sets.Union(Palette.SetOf(own ?? []), Palette.SetOf(_groups?.Nodes.GroupsOf(Nodes[node]) ?? []));
        }

        if (_nodeTable is not null)
        {
            Remarks.OnNodeTable(_report, _nodeTable, missing, Nodes.Count);
        }

        _report.UncoloredNodes = NodeSets.AsSpan().Count(SetTable.Empty);
    }
}
