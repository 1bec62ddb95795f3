using Parkway.Model;
using Parkway.Search;

namespace Parkway.Reports;

/// <summary>Finds best routes under one failure, over whichever edges a caller allows.</summary>
/// <remarks>
/// It grows a tree of shortest paths over an index of the input. For one route, a <see cref="Design"/> of the whole
/// input would take five times the memory, and longer to sort than the search takes.
/// </remarks>
internal sealed class Router<TNode, TColor>
    where TNode : notnull
    where TColor : notnull
{
    private readonly ColoredGraph<TNode, TColor> _graph;
    private readonly FlatGraph _flat;
    private readonly bool[] _nodeDown;
    private readonly bool[] _edgeDown;

    /// <exception cref="ArgumentException">The graph lacks something that the failure names.</exception>
    public Router(ColoredGraph<TNode, TColor> graph, Failure<TNode, TColor> failure)
    {
        _graph = graph;
        _flat = graph.Flat;
        var colors = new RiskSet();
        foreach (TColor color in failure.Colors)
        {
            int index = graph.IndexOfColor(color);
            if (index < 0)
            {
                throw new ArgumentException($"The graph has no color '{color}'.", nameof(failure));
            }

            colors.Add(index);
        }

        _nodeDown = new bool[_flat.NodeCount];
        for (int node = 0; node < _flat.NodeCount; node++)
        {
            _nodeDown[node] = colors.ContainsAny(_flat.NodeColors(node));
        }

        foreach (TNode node in failure.Nodes)
        {
            _nodeDown[graph.IndexOfNode(node, nameof(failure))] = true;
        }

        _edgeDown = EdgeMask.Of(_flat, failure.EdgeIndices, nameof(failure));
        for (int edge = 0; edge < _flat.EdgeCount; edge++)
        {
            bool endIsDown = _nodeDown[_flat.Sources[edge]] || _nodeDown[_flat.Targets[edge]];
            _edgeDown[edge] |= endIsDown || colors.ContainsAny(_flat.EdgeColors(edge));
        }
    }

    /// <summary>
    /// The best route over the marked edges, or over all if there are no marks; null if there is none.
    /// </summary>
    public Route<TNode, TColor>? Find(int source, int target, bool[]? allowed, CancellationToken cancellation)
    {
        var usable = Enumerable.Range(0, _flat.EdgeCount).Where(edge => !_edgeDown[edge] && allowed?[edge] != false);
        var edges = new EdgesByNode(_flat, [.. usable]);
        var tree = new DijkstraState(_flat.NodeCount);
        tree.Start(source);
        while (tree.Next(out int node) && node != target)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (int edge in node == source || _flat.Relays(node) ? edges[node] : [])
            {
                if (_flat.Leaves(edge, node))
                {
                    tree.Reach(_flat.Opposite(edge, node), tree[node] + _flat.Weights[edge], node, edge);
                }
            }
        }

        return double.IsFinite(tree[target]) && !_nodeDown[source] ? Trace(source, target, tree) : null;
    }

    private Route<TNode, TColor> Trace(int source, int target, DijkstraState tree)
    {
        Stack<int> nodes = new([target]);
        Stack<int> edges = [];
        while (nodes.Peek() != source)
        {
            DijkstraState.Label label = tree.LabelOf(nodes.Peek());
            edges.Push(label.Via);
            nodes.Push(label.Parent);
        }

        var colors = new RiskSet();
        colors.Add(_flat.NodeColors(source));
        foreach (var (edge, node) in edges.Zip(nodes.Skip(1)))
        {
            colors.Add(_flat.EdgeColors(edge));
            colors.Add(_flat.NodeColors(node));
        }

        return new(
            [.. nodes.Select(node => _graph.Nodes[node])],
            [.. edges.Select(edge => _graph.Edges[edge])],
            [.. colors.Members.ToArray().Select(color => _graph.Colors[color])],
            tree[target]);
    }
}
