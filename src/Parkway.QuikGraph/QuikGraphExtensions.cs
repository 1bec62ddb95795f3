using QuikGraph;

// A namespace Parkway.QuikGraph would hide the namespace QuikGraph from all code within Parkway.
namespace Parkway;

/// <summary>Builds spanners of QuikGraph's graphs. Edges count as undirected, and two that run opposite ways as parallel.</summary>
public static class QuikGraphExtensions
{
    /// <summary>Chooses a small set of a graph's edges that keeps routes short whatever fails, as <see cref="Spanner.Build"/> does.</summary>
    /// <remarks>A color is any object, and equal objects are one risk. Without colors, a fault is one edge by default.</remarks>
    /// <example>
    /// <code>
    /// IReadOnlyList&lt;Link&gt; kept = graph.BuildSpanner(link => link.Latency, link => [link.Carrier], options: new() { Stretch = 2 });
    /// </code>
    /// </example>
    /// <typeparam name="TVertex">The graph's vertex type.</typeparam>
    /// <typeparam name="TEdge">The graph's edge type.</typeparam>
    /// <param name="graph">The candidate edges.</param>
    /// <param name="weight">An edge's length or cost, from 0 to 1e290.</param>
    /// <param name="edgeColors">The risks that take an edge down, or null if edges have none.</param>
    /// <param name="vertexColors">The risks that take a vertex down, or null if vertices have none.</param>
    /// <param name="options">The guarantee and the algorithm; by default stretch 3, one fault and the greedy.</param>
    /// <param name="progress">Receives the share done, from 0 to 1, on one thread at a time.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <returns>The graph's own edge objects that are kept, in the graph's order.</returns>
    /// <exception cref="ArgumentNullException">The graph, the weight function or a color is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">A weight is negative, too large or not a number.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static IReadOnlyList<TEdge> BuildSpanner<TVertex, TEdge>(
        this IEdgeSet<TVertex, TEdge> graph,
        Func<TEdge, double> weight,
        Func<TEdge, IEnumerable<object>>? edgeColors = null,
        Func<TVertex, IEnumerable<object>>? vertexColors = null,
        SpannerOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
        where TVertex : notnull
        where TEdge : IEdge<TVertex>
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(weight);
        TEdge[] edges = [.. graph.Edges];
        ColoredGraph<TVertex, object> colored = Convert(edges, weight, edgeColors, vertexColors, cancellationToken);
        SpannerResult<TVertex, object> spanner = Spanner.Build(colored, options, progress, cancellationToken);
        return [.. spanner.EdgeIndices.Select(index => edges[index])];
    }

    /// <summary>Copies a graph, for one-way arcs, relays, chosen pairs, prices and the rest of Parkway.</summary>
    /// <remarks>An edge's <see cref="GraphEdge{TNode}.Index"/> is its position among the graph's edges.</remarks>
    /// <example>
    /// <code>
    /// var arcs = graph.ToColoredGraph(link => link.Latency).AsDirected();
    /// var spanner = Spanner.Build(arcs, new() { Pairs = [arcs.GetPair("Lisbon", "Oslo", limit: 60)] });
    /// </code>
    /// </example>
    /// <typeparam name="TVertex">The graph's vertex type.</typeparam>
    /// <typeparam name="TEdge">The graph's edge type.</typeparam>
    /// <param name="graph">The candidate edges. A vertex without any is left out.</param>
    /// <param name="weight">An edge's length, from 0 to 1e290.</param>
    /// <param name="edgeColors">The risks that take an edge down, or null if edges have none.</param>
    /// <param name="vertexColors">The risks that take a vertex down, or null if vertices have none.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <returns>A graph that is undirected until <see cref="ColoredGraph{TNode, TColor}.AsDirected"/>.</returns>
    /// <exception cref="ArgumentNullException">The graph, the weight function or a color is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">A weight is negative, too large or not a number.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static ColoredGraph<TVertex, object> ToColoredGraph<TVertex, TEdge>(
        this IEdgeSet<TVertex, TEdge> graph,
        Func<TEdge, double> weight,
        Func<TEdge, IEnumerable<object>>? edgeColors = null,
        Func<TVertex, IEnumerable<object>>? vertexColors = null,
        CancellationToken cancellationToken = default)
        where TVertex : notnull
        where TEdge : IEdge<TVertex>
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(weight);
        return Convert(graph.Edges, weight, edgeColors, vertexColors, cancellationToken);
    }

    private static ColoredGraph<TVertex, object> Convert<TVertex, TEdge>(
        IEnumerable<TEdge> edges,
        Func<TEdge, double> weight,
        Func<TEdge, IEnumerable<object>>? edgeColors,
        Func<TVertex, IEnumerable<object>>? vertexColors,
        CancellationToken cancellationToken)
        where TVertex : notnull
        where TEdge : IEdge<TVertex>
    {
        var builder = new GraphBuilder<TVertex, object>();
        var colored = new HashSet<TVertex>();
        foreach (TEdge edge in edges)
        {
            cancellationToken.ThrowIfCancellationRequested();
            builder.AddEdge(edge.Source, edge.Target, weight(edge), [.. edgeColors?.Invoke(edge) ?? []]);
            Color(edge.Source);
            Color(edge.Target);
        }

        return builder.Build();

        void Color(TVertex vertex)
        {
            if (vertexColors is not null && colored.Add(vertex))
            {
                builder.AddNode(vertex, [.. vertexColors(vertex)]);
            }
        }
    }
}
