using Parkway.Formats.Lookup;
using Parkway.Formats.Messages;
using Parkway.Formats.Networks;
using Parkway.Formats.Nodes;
using Parkway.Formats.Options;
using Parkway.Formats.Output;
using Parkway.Formats.Pairs;
using Parkway.Formats.Subgraphs;
using Parkway.Formats.Writers;

namespace Parkway.Formats;

/// <summary>A network read from a file, which can write any of its edges back with all their columns or attributes.</summary>
/// <remarks>
/// Those columns, the labels and the coordinates are read only when needed, so the files stay open, and
/// must not change, until this is disposed. <see cref="Graph"/> remains usable after that.
/// </remarks>
/// <example>
/// <code>
/// using var file = NetworkFile.Read("links.csv", new() { EdgeColors = ["carrier"] });
/// var spanner = Spanner.Build(file.Graph, new() { Stretch = 2, Faults = 1 });
/// file.Write("mesh.graphml", spanner.EdgeIndices);
/// </code>
/// </example>
public sealed class NetworkFile : IDisposable
{
    private readonly Network _network;
    private readonly string?[] _inputs;
    private bool _disposed;

    /// <summary>Takes over a network that was read from these paths, which no output may then replace.</summary>
    internal NetworkFile(Network network, params string?[] paths)
    {
        _network = network;
        _inputs = Array.ConvertAll(paths, path => path is null or "-" ? null : Path.GetFullPath(path));
    }

    /// <summary>The nodes, edges and colors, after opposite rows are merged and without self loops.</summary>
    public ColoredGraph<string, string> Graph => _network.Graph;

    /// <summary>The format that the file turned out to have.</summary>
    public FileFormat Format => _network.Input.Format;

    /// <summary>Signs that the files may not mean what was read. Show them to whoever relies on the result.</summary>
    public IReadOnlyList<string> Warnings => _network.Report.Warnings.ConvertAll(_network.Spell);

    /// <summary>Whether <see cref="GetCoordinates"/> gives longitudes and latitudes, not points in a plane.</summary>
    /// <exception cref="ObjectDisposedException">The files are closed.</exception>
    public bool IsGeographic => Network.Positions is { Geographic: true };

    /// <summary>Who reads the warnings and the reports about this file. By default, a user of the library.</summary>
    internal Audience Audience
    {
        get => _network.Audience;
        set => _network.Audience = value;
    }

    /// <summary>The network, while its files are open.</summary>
    internal Network Network
    {
        get
        {
            ThrowIfDisposed();
            return _network;
        }
    }

    /// <summary>Reads a network in any <see cref="FileFormat"/>, packed with gzip or not.</summary>
    /// <param name="path">The file, or "-" for standard input.</param>
    /// <param name="options">What the columns mean; by default, guessed from their names.</param>
    /// <param name="progress">Receives the share done, from 0 to 1, on one thread at a time.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentNullException">The path is null.</exception>
    /// <exception cref="InputException">A file is missing, malformed, ambiguous or past a limit, or the options do not fit it.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static NetworkFile Read(string path, ReadOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        cancellationToken.ThrowIfCancellationRequested();
        options ??= new();
        Network network = NetworkReader.Read(path, options, progress is null ? null : progress.Report, cancellationToken);
        return new(network, path, options.Nodes, options.Groups);
    }

    /// <summary>The name to show for a node: its cell in <see cref="ReadOptions.NodeLabel"/>, or else its id.</summary>
    /// <remarks>By default that column is "label", "name" or "title". The first call reads all labels.</remarks>
    /// <param name="node">The node's id, as <see cref="Graph"/> has it.</param>
    /// <exception cref="ArgumentException">The node is null, or not in the graph.</exception>
    /// <exception cref="ObjectDisposedException">The files are closed.</exception>
    public string GetLabel(string node)
    {
        int index = Graph.IndexOfNode(node, nameof(node));
        return Network.Labels?[index] ?? node;
    }

    /// <summary>Where a node is, by <see cref="ReadOptions.Coordinates"/> or else by the usual columns.</summary>
    /// <remarks>The first call reads the coordinates of all nodes.</remarks>
    /// <param name="node">The node's id, as <see cref="Graph"/> has it.</param>
    /// <returns>
    /// Null if the node has no usable position. If <see cref="IsGeographic"/>, X is the longitude and Y the latitude.
    /// </returns>
    /// <exception cref="ArgumentException">The node is null, or not in the graph.</exception>
    /// <exception cref="ObjectDisposedException">The files are closed.</exception>
    public (double X, double Y)? GetCoordinates(string node)
    {
        int index = Graph.IndexOfNode(node, nameof(node));
        Positions? positions = Network.Positions;
        if (positions is null || double.IsNaN(positions.X[index]))
        {
            return null;
        }

        return (positions.X[index], positions.Y[index]);
    }

    /// <summary>Finds the node with this id or, failing that, the only one with this label.</summary>
    /// <param name="name">An id or a label.</param>
    /// <returns>The node's id, as <see cref="Graph"/> has it.</returns>
    /// <exception cref="ArgumentNullException">The name is null.</exception>
    /// <exception cref="InputException">No single node has that name. The message suggests close ones.</exception>
    /// <exception cref="ObjectDisposedException">The files are closed.</exception>
    public string FindNode(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return new NameLookup(Network).Node(name);
    }

    /// <summary>Finds the edges between two nodes, in time linear in the graph's edges.</summary>
    /// <param name="name">"A,B" or "A - B", by id or label, for all of them, or "A,B#2" for only the second.</param>
    /// <returns>The <see cref="GraphEdge{TNode}.Index"/> of each edge, ascending.</returns>
    /// <exception cref="ArgumentNullException">The name is null.</exception>
    /// <exception cref="InputException">There is no such edge.</exception>
    /// <exception cref="ObjectDisposedException">The files are closed.</exception>
    public IReadOnlyList<int> FindEdges(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return new NameLookup(Network).Edges(name);
    }

    /// <summary>Turns faults, as reports name them, into a failure for <see cref="Planner.Route"/>.</summary>
    /// <param name="names">Colors, or what <see cref="FindNode"/> or <see cref="FindEdges"/> takes.</param>
    /// <param name="fail">The kinds to try first, for a name that could be of several.</param>
    /// <exception cref="ArgumentNullException">The names or one of them is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The kinds have an unknown flag.</exception>
    /// <exception cref="InputException">Nothing has one of the names. The message suggests close ones.</exception>
    /// <exception cref="ObjectDisposedException">The files are closed.</exception>
    public Failure<string, string> FindFailure(IEnumerable<string> names, FaultKinds fail = FaultKinds.Automatic)
    {
        ArgumentNullException.ThrowIfNull(names);
        string[] listed = [.. names];
        Array.ForEach(listed, name => ArgumentNullException.ThrowIfNull(name, nameof(names)));
        FaultKinds kinds = new VerifyOptions { Fail = fail }.FailIn(Graph.Flat);
        return new NameLookup(Network).Faults(listed, kinds);
    }

    /// <summary>Finds the edges that another file lists, in any format, as <see cref="Spanner.Verify"/> takes them.</summary>
    /// <remarks>
    /// For a file from before the network changed, see <see cref="ReadOptions.IgnoreWeights"/> and
    /// <see cref="ReadOptions.IgnoreMissing"/>, or <see cref="ReadPrevious"/>.
    /// </remarks>
    /// <param name="path">A file with some of this network's edges. Their two ends suffice, unless parallel edges differ.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <returns>The <see cref="GraphEdge{TNode}.Index"/> of each edge, in the file's order.</returns>
    /// <exception cref="ArgumentNullException">The path is null.</exception>
    /// <exception cref="InputException">The file cannot be read, or lists an edge that this network lacks.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public IReadOnlyList<int> ReadSubgraph(string path, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        return SubgraphReader.Read(path, Network, cancellationToken);
    }

    /// <summary>Reads the design in service, which may be from before the network changed.</summary>
    /// <remarks>
    /// Links match by their ends and colors, whatever their weights and prices were. Among parallel edges, a link is
    /// the one that agrees in the most other cells, such as an id, and then the one nearest in weight and price.
    /// </remarks>
    /// <example>
    /// <code>
    /// PreviousDesign previous = file.ReadPrevious("mesh.csv");
    /// var result = Spanner.Optimize(file.Graph, new() { Previous = previous.EdgeIndices });
    /// file.WriteChanges("changes.csv", previous, result.Design!.EdgeIndices);
    /// </code>
    /// </example>
    /// <param name="path">A file of links, in any format.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentNullException">The path is null.</exception>
    /// <exception cref="InputException">The file cannot be read.</exception>
    /// <exception cref="ObjectDisposedException">The files are closed.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public PreviousDesign ReadPrevious(string path, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        return SubgraphReader.ReadPrevious(path, Network, cancellationToken);
    }

    /// <summary>Reads the pairs that need a route, as <see cref="GuaranteeOptions.Pairs"/> takes them.</summary>
    /// <remarks>If the table may not mean what was read, <see cref="Warnings"/> says so afterwards.</remarks>
    /// <param name="path">
    /// A table with the columns "source" and "target", which name nodes by id or label, and perhaps "limit", in the
    /// unit of the weights. A blank limit stands for the stretch and the slack.
    /// </param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <returns>The pairs in the file's order. Repeats are merged, and a node needs no route to itself.</returns>
    /// <exception cref="ArgumentNullException">The path is null.</exception>
    /// <exception cref="InputException">
    /// The file cannot be read, or has no pair, an unknown node or a bad limit.
    /// </exception>
    /// <exception cref="ObjectDisposedException">The files are closed.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public IReadOnlyList<RequiredPair> ReadPairs(string path, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        using var table = new PairTable(path, Network, cancellationToken);
        table.ThrowIfEmpty();
        return table.Pairs;
    }

    /// <summary>Reads each node's cap, as <see cref="OptimizeOptions.MaxDegrees"/> takes them.</summary>
    /// <remarks>If the table seems to misspell a node, <see cref="Warnings"/> says so afterwards.</remarks>
    /// <param name="column">A column of the node table or a node attribute, with whole numbers from 0.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <returns>
    /// A cap for each node of <see cref="Graph"/>, in order. It is null for a blank cell and for a node without a
    /// row. A node with several rows has the lowest.
    /// </returns>
    /// <exception cref="ArgumentNullException">The column is null.</exception>
    /// <exception cref="InputException">There is no such column, or one of its cells is no cap.</exception>
    /// <exception cref="ObjectDisposedException">The files are closed.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public IReadOnlyList<int?> ReadMaxDegrees(string column, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(column);
        NodeColumn cells = NodeColumn.Find(Network.NodeTables, column, OptionNames.MaxDegrees);
        int?[] caps = DegreeCaps.Read(cells, Graph, _network.Options.DecimalMark, cancellationToken);
        if (cells.Doubt(Graph, "cap") is string doubt)
        {
            _network.Report.WarnOnce(doubt);
        }

        return caps;
    }

    /// <summary>Writes some of the edges, in input order. A graph format also gets every node. The file appears whole or not at all.</summary>
    /// <param name="path">Its extension chooses the format, and ".gz" after that packs it. Any other name keeps the input's format.</param>
    /// <param name="edgeIndices">The <see cref="GraphEdge{TNode}.Index"/> of each edge. Repeats count once.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentNullException">The path or the indices are null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">An index names no edge of the graph.</exception>
    /// <exception cref="InputException">
    /// The path is one of the inputs, cannot be written, or names a format that is only read or cannot hold the
    /// network.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public void Write(string path, IEnumerable<int> edgeIndices, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        int[] edges = Ascending(edgeIndices);
        FileFormat? format = FileNames.OutputFormat(path);
        using OutputFile file = PrepareOutput(path);
        file.Write(stream => WriteEdges(stream, edges, format, path, cancellationToken));
    }

    /// <summary>Writes some of the edges to a stream, in input order. A graph format also gets every node.</summary>
    /// <param name="stream">Where to write. It stays open.</param>
    /// <param name="format">One of the formats that are written.</param>
    /// <param name="edgeIndices">The <see cref="GraphEdge{TNode}.Index"/> of each edge. Repeats count once.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentNullException">The stream or the indices are null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The format is only read, or an index names no edge of the graph.</exception>
    /// <exception cref="InputException">The format is GeoJSON, and the nodes have no positions in degrees.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public void WriteTo(Stream stream, FileFormat format, IEnumerable<int> edgeIndices, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (!FileNames.IsWritten(format))
        {
            throw new ArgumentOutOfRangeException(nameof(format), format, "This format is only read.");
        }

        var buffered = new BufferedStream(stream, 1 << 16);
        WriteEdges(buffered, Ascending(edgeIndices), format, path: null, cancellationToken);
        buffered.Flush();
    }

    /// <summary>Writes a table of the links to add and to remove. The file appears whole or not at all.</summary>
    /// <remarks>Its first column, "change", has "add" or "remove". Links that are gone count as removed.</remarks>
    /// <param name="path">A CSV file, or with the extension ".tsv", one with tabs.</param>
    /// <param name="previous">What <see cref="ReadPrevious"/> gave for this network.</param>
    /// <param name="edgeIndices">The <see cref="GraphEdge{TNode}.Index"/> of each edge of the new design.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="ArgumentException">The design was read for another network.</exception>
    /// <exception cref="ArgumentOutOfRangeException">An index names no edge of the graph.</exception>
    /// <exception cref="InputException">The path is an input, cannot be written, or names another format.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public void WriteChanges(
        string path,
        PreviousDesign previous,
        IEnumerable<int> edgeIndices,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(previous);
        if (previous.Graph != Graph)
        {
            throw new ArgumentException("The previous design was read for another network.", nameof(previous));
        }

        int[] edges = Ascending(edgeIndices);
        byte delimiter = ChangesWriter.DelimiterFor(path);
        using var file = OutputFile.Prepare(path, [.. _inputs, previous.FullPath]);
        file.Write(stream => ChangesWriter.Write(Network, previous, edges, stream, delimiter, cancellationToken));
    }

    /// <summary>Closes the files.</summary>
    public void Dispose()
    {
        _disposed = true;
        _network.Dispose();
    }

    internal void ThrowIfDisposed() => ObjectDisposedException.ThrowIf(_disposed, this);

    /// <summary>Checks that a path can be written, and is none of this network's files.</summary>
    internal OutputFile PrepareOutput(string path) => OutputFile.Prepare(path, _inputs);

    /// <summary>Checks that a folder can be written, and holds none of this network's files.</summary>
    internal OutputFolder PrepareFolder(string path) => new(path, _inputs);

    /// <summary>Writes edges that ascend, in the input's format if none is given. Returns a note or null.</summary>
    internal string? WriteEdges(
        Stream stream, int[] edges, FileFormat? format, string? path, CancellationToken cancellation) =>
        NetworkWriter.Write(Network, edges, stream, format, path, cancellation);

    /// <summary>The distinct edges in input order, once they are known to be the graph's.</summary>
    internal int[] Ascending(IEnumerable<int> edgeIndices)
    {
        ArgumentNullException.ThrowIfNull(edgeIndices);
        ThrowIfDisposed();
        int[] edges = [.. edgeIndices.Distinct().Order()];
        return edges is [] || (edges[0] >= 0 && edges[^1] < Graph.Edges.Count)
            ? edges
            : throw new ArgumentOutOfRangeException(nameof(edgeIndices), edges[0] < 0 ? edges[0] : edges[^1], "The graph has no such edge.");
    }
}
