using System.Runtime.CompilerServices;
using Parkway.Support;

namespace Parkway.Search;

/// <summary>
/// The labels and the queue of Dijkstra's algorithm from one source, for callers that choose which arcs to follow.
/// One object serves one thread for many searches, each at a cost in the nodes that it reaches.
/// </summary>
internal sealed class DijkstraState
{
    private readonly Label[] _labels;
    private readonly Buffer<int> _reached = new();
    private readonly Buffer<int> _taken = new();
    private readonly MinHeap _queue = new();

    public DijkstraState(int nodeCount)
    {
        _labels = new Label[nodeCount];
        for (int node = 0; node < nodeCount; node++)
        {
            _labels[node] = Label.Unreached;
        }
    }

    /// <summary>No node that is still in the queue is nearer.</summary>
    public double Front => _queue.Count > 0 ? _queue.MinKey : double.PositiveInfinity;

    /// <summary>The nodes taken so far, in order. Each comes after its parent.</summary>
    public ReadOnlySpan<int> Taken => _taken.Span;

    /// <summary>The least distance found so far, or infinity.</summary>
    public double this[int node] => _labels[node].Distance;

    public ref readonly Label LabelOf(int node) => ref _labels[node];

    public void Start(int source)
    {
        foreach (int node in _reached.Span)
        {
            _labels[node] = Label.Unreached;
        }

        _reached.Clear();
        _taken.Clear();
        _queue.Clear();
        Reach(source, 0);
    }

    /// <summary>Offers a distance to a node, and queues the node if that is the least so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reach(int node, double distance, int parent = -1, int via = -1)
    {
        if (Record(node, distance, parent, via))
        {
            _queue.Push(distance, node);
        }
    }

    /// <summary>Offers a distance without queueing the node, and returns whether it is the least so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int node, double distance, int parent, int via)
    {
        if (distance >= _labels[node].Distance)
        {
            return false;
        }

        _labels[node] = new() { Distance = distance, Parent = parent, Via = via, Rank = -1 };
        _reached.Add(node);
        return true;
    }

    /// <summary>Takes the nearest node from the queue. Its distance is now final.</summary>
    public bool Next(out int node)
    {
        while (_queue.Count > 0)
        {
            node = _queue.Pop();
            if (TryTake(node))
            {
                return true;
            }
        }

        node = -1;
        return false;
    }

    /// <summary>Ends the search by taking every other node that was reached, at the distance that it has.</summary>
    public void TakeRest()
    {
        foreach (int node in _reached.Span)
        {
            TryTake(node);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryTake(int node)
    {
        if (_labels[node].Rank >= 0)
        {
            return false;
        }

        _labels[node].Rank = _taken.Count;
        _taken.Add(node);
        return true;
    }

    /// <summary>What the search knows of one node.</summary>
    public struct Label
    {
        public double Distance;
        public int Parent;

        /// <summary>Whatever the caller noted of the arc from <see cref="Parent"/>.</summary>
        public int Via;

        /// <summary>The position in <see cref="Taken"/>, or -1.</summary>
        public int Rank;

        public static Label Unreached => new() { Distance = double.PositiveInfinity, Rank = -1 };
    }
}
