using Parkway.Local.Levels;
using Parkway.Model;
using Parkway.Support;

namespace Parkway.Local.Rounds;

/// <summary>
/// Runs a <see cref="LevelAlgorithm"/> on threads. Within a level, vertices read only
/// what the level before left, so the order in which they run does not matter.
/// </summary>
internal sealed class ThreadedRounds
{
    private readonly Problem _problem;
    private readonly LevelAlgorithm _algorithm;
    private readonly Workers _workers;

    // Each vertex's edges are listed by tier, since most vertices postpone all but their lightest at once, and so
    // never load or sort the others. At the last level a vertex may need only those to higher neighbors.
    private readonly Tiers _tiers;
    private readonly EdgesByNode[] _edgesByEnd = new EdgesByNode[2];

    // One more than the level at which an endpoint kept or discarded the edge; 0 until then.
    private readonly byte[] _decided;
    private readonly bool[] _kept;

    // What the levels before left.
    private Handover[] _handovers = [];
    private EdgesByNode _spanner;
    private int _level;
    private bool _last;

    // Which endpoints decide an edge at this level, and by what ranks.
    private Charge _charge;
    private int[] _ranks = [];

    /// <summary>Prepares a run.</summary>
    /// <param name="problem">The graph and its risks.</param>
    /// <param name="algorithm">The levels, and the code that each vertex runs.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="included">The edges to decide, or null for all.</param>
    public ThreadedRounds(Problem problem, LevelAlgorithm algorithm, Workers workers, bool[]? included)
    {
        FlatGraph graph = problem.Graph;
        _problem = problem;
        _algorithm = algorithm;
        _workers = workers;
        _tiers = new(EdgeOrder.ByLength(graph), workers);
        for (int edge = 0; included is not null && edge < included.Length; edge++)
        {
            if (!included[edge])
            {
                _tiers.Remove(edge);
            }
        }

        workers.For(2, 1, (_, end, _) => _edgesByEnd[end] = new(graph, _tiers, (EdgeEnd)end, workers.Cancellation));
        _decided = new byte[graph.EdgeCount];
        _kept = new bool[graph.EdgeCount];
        _spanner = new(graph, []);
    }

    /// <summary>Returns the kept edges, in input order.</summary>
    public int[] Run(Action<double> progress)
    {
        int count = _problem.Graph.NodeCount;
        LevelPlan plan = _algorithm.Plan;
        var vertices = new PerWorker<ILevelVertex>(_workers, _algorithm.NewVertex);
        var views = new PerWorker<View>(_workers, () => new(this));
        int[] kept = [];
        _handovers = new Handover[count];
        for (int vertex = 0; vertex < count; vertex++)
        {
            _handovers[vertex] = Handover.Initial(vertex);
        }

        for (_level = 0; _level < plan.LevelCount; _level++)
        {
            _last = plan.IsLast(_level);
            _spanner = new(_problem.Graph, kept);
            if (_algorithm.ChargeAt(_level) == Charge.LowerRank)
            {
                _ranks = Rank(vertices, views);
            }

            _charge = _algorithm.ChargeAt(_level);
            var next = new Handover[count];
            _workers.For(count, 8, (worker, start, end) =>
            {
                for (int vertex = start; vertex < end; vertex++)
                {
                    views[worker].MoveTo(vertex);
                    next[vertex] = vertices[worker].Decide(views[worker], _level, _handovers[vertex]);
                }

                progress((_level + ((double)start / count)) / plan.LevelCount);
            });
            _handovers = next;
            kept = EdgeMask.Listed(_kept);
        }

        return kept;
    }

    private ReadOnlySpan<int> ToHigherNeighbors(int vertex) => _edgesByEnd[(int)EdgeEnd.Lower][vertex];

    private ReadOnlySpan<int> ToLowerNeighbors(int vertex) => _edgesByEnd[(int)EdgeEnd.Higher][vertex];

    private int[] Rank(PerWorker<ILevelVertex> vertices, PerWorker<View> views)
    {
        var ranks = new int[_problem.Graph.NodeCount];
        _workers.For(ranks.Length, 8, (worker, start, end) =>
        {
            for (int vertex = start; vertex < end; vertex++)
            {
                views[worker].MoveTo(vertex);
                ranks[vertex] = vertices[worker].Rank(views[worker], _level);
            }
        });
        return ranks;
    }

    private sealed class View(ThreadedRounds rounds) : IVertexView
    {
        private readonly FlatGraph _graph = rounds._problem.Graph;
        private readonly Buffer<Incident> _edges = new();

        // By port. They are loaded with the weights, while the processor can overlap the cache misses.
        private readonly Buffer<(int Neighbor, int Colors)> _ports = new();
        private int _higherTaken;
        private int _lowerTaken;

        public int Vertex { get; private set; }

        public ReadOnlySpan<int> OwnRisks => rounds._problem.NodeRisks(Vertex);

        public void MoveTo(int vertex)
        {
            (Vertex, _higherTaken) = (vertex, 0);
            _lowerTaken = rounds._charge == Charge.LowerVertex ? rounds.ToLowerNeighbors(vertex).Length : 0;
        }

        public ReadOnlySpan<Incident> Kept()
        {
            _edges.Clear();
            _ports.Clear();
            foreach (int edge in rounds._spanner[Vertex])
            {
                Load(edge);
            }

            return _edges.Span;
        }

        public ReadOnlySpan<Incident> NextUndecided()
        {
            _edges.Clear();
            _ports.Clear();
            ReadOnlySpan<int> higher = rounds.ToHigherNeighbors(Vertex);
            ReadOnlySpan<int> lower = rounds.ToLowerNeighbors(Vertex);
            while (_edges.Count == 0 && (_higherTaken < higher.Length || _lowerTaken < lower.Length))
            {
                int tier = Math.Min(TierAt(higher, _higherTaken), TierAt(lower, _lowerTaken));
                _higherTaken = LoadTier(higher, _higherTaken, tier);
                _lowerTaken = LoadTier(lower, _lowerTaken, tier);
            }

            IncidentOrder.Sort(_edges.Span);
            return _edges.Span;
        }

        public Park Receive(in Incident edge, Buffer<int> risks)
        {
            Problem problem = rounds._problem;
            var (neighbor, colors) = _ports[edge.Port];
            risks.AddRange(problem.ColorsFail ? _graph.Sets[colors] : default);
            risks.AddRange(problem.NodeRisks(neighbor));
            if (problem.EdgesFail)
            {
                risks.Add(problem.EdgeRisk(edge.Edge));
            }

            return rounds._handovers[neighbor].ParkOf(edge);
        }

        public void Keep(in Incident edge)
        {
            rounds._kept[edge.Edge] = true;
            Discard(edge);
        }

        public void Discard(in Incident edge)
        {
            // After the last level nobody asks, and threads that write side by side slow each other.
            if (!rounds._last)
            {
                rounds._decided[edge.Edge] = (byte)(rounds._level + 1);
            }
        }

        private int TierAt(ReadOnlySpan<int> edges, int position) => position < edges.Length ? rounds._tiers[edges[position]] : int.MaxValue;

        private int LoadTier(ReadOnlySpan<int> edges, int position, int tier)
        {
            for (; TierAt(edges, position) == tier; position++)
            {
                // What the far endpoint decides at this same level must not show yet.
                int decided = rounds._decided[edges[position]];
                if ((decided == 0 || decided > rounds._level) && (rounds._charge != Charge.LowerRank || RanksLower(edges[position])))
                {
                    Load(edges[position]);
                }
            }

            return position;
        }

        private bool RanksLower(int edge)
        {
            int neighbor = _graph.Opposite(edge, Vertex);
            return LevelAlgorithm.TakesCharge(Vertex, rounds._ranks[Vertex], neighbor, rounds._ranks[neighbor]);
        }

        private void Load(int edge)
        {
            _edges.Add(new(_graph.Weights[edge], edge, _ports.Count));
            _ports.Add((_graph.Opposite(edge, Vertex), _graph.EdgeSets[edge]));
        }
    }
}
