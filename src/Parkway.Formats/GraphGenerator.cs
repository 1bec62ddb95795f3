using Parkway.Formats.Generators;

namespace Parkway.Formats;

/// <summary>A test graph of any size, which is written as CSV in constant memory.</summary>
/// <remarks>Its nodes are numbered from 0. The same arguments give the same bytes.</remarks>
/// <example>
/// <code>
/// using var edges = File.Create("edges.csv");
/// GraphGenerator.Random(3000, weights: RandomWeights.Euclidean).WriteEdges(edges);
/// </code>
/// </example>
public sealed class GraphGenerator
{
    internal const int MaxNodes = 1_000_000_000;
    internal const int MaxOrder = 1000;
    internal const int MaxFaults = 1000;

    private readonly TestGraph _graph;
    private readonly bool _colorsEdges;
    private readonly bool _colorsNodes;

    private GraphGenerator(TestGraph graph, bool colorsEdges, bool colorsNodes) =>
        (_graph, _colorsEdges, _colorsNodes) = (graph, colorsEdges, colorsNodes);

    /// <summary>The number of nodes, some of which may have no edge.</summary>
    public int NodeCount => _graph.NodeCount;

    /// <summary>The number of edges.</summary>
    public long EdgeCount => _graph.EdgeCount;

    /// <summary>A graph of random pairs of nodes, with random colors.</summary>
    /// <param name="nodes">How many nodes, up to a billion.</param>
    /// <param name="edges">How many different pairs to join; by default all.</param>
    /// <param name="weights">How to weigh the edges.</param>
    /// <param name="colors">How many colors to draw from, or 0 for none.</param>
    /// <param name="colorNodes">Whether to color the nodes in place of the edges. It needs at least one color.</param>
    /// <param name="seed">Chooses the pairs, weights and colors.</param>
    /// <exception cref="ArgumentOutOfRangeException">A number is out of range, or the weights are unknown.</exception>
    public static GraphGenerator Random(
        int nodes,
        long? edges = null,
        RandomWeights weights = RandomWeights.Uniform,
        int colors = 32,
        bool colorNodes = false,
        long seed = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(nodes);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(nodes, MaxNodes);
        long pairs = RandomGraph.Pairs(nodes);
        long edgeCount = edges ?? pairs;
        ArgumentOutOfRangeException.ThrowIfNegative(edgeCount, nameof(edges));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(edgeCount, pairs, nameof(edges));
        ArgumentOutOfRangeException.ThrowIfLessThan(colors, colorNodes ? 1 : 0);
        if (weights is < RandomWeights.Uniform or > RandomWeights.Unit)
        {
            throw new ArgumentOutOfRangeException(nameof(weights), weights, "Unknown kind of weights.");
        }

        var graph = new RandomGraph(nodes, edgeCount, weights, colors, seed);
        return new(graph, colorsEdges: colors > 0 && !colorNodes, colorNodes);
    }

    /// <summary>A graph with no edge to spare at stretch 3: copies of a projective plane's incidence graph.</summary>
    /// <param name="order">A prime q below 1,000. The plane has q * q + q + 1 points, and as many lines.</param>
    /// <param name="faults">There are just so many copies that this many faults, up to 1,000, need every edge.</param>
    /// <param name="colorNodes">Whether to copy and color the nodes in place of the edges.</param>
    /// <exception cref="ArgumentOutOfRangeException">The order is no prime, or a number is out of range.</exception>
    public static GraphGenerator ProjectivePlane(int order, int faults = 1, bool colorNodes = false)
    {
        if (order > MaxOrder || !ProjectivePlaneGraph.IsPrime(order))
        {
            throw new ArgumentOutOfRangeException(nameof(order), order, "The order is a prime below 1,000.");
        }

        ArgumentOutOfRangeException.ThrowIfNegative(faults);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(faults, MaxFaults);
        return new(new ProjectivePlaneGraph(order, faults, colorNodes), colorsEdges: !colorNodes, colorNodes);
    }

    /// <summary>Writes the columns "source", "target", "weight" and, if edges have colors, "color".</summary>
    /// <param name="stream">Where to write. It stays open.</param>
    /// <param name="progress">Receives the share done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentNullException">The stream is null.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public void WriteEdges(
        Stream stream, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        cancellationToken.ThrowIfCancellationRequested();
        new TestGraphWriter(_graph, stream, progress, cancellationToken).WriteEdges(_colorsEdges);
        progress?.Report(1);
    }

    /// <summary>Writes the columns "id" and "color", as a table for <see cref="ReadOptions.Nodes"/>.</summary>
    /// <param name="stream">Where to write. It stays open.</param>
    /// <param name="progress">Receives the share done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentNullException">The stream is null.</exception>
    /// <exception cref="InvalidOperationException">The graph was made without <c>colorNodes</c>.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public void WriteNodes(
        Stream stream, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (!_colorsNodes)
        {
            throw new InvalidOperationException("The nodes have no colors. Make the graph with colorNodes: true.");
        }

        cancellationToken.ThrowIfCancellationRequested();
        new TestGraphWriter(_graph, stream, progress, cancellationToken).WriteNodes();
        progress?.Report(1);
    }
}
