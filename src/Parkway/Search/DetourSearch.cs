using Parkway.Support;

namespace Parkway.Search;

/// <summary>
/// Finds some path within a length limit that avoids the banned risks, by Dijkstra from both ends.
/// It stops at the first path that is short enough, since no caller needs the shortest.
/// One object serves one thread for many searches.
/// </summary>
internal sealed class DetourSearch
{
    private readonly Subgraph _spanner;
    private readonly MinHeap[] _queues = [new(), new()];
    private readonly Buffer<int> _touched = new();
    private readonly double[] _reach = new double[2];

    // Two per node, side by side: from the source, then from the target.
    private readonly Label[] _labels;

    public DetourSearch(Subgraph spanner)
    {
        _spanner = spanner;
        _labels = new Label[2 * spanner.NodeCount];
        for (int i = 0; i < _labels.Length; i++)
        {
            _labels[i].Distance = double.PositiveInfinity;
        }
    }

    /// <summary>The <see cref="Arc.Risk"/> of each arc on the last path found, from source to target.</summary>
    public Buffer<int> Path { get; } = new();

    /// <summary>The arcs scanned so far: a measure of cost that is the same on every run.</summary>
    public long Effort { get; private set; }

    /// <summary>Searches between two different nodes, none of whose own risks is banned.</summary>
    public bool Find(int source, int target, double limit, ReadOnlySpan<bool> banned)
    {
        foreach (int label in _touched.Span)
        {
            _labels[label].Distance = double.PositiveInfinity;
        }

        _touched.Clear();
        Start(source, 0);
        Start(target, 1);

        // A finite limit keeps the unreached, at infinity, out of range.
        limit = Math.Min(limit, double.MaxValue);
        var (forward, backward) = (_queues[0], _queues[1]);

        // A path of several edges ends in one of the far end's arcs, so it gets no further than
        // this before its last hop. The far end, scanned at the start, accounts for that hop.
        _reach[0] = limit - _spanner.Lightest(target);
        _reach[1] = limit - _spanner.Lightest(source);
        if (Settle(0, _spanner.MayJoin(source, target) ? limit : _reach[0], limit, banned) || Settle(1, _reach[1], limit, banned))
        {
            return true;
        }

        while (forward.Count > 0 && backward.Count > 0 && forward.MinKey + backward.MinKey + _spanner.MinWeight <= limit)
        {
            int side = forward.Count <= backward.Count ? 0 : 1;
            if (Settle(side, _reach[side], limit, banned))
            {
                return true;
            }
        }

        return false;
    }

    private void Start(int node, int side)
    {
        _labels[(2 * node) + side] = new() { Parent = -1 };
        _touched.Add((2 * node) + side);
        _queues[side].Clear();
        _queues[side].Push(0, (2 * node) + side);
    }

    /// <summary>Scans the nearest node of one side, and returns whether it meets the other.</summary>
    private bool Settle(int side, double reach, double limit, ReadOnlySpan<bool> banned)
    {
        MinHeap queue = _queues[side];
        Label[] labels = _labels;
        double distance = queue.MinKey;
        int from = queue.Pop();
        if (distance > labels[from].Distance)
        {
            return false;
        }

        // A node that the other side has not settled is at least this far from the other end.
        double horizon = _queues[1 - side].Count > 0 ? limit - _queues[1 - side].MinKey : double.NegativeInfinity;
        ReadOnlySpan<Arc> arcs = _spanner.Arcs(from >> 1);
        Effort += arcs.Length;
        foreach (ref readonly Arc arc in arcs)
        {
            double reached = distance + arc.Weight;
            if (reached > reach)
            {
                break;
            }

            int to = (2 * arc.To) + side;
            bool meets = reached + labels[to ^ 1].Distance <= limit;
            if (!(meets || (reached <= horizon && reached < labels[to].Distance)) || IsBanned(arc.Risk, banned))
            {
                continue;
            }

            if (meets)
            {
                Trace(from, arc.Risk, to ^ 1);
                return true;
            }

            labels[to] = new() { Distance = reached, Parent = from, Risk = arc.Risk };
            _touched.Add(to);
            queue.Push(reached, to);
        }

        return false;
    }

    private bool IsBanned(int code, ReadOnlySpan<bool> banned)
    {
        if (code >= 0)
        {
            return banned[code];
        }

        foreach (int risk in _spanner.Several(code))
        {
            if (banned[risk])
            {
                return true;
            }
        }

        return false;
    }

    private void Trace(int first, int bridge, int second)
    {
        Path.Clear();
        Climb((first & 1) == 0 ? first : second);
        Path.Span.Reverse();
        Path.Add(bridge);
        Climb((first & 1) == 0 ? second : first);
    }

    private void Climb(int label)
    {
        for (; _labels[label].Parent >= 0; label = _labels[label].Parent)
        {
            Path.Add(_labels[label].Risk);
        }
    }

    private struct Label
    {
        public double Distance;
        public int Parent;
        public int Risk;
    }
}
