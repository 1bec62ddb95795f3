using Parkway.Model;
using Parkway.Support;

namespace Parkway.Search;

/// <summary>A route of the input: its edges from the source on, and their sum in that order.</summary>
internal sealed record InputRoute(int[] Edges, double Length);

/// <summary>Finds a shortest route under faults by A*, from the target back toward the source.</summary>
/// <remarks>
/// The bounds are the distances without faults, so it looks at few nodes beside the route, where a
/// <see cref="PathSearch"/> of a dense input would read a large part of all arcs. One object serves one thread.
/// </remarks>
internal sealed class GuidedSearch(Design input)
{
    private readonly DijkstraState _labels = new(input.NodeCount);
    private readonly MinHeap _queue = new();

    /// <summary>Returns null if there is no route. No risk of the two nodes may have failed.</summary>
    public InputRoute? Find(int source, int target, RiskSet failed, SourceBounds bounds)
    {
        _labels.Start(target);
        _queue.Clear();
        _queue.Push(bounds[target], target);
        while (_queue.Count > 0 && _queue.MinKey < _labels[source])
        {
            double estimate = _queue.MinKey;
            int node = _queue.Pop();
            if (estimate <= _labels[node] + bounds[node])
            {
                Scan(node, source, failed, bounds);
            }
        }

        return double.IsFinite(_labels[source]) ? Trace(source, target) : null;
    }

    private void Scan(int node, int source, RiskSet failed, SourceBounds bounds)
    {
        double distance = _labels[node];
        foreach (ref readonly Arc arc in input.Arcs(node, backward: true))
        {
            double reached = distance + arc.Weight;
            if (reached >= _labels[source])
            {
                break;
            }

            double estimate = reached + bounds[arc.To];
            bool isOfUse = estimate < _labels[source] && reached < _labels[arc.To];
            if (isOfUse && (input.Relays(arc.To) || arc.To == source) && !input.RiskCodes.IsDown(arc.RiskCode, failed))
            {
                _labels.Record(arc.To, reached, node, arc.Edge);
                _queue.Push(estimate, arc.To);
            }
        }
    }

    private InputRoute Trace(int source, int target)
    {
        List<int> edges = [];
        double length = 0;
        for (int node = source; node != target; node = _labels.LabelOf(node).Parent)
        {
            edges.Add(_labels.LabelOf(node).Via);
            length += input.Problem.Graph.Weights[edges[^1]];
        }

        return new([.. edges], length);
    }
}
