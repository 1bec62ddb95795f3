using Parkway.Formats.Messages;
using Parkway.Formats.Networks;
using Parkway.Formats.Options;
using Parkway.Formats.Output;
using Parkway.Formats.Subgraphs;
using Parkway.Formats.Writers;

namespace Parkway.Formats;

/// <summary>A network read from a file, which can write any of its edges back with all their columns or attributes.</summary>
/// <remarks>
/// Those columns are not held in memory, so the files stay open, and must not change, until this is
/// disposed. <see cref="Graph"/> remains usable after that.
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
    private readonly string?[] _paths;
    private bool _disposed;

    private NetworkFile(Network network, string?[] paths) => (_network, _paths) = (network, paths);

    /// <summary>The nodes, edges and colors, after opposite rows are merged and without self loops.</summary>
    public ColoredGraph<string, string> Graph => _network.Graph;

    /// <summary>The format that the file turned out to have.</summary>
    public FileFormat Format => _network.Input.Format;

    /// <summary>Signs that the files may not mean what was read. Show them to whoever relies on the result.</summary>
    public IReadOnlyList<string> Warnings =>
        _network.Report.Warnings.ConvertAll(warning => warning.For(Audience.Library));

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
        return new(network, Array.ConvertAll<string?, string?>([path, options.Nodes, options.Groups], file => file is null ? null : Path.GetFullPath(file)));
    }

    /// <summary>Finds the edges that another file lists, in any format, as <see cref="Spanner.Verify"/> takes them.</summary>
    /// <param name="path">A file with some of this network's edges. Their two ends suffice, unless parallel edges differ.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <returns>The <see cref="GraphEdge{TNode}.Index"/> of each edge, in the file's order.</returns>
    /// <exception cref="ArgumentNullException">The path is null.</exception>
    /// <exception cref="InputException">The file cannot be read, or lists an edge that this network lacks.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public IReadOnlyList<int> ReadSubgraph(string path, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        ObjectDisposedException.ThrowIf(_disposed, this);
        return SubgraphReader.Read(path, _network, cancellationToken);
    }

    /// <summary>Writes some of the edges, in input order. A graph format also gets every node. The file appears whole or not at all.</summary>
    /// <param name="path">Its extension chooses the format, and ".gz" after that packs it. Any other name keeps the input's format.</param>
    /// <param name="edgeIndices">The <see cref="GraphEdge{TNode}.Index"/> of each edge. Repeats count once.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentNullException">The path or the indices are null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">An index names no edge of the graph.</exception>
    /// <exception cref="InputException">The path is one of the inputs, cannot be written, or names a format that is only read.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public void Write(string path, IEnumerable<int> edgeIndices, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        int[] edges = Ascending(edgeIndices);
        FileFormat? format = FileNames.OutputFormat(path);
        using OutputFile file = OutputFile.Prepare(path, _paths);
        file.Write(stream => NetworkWriter.Write(_network, edges, stream, format, FileNames.IsGzip(path), cancellationToken));
    }

    /// <summary>Writes some of the edges to a stream, in input order. A graph format also gets every node.</summary>
    /// <param name="stream">Where to write. It stays open.</param>
    /// <param name="format">One of the formats that are written.</param>
    /// <param name="edgeIndices">The <see cref="GraphEdge{TNode}.Index"/> of each edge. Repeats count once.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentNullException">The stream or the indices are null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The format is only read, or an index names no edge of the graph.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public void WriteTo(Stream stream, FileFormat format, IEnumerable<int> edgeIndices, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (format is < FileFormat.Csv or > FileFormat.Parquet)
        {
            throw new ArgumentOutOfRangeException(nameof(format), format, "This format is only read.");
        }

        var buffered = new BufferedStream(stream, 1 << 16);
        NetworkWriter.Write(_network, Ascending(edgeIndices), buffered, format, gzip: false, cancellationToken);
        buffered.Flush();
    }

    /// <summary>Closes the files.</summary>
    public void Dispose()
    {
        _disposed = true;
        _network.Dispose();
    }

    private int[] Ascending(IEnumerable<int> edgeIndices)
    {
        ArgumentNullException.ThrowIfNull(edgeIndices);
        ObjectDisposedException.ThrowIf(_disposed, this);
        int[] edges = [.. edgeIndices.Distinct().Order()];
        return edges is [] || (edges[0] >= 0 && edges[^1] < Graph.Edges.Count)
            ? edges
            : throw new ArgumentOutOfRangeException(nameof(edgeIndices), edges[0] < 0 ? edges[0] : edges[^1], "The graph has no such edge.");
    }
}
