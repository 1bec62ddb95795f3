using System.Runtime.CompilerServices;
using Parkway.Model;
using Parkway.Support;

namespace Parkway.Search;

/// <summary>
/// Finds a path between two nodes of a design that avoids the failed risks: any path within a limit, or the shortest.
/// </summary>
/// <remarks>
/// It is Dijkstra's algorithm from both ends, and always grows the side with the shorter queue. The caller sees to it
/// that no risk of the two nodes themselves has failed. One object serves one thread for many searches, and the
/// design may change between them. A node that does not relay gets no label, so no path meets there.
/// </remarks>
internal sealed class PathSearch
{
    private const int Forward = 0;
    private const int Backward = 1;

    // What taking a node from a queue and putting one in cost, beside reading one arc.
    private const int PopWork = 8;
    private const int PushWork = 4;

    private readonly Design _design;
    private readonly MinHeap _forward = new();
    private readonly MinHeap _backward = new();
    private readonly Buffer<int> _touched = new();
    private readonly Buffer<Arc> _path = new();

    // Each node has two labels side by side. The place of one is twice the node, plus the side.
    private readonly Label[] _labels;

    // The last arc found to join the two sides.
    private Label _meeting;
    private bool _stopsAtFirst;

    // The side that follows arcs against their direction.
    private int _upstream;

    public PathSearch(Design design)
    {
        _design = design;
        _labels = new Label[2 * design.NodeCount];
        for (int place = 0; place < _labels.Length; place++)
        {
            _labels[place].Distance = double.PositiveInfinity;
        }
    }

    /// <summary>The risks that paths must avoid.</summary>
    public RiskSet Failed { get; } = new();

    /// <summary>One more link that paths must avoid, or <see cref="FlatGraph.NoEdge"/>.</summary>
    public int Without { get; set; } = FlatGraph.NoEdge;

    /// <summary>
    /// An arc of each link of the last path, from source to target. Between them they have the risks of every link and
    /// of every inner node.
    /// </summary>
    public ReadOnlySpan<Arc> Path => _path.Span;

    /// <summary>The length of the last path, or infinity if none was found.</summary>
    public double Length => _meeting.Distance;

    /// <summary>The degrees of the nodes scanned so far, which is the unit that the bulk filters count in.</summary>
    public long Effort { get; private set; }

    /// <summary>The arcs read and the queue steps so far, which follow the time more closely.</summary>
    public long Work { get; private set; }

    /// <summary>Looks for any path within the requirement's limit, and stops at the first.</summary>
    public bool FindAny(in Requirement requirement)
    {
        var (source, target, limit, _) = requirement;
        Start(source, target, requirement.IsReversed, stopsAtFirst: true);
        if (source == target)
        {
            return true;
        }

        // A finite limit keeps the unreached, at infinity, out of range.
        limit = Math.Min(limit, double.MaxValue);

        // A path of several links ends in one of the far end's arcs, so it gets no further than
        // this before its last hop. The far end, scanned at the start, accounts for that hop.
        double forwardReach = limit - _design.Lightest(target, _upstream == Backward);
        double backwardReach = limit - _design.Lightest(source, _upstream == Forward);
        double firstReach = _design.MayJoin(source, target) ? limit : forwardReach;
        bool met = Scan(Forward, firstReach, limit) || Scan(Backward, backwardReach, limit);
        while (!met && MayMeetWithin(limit, _design.MinWeight))
        {
            int side = ShorterSide();
            met = Scan(side, side == Forward ? forwardReach : backwardReach, limit);
        }

        return Finish();
    }

    /// <summary>Looks for the shortest path.</summary>
    public bool FindShortest(int source, int target)
    {
        Start(source, target, isReversed: false, stopsAtFirst: false);
        if (source == target)
        {
            return true;
        }

        double limit = double.MaxValue;
        while (MayMeetWithin(limit, gap: 0))
        {
            Scan(ShorterSide(), limit, limit);
            limit = Math.Min(limit, Length);
        }

        return Finish();
    }

    /// <summary>
    /// The <see cref="Length"/> summed from the source, as that of a route is, so that the two agree to the last digit.
    /// </summary>
    public double LengthFromSource()
    {
        double length = double.IsFinite(Length) ? 0 : Length;
        foreach (ref readonly Arc arc in Path)
        {
            length += arc.Weight;
        }

        return length;
    }

    private void Start(int source, int target, bool isReversed, bool stopsAtFirst)
    {
        foreach (int place in _touched.Span)
        {
            _labels[place].Distance = double.PositiveInfinity;
        }

        _touched.Clear();
        _path.Clear();
        _stopsAtFirst = stopsAtFirst;
        _upstream = isReversed ? Forward : Backward;
        _meeting.Distance = source == target ? 0 : double.PositiveInfinity;
        StartSide(source, Forward);
        StartSide(target, Backward);
    }

    private void StartSide(int node, int side)
    {
        int place = (2 * node) + side;
        _labels[place] = new() { Parent = -1 };
        _touched.Add(place);
        Queue(side).Clear();
        Queue(side).Push(0, place);
    }

    private MinHeap Queue(int side) => side == Forward ? _forward : _backward;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ShorterSide() => _forward.Count <= _backward.Count ? Forward : Backward;

    /// <summary>Whether a path may still be found, given that it has to cross a gap between the two fronts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayMeetWithin(double limit, double gap) =>
        _forward.Count > 0 && _backward.Count > 0 && _forward.MinKey + _backward.MinKey + gap <= limit;

    /// <summary>
    /// Follows the arcs of one side's nearest node up to a reach, and returns whether the search is over.
    /// </summary>
    private bool Scan(int side, double reach, double limit)
    {
        MinHeap queue = Queue(side);
        Label[] labels = _labels;
        double distance = queue.MinKey;
        int from = queue.Pop();
        if (distance > labels[from].Distance)
        {
            return false;
        }

        // A node that the other side has not scanned is at least as far from the other end as that side's front.
        MinHeap other = Queue(1 - side);
        double horizon = other.Count > 0 ? limit - other.MinKey : double.NegativeInfinity;
        ReadOnlySpan<Arc> arcs = _design.Arcs(from >> 1, side == _upstream);
        Effort += arcs.Length;
        int position = 0;
        for (; position < arcs.Length; position++)
        {
            ref readonly Arc arc = ref arcs[position];
            double reached = distance + arc.Weight;
            if (reached > reach)
            {
                break;
            }

            int to = (2 * arc.To) + side;
            double whole = reached + labels[to ^ 1].Distance;
            bool isOfUse = whole <= limit || (reached <= horizon && reached < labels[to].Distance);
            if (!isOfUse || arc.Edge == Without || _design.RiskCodes.IsDown(arc.RiskCode, Failed))
            {
                continue;
            }

            if (whole <= limit && whole < Length)
            {
                _meeting = new() { Distance = whole, Parent = from, Position = position };
                if (_stopsAtFirst)
                {
                    Work += PopWork + position;
                    return true;
                }
            }

            if (reached <= horizon && reached < labels[to].Distance && _design.Relays(arc.To))
            {
                labels[to] = new() { Distance = reached, Parent = from, Position = position };
                _touched.Add(to);
                queue.Push(reached, to);
            }
        }

        Work += PopWork + position;
        return false;
    }

    /// <summary>Traces the path through the meeting, and returns whether there is one.</summary>
    private bool Finish()
    {
        Work += PushWork * _touched.Count;
        if (double.IsPositiveInfinity(Length))
        {
            return false;
        }

        Arc bridge = ArcOf(_meeting);
        int side = _meeting.Parent & 1;
        int far = (2 * bridge.To) + (1 - side);
        Climb(side == Forward ? _meeting.Parent : far);
        _path.Reverse();
        _path.Add(bridge);
        Climb(side == Forward ? far : _meeting.Parent);
        return true;
    }

    private void Climb(int place)
    {
        for (; _labels[place].Parent >= 0; place = _labels[place].Parent)
        {
            _path.Add(ArcOf(_labels[place]));
        }
    }

    private Arc ArcOf(in Label label) =>
        _design.Arcs(label.Parent >> 1, (label.Parent & 1) == _upstream)[label.Position];

    private struct Label
    {
        public double Distance;

        /// <summary>The place of the label before this one, or -1 at an end.</summary>
        public int Parent;

        /// <summary>Which of the parent's arcs leads here.</summary>
        public int Position;
    }
}
