using Parkway.Cluster.Wire;
using Parkway.Local.Levels;
using Parkway.Local.Parks;
using Parkway.Local.Rounds;
using Parkway.Model;
using Parkway.Support;

namespace Parkway.Cluster.Worker;

/// <summary>A worker's part of <c>parks</c>: it runs <see cref="ParksVertex"/> for the vertices that it owns, a level at a time.</summary>
internal sealed class ParksShard
{
    private readonly Arcs _arcs;
    private readonly LevelPlan _plan;
    private readonly Workers _workers;
    private readonly PerWorker<ParksVertex> _vertices;
    private readonly PerWorker<View> _views;

    // What the level before left: at each owned vertex, and from each vertex of the graph along the arcs here.
    private readonly Handover[] _own;
    private readonly Handover[] _heard;
    private ILookup<int, int> _kept = Array.Empty<int>().ToLookup(arc => arc);
    private int _level = -1;

    public ParksShard(Arcs arcs, JobSettings settings, Workers workers)
    {
        int nodeCount = arcs.Problem.Graph.NodeCount;
        (_arcs, _workers) = (arcs, workers);
        _plan = new(nodeCount, settings.Stretch, settings.Faults, settings.Seed);
        _vertices = new(workers, () => new(_plan, nodeCount));
        _views = new(workers, () => new(this));
        _heard = [.. Enumerable.Range(0, nodeCount).Select(Handover.Initial)];
        _own = [.. Enumerable.Range(0, arcs.VertexCount).Select(place => _heard[arcs.VertexAt(place)])];
    }

    /// <summary>Decides the next level, and returns the news for each partition, this one included.</summary>
    public PageWriter[] Decide(Action<double> progress)
    {
        _level++;
        _kept = KeptArcs().ToLookup(arc => _arcs.Problem.Graph.Sources[arc]);
        _workers.For(_own.Length, 8, (worker, start, end) =>
        {
            for (int place = start; place < end; place++)
            {
                _views[worker].MoveTo(_arcs.VertexAt(place));
                _own[place] = _vertices[worker].Decide(_views[worker], _level, _own[place]);
            }

            progress((double)end / _own.Length);
        });
        return _plan.IsLast(_level) ? [] : LevelNews.Write(_arcs, _own);
    }

    /// <summary>Takes in one partition's news.</summary>
    public void Hear(PageReader news) => LevelNews.Read(news, _arcs, _heard);

    /// <summary>After the last level, gives the kept edges whose lower end is owned. That end decided them, or has heard.</summary>
    public PageWriter Collect()
    {
        FlatGraph graph = _arcs.Problem.Graph;
        return new PageWriter().WriteAll<RowEdge>([.. KeptArcs().Where(arc => graph.Sources[arc] < graph.Targets[arc]).Select(_arcs.EdgeOf)]);
    }

    private List<int> KeptArcs()
    {
        List<int> kept = [];
        for (int arc = 0; arc < _arcs.Marks.Length; arc++)
        {
            if ((_arcs.Marks[arc] & Mark.Kept) != 0)
            {
                kept.Add(arc);
            }
        }

        return kept;
    }

    private sealed class View(ParksShard shard) : IVertexView
    {
        private readonly Arcs _arcs = shard._arcs;
        private readonly FlatGraph _graph = shard._arcs.Problem.Graph;
        private readonly Buffer<Incident> _edges = new();

        // By port. They are loaded with the weights, while the processor can overlap the cache misses.
        private readonly Buffer<(int Neighbor, int Colors)> _ports = new();
        private int _taken;

        public int Vertex { get; private set; }

        public ReadOnlySpan<int> OwnRisks => _arcs.Problem.NodeRisks(Vertex);

        public void MoveTo(int vertex) => (Vertex, _taken) = (vertex, 0);

        public ReadOnlySpan<Incident> Kept()
        {
            _edges.Count = _ports.Count = 0;
            foreach (int arc in shard._kept[Vertex])
            {
                Load(arc);
            }

            return _edges.Span;
        }

        public ReadOnlySpan<Incident> NextUndecided()
        {
            _edges.Count = _ports.Count = 0;
            ReadOnlySpan<int> arcs = _arcs.Of(Vertex);
            int above = shard._plan.IsLast(shard._level) ? Vertex : -1;
            while (_edges.Count == 0 && _taken < arcs.Length)
            {
                for (int tier = _arcs.Tiers[arcs[_taken]]; _taken < arcs.Length && _arcs.Tiers[arcs[_taken]] == tier; _taken++)
                {
                    int arc = arcs[_taken];
                    if ((_arcs.Marks[arc] & Mark.Decided) == 0 && _graph.Targets[arc] > above)
                    {
                        Load(arc);
                    }
                }
            }

            IncidentOrder.Sort(_edges.Span);
            return _edges.Span;
        }

        public Park Receive(in Incident edge, Buffer<int> risks)
        {
            var (neighbor, colors) = _ports[edge.Port];
            risks.AddRange(_arcs.Problem.ColorsFail ? _graph.Sets[colors] : default);
            risks.AddRange(_arcs.Problem.NodeRisks(neighbor));
            if (_arcs.Problem.EdgesFail)
            {
                risks.Add(_arcs.RiskOf(edge.Edge));
            }

            return shard._heard[neighbor].ParkOf(edge);
        }

        public void Keep(in Incident edge) => _arcs.Marks[edge.Edge] |= Mark.Kept | Mark.Decided | Mark.Untold;

        public void Discard(in Incident edge) => _arcs.Marks[edge.Edge] |= Mark.Decided | Mark.Untold;

        private void Load(int arc)
        {
            _edges.Add(new(_graph.Weights[arc], arc, _ports.Count));
            _ports.Add((_graph.Targets[arc], _graph.EdgeSets[arc]));
        }
    }
}
