using Parkway.Model;
using Parkway.Support;

namespace Parkway.Search;

/// <summary>Follows a design's best routes from one source through all the faults that lengthen them.</summary>
/// <remarks>
/// Further faults lengthen a route only by hitting it. So it fails each risk of the tree of shortest paths in turn,
/// searches again only for the nodes behind that risk, and recurses for the routes that have changed. That costs about
/// one search of the design, times the number of risks on a route for each fault. One object serves one thread.
/// </remarks>
internal sealed class RouteTree(Design design, CancellationToken cancellation)
{
    public const int NoParent = -1;

    private const int PopWork = 8;

    private readonly Label[] _labels = new Label[design.NodeCount];
    private readonly MinHeap _queue = new();

    // The labels from before each open fault, which its branch puts back.
    private readonly Buffer<(int Node, Label Label)> _replaced = new();

    // The scratch space of each depth of the recursion.
    private readonly List<Level> _levels = [];
    private int _source;

    /// <summary>The risks that are down at the moment.</summary>
    public RiskSet Failed { get; } = new();

    /// <summary>The cost so far, in the unit of <see cref="PathSearch.Work"/>.</summary>
    public long Work { get; private set; }

    /// <summary>A node's distance from the source under the <see cref="Failed"/> risks.</summary>
    public double this[int node] => _labels[node].Distance;

    /// <summary>How many nodes have had their routes hit by the faults of <see cref="FailOnly"/>.</summary>
    public int HitCount => _replaced.Count;

    /// <summary>One of the nodes that <see cref="HitCount"/> counts. All others have kept their routes.</summary>
    public int HitNode(int place) => _replaced[place].Node;

    /// <summary>The node before this one on its route, or <see cref="NoParent"/> if it has no route or hop.</summary>
    public int ParentOf(int node) => _labels[node].Parent;

    /// <summary>The last link of the route to a node that has a parent.</summary>
    public int LinkTo(int node) => _labels[node].Edge;

    /// <summary>Whether one of the <see cref="Failed"/> risks takes a node down.</summary>
    public bool IsDown(int node) => Failed.ContainsAny(design.Problem.NodeRisks(node));

    /// <summary>Visits some pairs of one source, under some faults and then under more.</summary>
    /// <param name="source">The source.</param>
    /// <param name="targets">The target of each pair, by its number.</param>
    /// <param name="numbers">The pairs to visit.</param>
    /// <param name="failed">The risks that are down from the start.</param>
    /// <param name="faults">How many more may fail.</param>
    /// <param name="visit">
    /// Takes a pair whose ends are up, at the start and whenever a fault has hit its route. It returns whether to try
    /// more faults on top for that pair.
    /// </param>
    public void Explore(
        int source,
        int[] targets,
        ReadOnlySpan<int> numbers,
        ReadOnlySpan<int> failed,
        int faults,
        Func<int, bool> visit)
    {
        Failed.Reset(failed);
        if (!IsDown(source))
        {
            Grow(source);
            Visit(new(targets, faults, visit), numbers, depth: 0);
        }
    }

    /// <summary>Finds the routes from a source when nothing fails.</summary>
    public void FindRoutes(int source)
    {
        Failed.Truncate(0);
        Grow(source);
    }

    /// <summary>Finds the same routes, and prepares them for <see cref="FailOnly"/>.</summary>
    public void Start(int source)
    {
        FindRoutes(source);
        LevelAt(0).Open.Clear();
        Index(LevelAt(0), targets: []);
    }

    /// <summary>After <see cref="Start"/>, finds the routes under these faults, which spare the source.</summary>
    /// <remarks>Asking for the same faults again costs nothing.</remarks>
    public void FailOnly(ReadOnlySpan<int> faults)
    {
        if (Failed.HasExactly(faults))
        {
            return;
        }

        Level level = LevelAt(0);
        Restore(0);
        Failed.Reset(faults);
        foreach (int risk in faults)
        {
            int found = level.NodesByRisk.Span.BinarySearch((long)risk << 32);
            UnreachAllWith(risk, level, next: found >= 0 ? found : ~found);
        }

        UnreachDescendants(level, first: 0);
        ReachAgain(first: 0);
    }

    private Level LevelAt(int depth)
    {
        if (depth == _levels.Count)
        {
            _levels.Add(new(design.NodeCount));
        }

        return _levels[depth];
    }

    private void Grow(int source)
    {
        _source = source;
        Array.Fill(_labels, Label.Unreached);
        _labels[source].Distance = 0;
        _queue.Clear();
        _queue.Push(0, source);
        _replaced.Clear();
        Work += _labels.Length;
        Spread();
    }

    private void Visit(Tour tour, ReadOnlySpan<int> numbers, int depth)
    {
        cancellation.ThrowIfCancellationRequested();
        Level level = LevelAt(depth);
        level.Open.Clear();
        foreach (int number in numbers)
        {
            int target = tour.Targets[number];
            if (!IsDown(target) && tour.Visit(number) && double.IsFinite(this[target]))
            {
                level.Open.Add(number);
            }
        }

        Work += 2 * numbers.Length;
        if (depth < tour.Faults && level.Open.Count > 0)
        {
            Index(level, tour.Targets);
            FailEach(tour, level, depth);
        }
    }

    /// <summary>Lists each node's children and open pairs, and the nodes by their own and their links' risks.</summary>
    private void Index(Level level, int[] targets)
    {
        Problem problem = design.Problem;
        Array.Fill(level.FirstChild, Level.None);
        Array.Fill(level.FirstOpen, Level.None);
        level.NodesByRisk.Clear();
        for (int node = 0; node < _labels.Length; node++)
        {
            ref Label label = ref _labels[node];
            if (label.Parent == NoParent)
            {
                continue;
            }

            level.NextSibling[node] = level.FirstChild[label.Parent];
            level.FirstChild[label.Parent] = node;
            AddRisks(level, node, problem.NodeRisks(node));
            AddRisks(level, node, problem.EdgeColors(label.Edge));
            AddRisks(level, node, problem.EdgesFail ? [problem.EdgeRisk(label.Edge)] : []);
        }

        Span<int> nextOpen = level.NextOpen.Reset(level.Open.Count);
        for (int place = 0; place < nextOpen.Length; place++)
        {
            int target = targets[level.Open[place]];
            nextOpen[place] = level.FirstOpen[target];
            level.FirstOpen[target] = place;
        }

        level.NodesByRisk.Span.Sort();
        Work += 6L * _labels.Length;
    }

    private void AddRisks(Level level, int node, ReadOnlySpan<int> risks)
    {
        foreach (int risk in risks)
        {
            if (!design.Problem.NodeRisks(_source).Contains(risk))
            {
                level.NodesByRisk.Add(((long)risk << 32) | (uint)node);
            }
        }
    }

    private void FailEach(Tour tour, Level level, int depth)
    {
        int failed = Failed.Count;
        int replaced = _replaced.Count;
        for (int next = 0; next < level.NodesByRisk.Count;)
        {
            int risk = (int)(level.NodesByRisk[next] >> 32);
            next = UnreachAllWith(risk, level, next);
            Failed.Add(risk);
            UnreachDescendants(level, replaced);
            if (level.Hit.Count > 0)
            {
                ReachAgain(replaced);
                Visit(tour, level.Hit.Span, depth + 1);
            }

            Failed.Truncate(failed);
            Restore(replaced);
        }
    }

    /// <summary>Takes the labels of a risk's entries, given the first, and returns the entry after them.</summary>
    private int UnreachAllWith(int risk, Level level, int next)
    {
        for (; next < level.NodesByRisk.Count && level.NodesByRisk[next] >> 32 == risk; next++)
        {
            Unreach((int)level.NodesByRisk[next]);
        }

        return next;
    }

    private void Unreach(int node)
    {
        if (_labels[node].Parent != NoParent)
        {
            _replaced.Add((node, _labels[node]));
            _labels[node] = Label.Unreached;
        }
    }

    /// <summary>
    /// Takes the labels of all nodes behind those that lost theirs, and lists the pairs that are hit.
    /// </summary>
    private void UnreachDescendants(Level level, int first)
    {
        level.Hit.Clear();
        for (int i = first; i < _replaced.Count; i++)
        {
            int node = _replaced[i].Node;
            for (int child = level.FirstChild[node]; child != Level.None; child = level.NextSibling[child])
            {
                Unreach(child);
            }

            bool isUp = !IsDown(node);
            for (int place = level.FirstOpen[node]; place != Level.None && isUp; place = level.NextOpen[place])
            {
                level.Hit.Add(level.Open[place]);
            }
        }

        Work += 4L * (_replaced.Count - first);
    }

    /// <summary>Gives each node that lost its label the best arc from one that has a label, and searches on.</summary>
    private void ReachAgain(int first)
    {
        for (int i = first; i < _replaced.Count; i++)
        {
            int node = _replaced[i].Node;
            ReadOnlySpan<Arc> arcs = IsDown(node) ? [] : design.Arcs(node, backward: true);
            double least = double.PositiveInfinity;
            int best = -1;
            for (int position = 0; position < arcs.Length; position++)
            {
                ref readonly Arc arc = ref arcs[position];
                double reached = _labels[arc.To].Distance + arc.Weight;
                if (reached < least && LeadsOn(arc.To) && !design.RiskCodes.IsDown(arc.RiskCode, Failed))
                {
                    least = reached;
                    best = position;
                }
            }

            Work += arcs.Length;
            if (best >= 0)
            {
                Reach(node, least, arcs[best].To, arcs[best].Edge);
            }
        }

        Spread();
    }

    private bool LeadsOn(int node) => node == _source || design.Relays(node);

    private void Spread()
    {
        while (_queue.Count > 0)
        {
            double distance = _queue.MinKey;
            int node = _queue.Pop();
            ReadOnlySpan<Arc> arcs = distance == _labels[node].Distance && LeadsOn(node) ? design.Arcs(node) : [];
            Work += PopWork + arcs.Length;
            foreach (ref readonly Arc arc in arcs)
            {
                double reached = distance + arc.Weight;
                if (reached < _labels[arc.To].Distance && !design.RiskCodes.IsDown(arc.RiskCode, Failed))
                {
                    Reach(arc.To, reached, node, arc.Edge);
                }
            }
        }
    }

    private void Reach(int node, double distance, int parent, int edge)
    {
        _labels[node] = new() { Distance = distance, Parent = parent, Edge = edge };
        _queue.Push(distance, node);
    }

    private void Restore(int first)
    {
        for (; _replaced.Count > first; _replaced.Count--)
        {
            var (node, label) = _replaced[_replaced.Count - 1];
            _labels[node] = label;
        }
    }

    private struct Label
    {
        public double Distance;
        public int Parent;

        /// <summary>The link from the parent.</summary>
        public int Edge;

        public static Label Unreached => new() { Distance = double.PositiveInfinity, Parent = NoParent };
    }

    private sealed record Tour(int[] Targets, int Faults, Func<int, bool> Visit);

    /// <summary>The tree under some faults, indexed for failing one more.</summary>
    private sealed class Level(int nodeCount)
    {
        public const int None = -1;

        public int[] FirstChild { get; } = new int[nodeCount];

        public int[] NextSibling { get; } = new int[nodeCount];

        /// <summary>
        /// A risk in the upper half of each entry, and in the lower a node that has it, or whose link has.
        /// </summary>
        public Buffer<long> NodesByRisk { get; } = new();

        /// <summary>The pairs for which more faults are tried. Those of one target form a chain.</summary>
        public Buffer<int> Open { get; } = new();

        public int[] FirstOpen { get; } = new int[nodeCount];

        public Buffer<int> NextOpen { get; } = new();

        /// <summary>The open pairs whose routes the present fault has hit.</summary>
        public Buffer<int> Hit { get; } = new();
    }
}
