using Parkway.Model;
using Parkway.Support;

namespace Parkway;

/// <summary>
/// An immutable, weighted multigraph whose edges and nodes carry any number of colors.
/// A color is a shared risk: when it fails, every edge and node that has it fails.
/// </summary>
/// <remarks>
/// Make one with <see cref="GraphBuilder{TNode, TColor}"/>. It is undirected until <see cref="AsDirected"/>. Threads
/// may share it.
/// </remarks>
/// <typeparam name="TNode">The caller's node type.</typeparam>
/// <typeparam name="TColor">The caller's color type.</typeparam>
public sealed class ColoredGraph<TNode, TColor>
    where TNode : notnull
    where TColor : notnull
{
    private readonly TNode[] _nodes;
    private readonly TColor[] _colors;
    private readonly IEqualityComparer<TNode>? _nodeComparer;
    private readonly IEqualityComparer<TColor>? _colorComparer;
    private Dictionary<TNode, int>? _nodeIndex;

    internal ColoredGraph(FlatGraph flat, TNode[] nodes, TColor[] colors, IEqualityComparer<TNode>? nodeComparer = null, IEqualityComparer<TColor>? colorComparer = null)
    {
        Flat = flat;
        _nodes = nodes;
        _colors = colors;
        _nodeComparer = nodeComparer;
        _colorComparer = colorComparer;
        Nodes = Array.AsReadOnly(nodes);
        Colors = Array.AsReadOnly(colors);
        Edges = new ListView<GraphEdge<TNode>>(
            flat.EdgeCount,
            edge => new(edge, nodes[flat.Sources[edge]], nodes[flat.Targets[edge]], flat.Weights[edge]));
    }

    /// <summary>The nodes, in order of first mention.</summary>
    public IReadOnlyList<TNode> Nodes { get; }

    /// <summary>The edges, in the order added.</summary>
    public IReadOnlyList<GraphEdge<TNode>> Edges { get; }

    /// <summary>The distinct colors of edges and nodes, in order of first mention.</summary>
    public IReadOnlyList<TColor> Colors { get; }

    /// <summary>Whether the edges have prices, as from <see cref="WithCosts"/>. Otherwise each costs 1.</summary>
    public bool HasCosts => Flat.Costs is not null;

    /// <summary>Whether each edge is a one-way arc, as from <see cref="AsDirected"/>.</summary>
    public bool IsDirected => Flat.IsDirected;

    internal FlatGraph Flat { get; }

    /// <summary>Returns an edge's own colors, without those of its endpoints.</summary>
    /// <param name="edgeIndex">The edge's <see cref="GraphEdge{TNode}.Index"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">The graph has no such edge.</exception>
    public IReadOnlyList<TColor> GetEdgeColors(int edgeIndex)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(edgeIndex);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(edgeIndex, Flat.EdgeCount);
        return ColorsOf(Flat.EdgeSets[edgeIndex]);
    }

    /// <summary>Returns a node's colors.</summary>
    /// <param name="node">A node of the graph.</param>
    /// <exception cref="ArgumentException">The graph has no such node.</exception>
    public IReadOnlyList<TColor> GetNodeColors(TNode node) => ColorsOf(Flat.NodeSets[IndexOfNode(node, nameof(node))]);

    /// <summary>What an edge costs, which is 1 unless the graph <see cref="HasCosts"/>.</summary>
    /// <param name="edgeIndex">The edge's <see cref="GraphEdge{TNode}.Index"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">The graph has no such edge.</exception>
    public double GetEdgeCost(int edgeIndex)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(edgeIndex);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(edgeIndex, Flat.EdgeCount);
        return Flat.Cost(edgeIndex);
    }

    /// <summary>The same graph with a price on each edge. Prices play no part in the guarantee.</summary>
    /// <remarks>The two graphs share all else, and number their nodes and edges alike.</remarks>
    /// <example>
    /// <code>
    /// var priced = graph.WithCosts(edge => prices[edge.Index]);
    /// </code>
    /// </example>
    /// <param name="cost">Gives an edge's price, from 0 to 1e290. It is called once for each edge, in order.</param>
    /// <exception cref="ArgumentNullException">The function is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">A price is negative, too large or not a number.</exception>
    public ColoredGraph<TNode, TColor> WithCosts(Func<GraphEdge<TNode>, double> cost)
    {
        ArgumentNullException.ThrowIfNull(cost);
        var costs = new double[Flat.EdgeCount];
        for (int edge = 0; edge < costs.Length; edge++)
        {
            double price = cost(Edges[edge]);
            if (price is not (>= 0 and <= FlatGraph.MaxWeight))
            {
                string message = $"The cost of edge {edge} is not a number from 0 to 1e290.";
                throw new ArgumentOutOfRangeException(nameof(cost), price, message);
            }

            // Negative zero becomes positive, so that costs sort as their bits do.
            costs[edge] = Math.Abs(price);
        }

        return With(Flat.WithCosts(costs));
    }

    /// <summary>The same graph with each edge as a one-way arc from its source to its target.</summary>
    /// <remarks>Each arc is kept or dropped on its own, and fails on its own. The two graphs share all else.</remarks>
    public ColoredGraph<TNode, TColor> AsDirected() => With(Flat with { IsDirected = true });

    /// <summary>The same graph with routes through only some nodes. The others still start and end routes.</summary>
    /// <remarks>That holds for the best routes in this graph too, which a subgraph is measured against.</remarks>
    /// <example>
    /// <code>
    /// var mesh = graph.WithRelays(node => !behindNat.Contains(node));
    /// </code>
    /// </example>
    /// <param name="relays">Says whether a node carries others' traffic. It is called once for each node.</param>
    /// <exception cref="ArgumentNullException">The function is null.</exception>
    public ColoredGraph<TNode, TColor> WithRelays(Func<TNode, bool> relays)
    {
        ArgumentNullException.ThrowIfNull(relays);
        bool[] noRelay = Array.ConvertAll(_nodes, node => !relays(node));
        return With(Flat with { NoRelay = noRelay.Contains(true) ? noRelay : null });
    }

    /// <summary>Whether routes may pass through a node. They may, unless <see cref="WithRelays"/> said no.</summary>
    /// <param name="node">A node of the graph.</param>
    /// <exception cref="ArgumentException">The graph has no such node.</exception>
    public bool CanRelay(TNode node) => Flat.Relays(IndexOfNode(node, nameof(node)));

    /// <summary>Names two nodes for <see cref="GuaranteeOptions.Pairs"/>.</summary>
    /// <param name="source">Where the route starts.</param>
    /// <param name="target">Where it ends.</param>
    /// <param name="limit">The longest route allowed, or null for the stretch and the slack.</param>
    /// <exception cref="ArgumentException">The graph has no such node.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The limit is negative or not a number.</exception>
    public RequiredPair GetPair(TNode source, TNode target, double? limit = null) =>
        new(IndexOfNode(source, nameof(source)), IndexOfNode(target, nameof(target)), limit);

    /// <summary>Counts the nodes, edges and colors, on one line.</summary>
    public override string ToString() =>
        $"{Describe.Count(Nodes.Count, "node")}, {Describe.Count(Edges.Count, "edge")}, "
        + Describe.Count(Colors.Count, "color");

    internal bool TryGetNode(TNode node, out int index) =>
        LazyInitializer.EnsureInitialized(ref _nodeIndex, IndexNodes).TryGetValue(node, out index);

    /// <summary>The number of a node. If the graph lacks it, the exception blames a parameter.</summary>
    internal int IndexOfNode(TNode node, string parameter)
    {
        ArgumentNullException.ThrowIfNull(node, parameter);
        if (!TryGetNode(node, out int index))
        {
            throw new ArgumentException($"The graph has no node '{node}'.", parameter);
        }

        return index;
    }

    /// <summary>The number of a color, or -1.</summary>
    internal int IndexOfColor(TColor color) => Array.FindIndex(_colors, known => (_colorComparer ?? EqualityComparer<TColor>.Default).Equals(known, color));

    /// <summary>The same nodes and colors over another flat graph.</summary>
    internal ColoredGraph<TNode, TColor> With(FlatGraph flat) =>
        new(flat, _nodes, _colors, _nodeComparer, _colorComparer);

    private Dictionary<TNode, int> IndexNodes()
    {
        var index = new Dictionary<TNode, int>(_nodes.Length, _nodeComparer);
        foreach (TNode node in _nodes)
        {
            index.Add(node, index.Count);
        }

        return index;
    }

    private ListView<TColor> ColorsOf(int set) => new(Flat.Sets[set].Length, member => _colors[Flat.Sets[set][member]]);
}
