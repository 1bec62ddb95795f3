using Parkway.Model;
using Parkway.Support;

namespace Parkway;

/// <summary>Collects nodes and edges into a <see cref="ColoredGraph{TNode, TColor}"/>.</summary>
/// <remarks>A color means the same risk on an edge and on a node. A builder is for one thread at a time.</remarks>
/// <typeparam name="TNode">The caller's node type.</typeparam>
/// <typeparam name="TColor">The caller's color type.</typeparam>
/// <param name="nodeComparer">Decides which nodes are the same; by default, the type's own equality.</param>
/// <param name="colorComparer">Decides which colors are the same; by default, the type's own equality.</param>
public class GraphBuilder<TNode, TColor>(IEqualityComparer<TNode>? nodeComparer = null, IEqualityComparer<TColor>? colorComparer = null)
    where TNode : notnull
    where TColor : notnull
{
    private readonly OrderedDictionary<TNode, int> _nodeSets = new(nodeComparer);
    private readonly OrderedDictionary<TColor, bool> _colors = new(colorComparer);
    private readonly SetTable _sets = new();
    private readonly Buffer<int> _sources = new();
    private readonly Buffer<int> _targets = new();
    private readonly Buffer<double> _weights = new();
    private readonly Buffer<int> _edgeSets = new();
    private readonly Buffer<int> _scratch = new();

    /// <summary>Adds a node, or gives more colors to one that exists.</summary>
    /// <param name="node">The node.</param>
    /// <param name="colors">The risks that take the node, and so all its edges, down.</param>
    /// <exception cref="ArgumentNullException">The node or a color is null.</exception>
    public void AddNode(TNode node, params ReadOnlySpan<TColor> colors)
    {
        ThrowIfNull(node, nameof(node));
        int set = InternColors(colors);
        int index = InternNode(node);
        _nodeSets.SetAt(index, _sets.Union(_nodeSets.GetAt(index).Value, set));
    }

    /// <summary>Adds an undirected edge, and any endpoint that is new.</summary>
    /// <remarks>Every call adds one edge, so repeats are parallel edges. A self loop is accepted and never kept.</remarks>
    /// <param name="source">One endpoint.</param>
    /// <param name="target">The other endpoint.</param>
    /// <param name="weight">The length or cost, from 0 to 1e290.</param>
    /// <param name="colors">The risks that take the edge down; any one of them suffices.</param>
    /// <returns>The edge's index: 0 for the first edge, 1 for the second, and so on.</returns>
    /// <exception cref="ArgumentNullException">An endpoint or a color is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The weight is negative, too large or not a number.</exception>
    public int AddEdge(TNode source, TNode target, double weight = 1, params ReadOnlySpan<TColor> colors)
    {
        ThrowIfNull(source, nameof(source));
        ThrowIfNull(target, nameof(target));
        if (weight is not (>= 0 and <= FlatGraph.MaxWeight))
        {
            throw new ArgumentOutOfRangeException(nameof(weight), weight, "A weight is a number from 0 to 1e290.");
        }

        _edgeSets.Add(InternColors(colors));
        _sources.Add(InternNode(source));
        _targets.Add(InternNode(target));
        _weights.Add(Math.Abs(weight));
        return _weights.Count - 1;
    }

    /// <summary>Returns the graph so far. Later additions do not change it.</summary>
    public ColoredGraph<TNode, TColor> Build()
    {
        var flat = new FlatGraph
        {
            EdgeCount = _weights.Count,
            ColorCount = _colors.Count,
            Sources = _sources.Span.ToArray(),
            Targets = _targets.Span.ToArray(),
            Weights = _weights.Span.ToArray(),
            EdgeSets = _edgeSets.Span.ToArray(),
            NodeSets = [.. _nodeSets.Values],
            Sets = _sets.Copy(),
        };
        return new(flat, [.. _nodeSets.Keys], [.. _colors.Keys], nodeComparer, colorComparer);
    }

    private static void ThrowIfNull<T>(T value, string name)
    {
        if (value is null)
        {
            throw new ArgumentNullException(name);
        }
    }

    private int InternNode(TNode node)
    {
        _nodeSets.TryAdd(node, SetTable.Empty, out int index);
        return index;
    }

    private int InternColors(ReadOnlySpan<TColor> colors)
    {
        // Checked first, so that a refused call leaves nothing behind.
        foreach (TColor color in colors)
        {
            ThrowIfNull(color, nameof(colors));
        }

        _scratch.Clear();
        foreach (TColor color in colors)
        {
            _colors.TryAdd(color, true, out int index);
            _scratch.Add(index);
        }

        return _sets.Intern(_scratch.Span);
    }
}

/// <summary>A <see cref="GraphBuilder{TNode, TColor}"/> whose colors are strings.</summary>
/// <typeparam name="TNode">The caller's node type.</typeparam>
/// <param name="nodeComparer">Decides which nodes are the same; by default, the type's own equality.</param>
/// <param name="colorComparer">Decides which colors are the same; by default, ordinal comparison.</param>
public sealed class GraphBuilder<TNode>(IEqualityComparer<TNode>? nodeComparer = null, IEqualityComparer<string>? colorComparer = null)
    : GraphBuilder<TNode, string>(nodeComparer, colorComparer)
    where TNode : notnull;
