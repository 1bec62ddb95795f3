using Parkway.Model;
using Parkway.Search;

namespace Parkway.Reports;

/// <summary>Finds best routes under one failure, by plain Dijkstra over whichever edges a caller allows.</summary>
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
        (_graph, _flat) = (graph, graph.Flat);
        var colors = new RiskSet(_flat.ColorCount);
        foreach (TColor color in failure.Colors)
        {
            colors.Add(graph.IndexOfColor(color) is >= 0 and int index ? index : throw new ArgumentException($"The graph has no color '{color}'.", nameof(failure)));
        }

        _nodeDown = [.. Enumerable.Range(0, _flat.NodeCount).Select(node => colors.ContainsAny(_flat.NodeColors(node)))];
        foreach (TNode node in failure.Nodes)
        {
            _nodeDown[Number(node, nameof(failure))] = true;
        }

        _edgeDown = EdgeMask.Of(_flat, failure.EdgeIndices, nameof(failure));
        for (int edge = 0; edge < _flat.EdgeCount; edge++)
        {
            _edgeDown[edge] |= colors.ContainsAny(_flat.EdgeColors(edge)) || _nodeDown[_flat.Sources[edge]] || _nodeDown[_flat.Targets[edge]];
        }
    }

    /// <exception cref="ArgumentException">The graph has no such node; the exception blames <paramref name="parameter"/>.</exception>
    public int Number(TNode node, string parameter) =>
        _graph.TryGetNode(node ?? throw new ArgumentNullException(parameter), out int index)
            ? index
            : throw new ArgumentException($"The graph has no node '{node}'.", parameter);

    /// <summary>The best route over the marked edges, or over all if there are no marks; null if there is none.</summary>
    public Route<TNode, TColor>? Find(int source, int target, bool[]? allowed, CancellationToken cancellation)
    {
        var edges = new EdgesByNode(_flat, [.. Enumerable.Range(0, _flat.EdgeCount).Where(edge => !_edgeDown[edge] && allowed?[edge] != false)]);
        var arrivals = new int[_flat.NodeCount];
        var wave = new Wave(_flat.NodeCount);
        wave.Start(source);
        while (wave.Next(out int node) && node != target)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (int edge in edges[node])
            {
                if (wave.Reach(_flat.Opposite(edge, node), wave[node] + _flat.Weights[edge]))
                {
                    arrivals[_flat.Opposite(edge, node)] = edge;
                }
            }
        }

        return double.IsFinite(wave[target]) && !_nodeDown[source] ? Trace(source, target, arrivals, wave[target]) : null;
    }

    private Route<TNode, TColor> Trace(int source, int target, int[] arrivals, double distance)
    {
        Stack<int> nodes = new([target]);
        Stack<int> edges = [];
        while (nodes.Peek() != source)
        {
            edges.Push(arrivals[nodes.Peek()]);
            nodes.Push(_flat.Opposite(edges.Peek(), nodes.Peek()));
        }

        var colors = new RiskSet(_flat.ColorCount);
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
            distance);
    }
}
