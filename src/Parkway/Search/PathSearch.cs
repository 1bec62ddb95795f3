using Parkway.Support;

namespace Parkway.Search;

/// <summary>
/// Dijkstra from both ends over a <see cref="LinkTable"/>. It gives a path's length and links, which
/// the greedy's own search does without. One object serves one thread for many searches.
/// </summary>
internal sealed class PathSearch
{
    private readonly LinkTable _links;
    private readonly MinHeap[] _queues = [new(), new()];
    private readonly Buffer<int> _touched = new();
    private readonly Buffer<int> _path = new();

    // Two per node, side by side: from the source, then from the target.
    private readonly Label[] _labels;
    private (int From, int Link, int To) _meeting;
    private double _best;

    public PathSearch(LinkTable links)
    {
        _links = links;
        _labels = new Label[2 * links.Graph.NodeCount];
        _labels.AsSpan().Fill(new(double.PositiveInfinity, -1, LinkTable.None));
        Failed = new(links.RiskCount);
    }

    /// <summary>The risks that paths must avoid.</summary>
    public RiskSet Failed { get; }

    /// <summary>One more link that paths must avoid.</summary>
    public int Without { get; set; } = LinkTable.None;

    /// <summary>The links of the last path found, from the edge's source to its target.</summary>
    public ReadOnlySpan<int> Path => _path.Span;

    /// <summary>The hops scanned so far: a measure of cost that is the same on every run.</summary>
    public long Effort { get; private set; }

    /// <summary>The length of some path within <paramref name="limit"/> between an edge's ends, or infinity.</summary>
    public double Any(int edge, double limit) => Run(edge, Math.Min(limit, double.MaxValue), shortest: false);

    /// <summary>The length of the shortest path between an edge's ends, or infinity.</summary>
    public double Shortest(int edge) => Run(edge, double.MaxValue, shortest: true);

    private double Run(int edge, double limit, bool shortest)
    {
        foreach (int label in _touched.Span)
        {
            _labels[label].Distance = double.PositiveInfinity;
        }

        _touched.Clear();
        _path.Clear();
        _best = double.PositiveInfinity;
        Start(_links.Graph.Sources[edge], 0);
        Start(_links.Graph.Targets[edge], 1);
        var (forward, backward) = (_queues[0], _queues[1]);
        while (forward.Count > 0 && backward.Count > 0 && forward.MinKey + backward.MinKey <= Math.Min(limit, _best))
        {
            if (Settle(forward.Count <= backward.Count ? 0 : 1, Math.Min(limit, _best), shortest))
            {
                break;
            }
        }

        if (double.IsFinite(_best))
        {
            Trace();
        }

        return _best;
    }

    private void Start(int node, int side)
    {
        _queues[side].Clear();
        Reach((2 * node) + side, new(0, -1, LinkTable.None));
    }

    private void Reach(int place, Label label)
    {
        _labels[place] = label;
        _touched.Add(place);
        Effort += 4;
        _queues[place & 1].Push(label.Distance, place);
    }

    /// <summary>Scans the nearest node of one side, and returns whether that ends the search.</summary>
    private bool Settle(int side, double limit, bool shortest)
    {
        Label[] labels = _labels;
        double distance = _queues[side].MinKey;
        int from = _queues[side].Pop();
        if (distance > labels[from].Distance)
        {
            return false;
        }

        // A node that the other side has not settled is at least this far from the other end.
        double horizon = limit - _queues[1 - side].MinKey;
        Effort += 8;
        foreach (ref readonly Hop hop in _links.Hops(from >> 1))
        {
            Effort++;
            double reached = distance + hop.Weight;
            if (reached > limit)
            {
                break;
            }

            int to = (2 * hop.To) + side;
            double whole = reached + labels[to ^ 1].Distance;
            bool meets = whole <= limit && whole < _best;
            bool advances = reached <= horizon && reached < labels[to].Distance;
            if (!(meets || advances) || hop.Link == Without || _links.Absent[hop.Link] || _links.IsDown(hop.Link, Failed))
            {
                continue;
            }

            if (meets)
            {
                (_best, _meeting) = (whole, (from, hop.Link, to ^ 1));
                if (!shortest)
                {
                    return true;
                }
            }

            if (advances)
            {
                Reach(to, new(reached, from, hop.Link));
            }
        }

        return false;
    }

    private void Trace()
    {
        var (from, link, to) = _meeting;
        Climb((from & 1) == 0 ? from : to);
        _path.Span.Reverse();
        _path.Add(link);
        Climb((from & 1) == 0 ? to : from);
    }

    private void Climb(int place)
    {
        for (; _labels[place].Parent >= 0; place = _labels[place].Parent)
        {
            _path.Add(_labels[place].Link);
        }
    }

    private record struct Label(double Distance, int Parent, int Link);
}
