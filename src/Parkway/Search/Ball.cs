using Parkway.Support;

namespace Parkway.Search;

/// <summary>
/// The nodes of H near one node when nothing fails, nearest first, with a tree of shortest paths.
/// One object serves one thread for many balls.
/// </summary>
internal sealed class Ball
{
    private readonly Subgraph _spanner;
    private readonly MinHeap _queue = new();
    private readonly Buffer<int> _touched = new();
    private readonly Buffer<int> _nodes = new();
    private readonly Member[] _members;

    public Ball(Subgraph spanner)
    {
        _spanner = spanner;
        _members = new Member[spanner.NodeCount];
        for (int node = 0; node < _members.Length; node++)
        {
            _members[node] = Member.Outside;
        }
    }

    /// <summary>The nodes, starting with the center. Each comes after its parent.</summary>
    public ReadOnlySpan<int> Nodes => _nodes.Span;

    /// <summary>How many arcs were scanned.</summary>
    public long ArcCount { get; private set; }

    public ref readonly Member this[int node] => ref _members[node];

    /// <summary>Grows the ball up to a radius, or until <paramref name="maxArcs"/> arcs are scanned.</summary>
    public void Grow(int center, double radius, long maxArcs = long.MaxValue)
    {
        Member[] members = _members;
        foreach (int node in _touched.Span)
        {
            members[node] = Member.Outside;
        }

        _touched.Clear();
        _nodes.Clear();
        _queue.Clear();
        ArcCount = 0;
        members[center] = new() { Parent = center, Risk = _spanner.NoRisk, Rank = -1 };
        _touched.Add(center);
        _queue.Push(0, center);

        // No arc leads on from beyond the rim, so nodes there, often the most, skip the queue.
        double rim = radius - _spanner.MinWeight;
        while (_queue.Count > 0 && ArcCount < maxArcs)
        {
            int node = _queue.Pop();
            if (members[node].Rank >= 0)
            {
                continue;
            }

            members[node].Rank = _nodes.Count;
            _nodes.Add(node);
            double distance = members[node].Distance;
            ReadOnlySpan<Arc> arcs = _spanner.Arcs(node);
            ArcCount += arcs.Length;
            foreach (ref readonly Arc arc in arcs)
            {
                double reached = distance + arc.Weight;
                if (reached > radius)
                {
                    break;
                }

                if (reached < members[arc.To].Distance)
                {
                    members[arc.To] = new() { Distance = reached, Parent = node, Risk = arc.Risk, Rank = -1 };
                    _touched.Add(arc.To);
                    if (reached <= rim)
                    {
                        _queue.Push(reached, arc.To);
                    }
                }
            }
        }

        foreach (int node in _touched.Span)
        {
            if (members[node].Rank < 0)
            {
                members[node].Rank = _nodes.Count;
                _nodes.Add(node);
            }
        }
    }

    /// <summary>What the ball knows of one node.</summary>
    public struct Member
    {
        public double Distance;
        public int Parent;

        /// <summary>The <see cref="Arc.Risk"/> of the arc from <see cref="Parent"/>.</summary>
        public int Risk;

        /// <summary>The position in <see cref="Nodes"/>, or -1 outside the ball.</summary>
        public int Rank;

        public static Member Outside => new() { Distance = double.PositiveInfinity, Rank = -1 };
    }
}
