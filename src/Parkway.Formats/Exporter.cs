using Parkway.Formats.Exports;
using Parkway.Formats.Output;
using Parkway.Formats.Tunnels;
using Parkway.Support;

namespace Parkway.Formats;

/// <summary>Writes a design in the forms that put it to work: peers, next hops, or a WireGuard network.</summary>
/// <remarks>Each file or folder appears whole or not at all. Write before disposing of the network.</remarks>
/// <example>
/// <code>
/// var exporter = new Exporter(file, spanner.EdgeIndices);
/// exporter.WritePeers("peers.json");
/// exporter.WriteWireGuard("mesh");
/// </code>
/// </example>
public sealed class Exporter
{
    private readonly NetworkFile _file;
    private readonly int[] _edges;

    /// <summary>Prepares to write some edges of a network.</summary>
    /// <param name="file">The network.</param>
    /// <param name="edgeIndices">The <see cref="GraphEdge{TNode}.Index"/> of each link. Repeats count once.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">An index names no edge of the graph.</exception>
    /// <exception cref="ObjectDisposedException">The network's files are closed.</exception>
    public Exporter(NetworkFile file, IEnumerable<int> edgeIndices)
    {
        ArgumentNullException.ThrowIfNull(file);
        _file = file;
        _edges = file.Ascending(edgeIndices);
    }

    /// <summary>Writes each node's neighbors, or in a directed graph the nodes that its arcs lead to.</summary>
    /// <param name="path">A name that ends in ".json", ".csv" or ".tsv", and then ".gz" to pack the file.</param>
    /// <exception cref="ArgumentNullException">The path is null.</exception>
    /// <exception cref="InputException">The path is an input, cannot be written, or names another format.</exception>
    /// <exception cref="ObjectDisposedException">The network's files are closed.</exception>
    public void WritePeers(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        var format = ExportFormat.OfPeers(path);
        using OutputFile output = _file.PrepareOutput(path);
        output.Write(stream => PeersWriter.Write(_file.Network.Graph, _edges, format, stream));
    }

    /// <summary>Writes every node's next hop to every other, and the rows that each single fault changes.</summary>
    /// <remarks>The hops form no loop. The file grows with the square of the nodes, and memory does not.</remarks>
    /// <param name="path">A name that ends in ".csv" or ".tsv", and then ".gz" to pack the file.</param>
    /// <param name="options">
    /// Its <see cref="GuaranteeOptions.Fail"/> says what can fail, and with no <see cref="GuaranteeOptions.Faults"/>
    /// nothing can. The rest plays no part.
    /// </param>
    /// <param name="progress">Receives the share done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentNullException">The path is null.</exception>
    /// <exception cref="InputException">
    /// The path is an input, cannot be written or names another format, or two things that can fail have one name.
    /// </exception>
    /// <exception cref="ObjectDisposedException">The network's files are closed.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public void WriteNextHops(
        string path,
        GuaranteeOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        var format = ExportFormat.OfNextHops(path);
        using OutputFile output = _file.PrepareOutput(path);
        var writer = new NextHopsWriter(_file.Network, _edges, options ?? new VerifyOptions(), cancellationToken);
        var meter = new ProgressMeter(progress);
        output.Write(stream => writer.Write(format, stream, meter.Report));
        meter.Report(1);
    }

    /// <summary>Writes a folder for each node, with a wg-quick file for each link and one file for BIRD.</summary>
    /// <remarks>
    /// The node table gives "endpoint", "public_key" and perhaps "address". If the result may surprise,
    /// <see cref="NetworkFile.Warnings"/> says so afterwards.
    /// </remarks>
    /// <param name="folder">
    /// A new or empty folder, or an earlier export. That is replaced, and its links keep their ports and interfaces.
    /// </param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentNullException">The folder is null.</exception>
    /// <exception cref="InputException">
    /// The graph is directed; a key, an endpoint or an address is missing, wrong or used twice; or the folder cannot be
    /// written, or holds something that would be lost.
    /// </exception>
    /// <exception cref="ObjectDisposedException">The network's files are closed.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public WireGuardExport WriteWireGuard(string folder, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(folder);
        return new WireGuardFolder(_file.PrepareFolder(folder)).Write(_file.Network, _edges, cancellationToken);
    }
}
