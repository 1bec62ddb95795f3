namespace Parkway.Model;

/// <summary>Some of a graph's edges, listed at both their endpoints in the order given.</summary>
internal sealed class EdgesByNode
{
    private readonly int[] _starts;
    private readonly int[] _edges;

    public EdgesByNode(FlatGraph graph, ReadOnlySpan<int> edges)
    {
        // Counts sit two places up, so that after the filling each entry is its own node's start.
        _starts = new int[graph.NodeCount + 2];
        _edges = new int[checked(2 * edges.Length)];
        foreach (int edge in edges)
        {
            _starts[graph.Sources[edge] + 2]++;
            _starts[graph.Targets[edge] + 2]++;
        }

        for (int i = 2; i < _starts.Length; i++)
        {
            _starts[i] += _starts[i - 1];
        }

        foreach (int edge in edges)
        {
            _edges[_starts[graph.Sources[edge] + 1]++] = edge;
            _edges[_starts[graph.Targets[edge] + 1]++] = edge;
        }
    }

    public ReadOnlySpan<int> this[int node] => _edges.AsSpan(_starts[node].._starts[node + 1]);
}
