using Parkway.Support;

namespace Parkway.Search;

/// <summary>The distances and the queue of one Dijkstra, for callers that choose the hops. It serves many searches.</summary>
internal sealed class Wave(int nodeCount)
{
    private readonly double[] _distances = [.. Enumerable.Repeat(double.PositiveInfinity, nodeCount)];
    private readonly Buffer<int> _touched = new();
    private readonly MinHeap _queue = new();

    /// <summary>No node that is still to come is nearer.</summary>
    public double Front => _queue.Count > 0 ? _queue.MinKey : double.PositiveInfinity;

    /// <summary>The least distance found so far, or infinity.</summary>
    public double this[int node] => _distances[node];

    public void Start(int source)
    {
        foreach (int node in _touched.Span)
        {
            _distances[node] = double.PositiveInfinity;
        }

        _touched.Clear();
        _queue.Clear();
        Reach(source, 0);
    }

    /// <summary>Offers a distance, and returns whether it is the least so far.</summary>
    public bool Reach(int node, double distance)
    {
        if (distance >= _distances[node])
        {
            return false;
        }

        _distances[node] = distance;
        _touched.Add(node);
        _queue.Push(distance, node);
        return true;
    }

    /// <summary>Takes the nearest node that has not been taken, whose distance is now final.</summary>
    public bool Next(out int node)
    {
        for (node = -1; _queue.Count > 0;)
        {
            double distance = _queue.MinKey;
            if (distance == _distances[node = _queue.Pop()])
            {
                return true;
            }
        }

        return false;
    }
}
