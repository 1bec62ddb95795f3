using Parkway.Search;

namespace Parkway.Reports.Survey;

/// <summary>Finds the bridges and cut nodes of an undirected design, with the ordered pairs that each parts.</summary>
/// <remarks>
/// It is Hopcroft and Tarjan's depth-first search, in linear time. A node's <i>low point</i> is the earliest node that
/// its subtree has another link to. A subtree that reaches no higher than its parent hangs on that parent, and one that
/// does not even reach the parent hangs on its link.
/// </remarks>
internal sealed class LowPoints
{
    private readonly Design _design;
    private readonly Visit[] _visits;
    private readonly List<int> _order = [];
    private readonly Dictionary<int, long> _partedByLink = [];
    private readonly Dictionary<int, long> _partedByNode = [];
    private long _routes;

    private LowPoints(Design design)
    {
        _design = design;
        _visits = new Visit[design.NodeCount];
        for (int root = 0; root < _visits.Length; root++)
        {
            if (_visits[root].Size == 0)
            {
                int first = _order.Count;
                Search(root);
                CountParted(_order[first..]);
            }
        }
    }

    /// <summary>The splits of a design. One is avoidable if it parts fewer pairs of the input.</summary>
    public static Splits Find(Design design, Design input)
    {
        var own = new LowPoints(design);
        LowPoints best = input == design ? own : new(input);
        Split[] bridges = Compare(own._partedByLink, best._partedByLink);
        return new(bridges, Compare(own._partedByNode, best._partedByNode), IsExact: true);

        Split[] Compare(Dictionary<int, long> parted, Dictionary<int, long> inInput) => Splits.Ranked(
            from each in parted
            let isAvoidable = inInput.GetValueOrDefault(each.Key) < each.Value
            select new Split(each.Key, (double)each.Value / own._routes, isAvoidable));
    }

    private void Search(int root)
    {
        Enter(root, parent: -1, link: -1);
        for (int node = root; node >= 0;)
        {
            ref Visit visit = ref _visits[node];
            ReadOnlySpan<Arc> arcs = _design.Arcs(node);
            if (visit.Followed == arcs.Length)
            {
                Leave(visit);
                node = visit.Parent;
                continue;
            }

            Arc arc = arcs[visit.Followed++];
            if (_visits[arc.To].Size == 0)
            {
                Enter(arc.To, node, arc.Edge);
                node = arc.To;
            }
            else if (arc.Edge != visit.Link)
            {
                visit.Low = Math.Min(visit.Low, _visits[arc.To].Time);
            }
        }
    }

    private void Enter(int node, int parent, int link)
    {
        _visits[node] = new() { Time = _order.Count, Low = _order.Count, Size = 1, Parent = parent, Link = link };
        _order.Add(node);
    }

    private void Leave(in Visit visit)
    {
        if (visit.Parent < 0)
        {
            return;
        }

        ref Visit parent = ref _visits[visit.Parent];
        parent.Size += visit.Size;
        parent.Low = Math.Min(parent.Low, visit.Low);
        if (visit.Low >= parent.Time)
        {
            parent.Hanging += visit.Size;
            parent.HangingSquares += (long)visit.Size * visit.Size;
        }
    }

    private void CountParted(List<int> component)
    {
        long others = component.Count - 1;
        _routes += component.Count * others;
        foreach (int node in component)
        {
            Visit visit = _visits[node];
            if (visit.Parent >= 0 && visit.Low == visit.Time)
            {
                _partedByLink[visit.Link] = 2L * visit.Size * (component.Count - visit.Size);
            }

            // Of all pairs of the other nodes, those within one piece stay connected.
            long rest = others - visit.Hanging;
            long parted = (others * others) - visit.HangingSquares - (rest * rest);
            if (parted > 0)
            {
                _partedByNode[node] = parted;
            }
        }
    }

    private struct Visit
    {
        public int Time;
        public int Low;
        public int Parent;

        /// <summary>The link from the parent.</summary>
        public int Link;

        /// <summary>How many arcs have been followed.</summary>
        public int Followed;

        /// <summary>The nodes of the subtree, or 0 before the visit.</summary>
        public int Size;

        /// <summary>The sizes of the subtrees that hang on this node: their sum, and that of their squares.</summary>
        public int Hanging;
        public long HangingSquares;
    }
}
