using Parkway.Local.Levels;
using Parkway.Local.Parks;
using Parkway.Support;

namespace Parkway.Tests.Library;

/// <summary>
/// A finished spanner has so many spare routes that a wrong decision rarely shows in it. So these
/// tests schedule the vertices themselves, and hold each single decision to its lemma.
/// </summary>
public class ParksDecisionTests
{
    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void EveryDecisionIsJustifiedAndAnotherSchedulerGetsTheSameResult(FaultModel model)
    {
        for (int seed = 0; seed < 24; seed++)
        {
            int faults = seed / 6;
            int stretch = seed % 5 == 4 ? 5 : 3;
            Instance graph = Instances.Make(model, Instances.Shapes[seed % 6], stretch == 5 ? 64 : 32, seed);

            var audit = new Audit(graph, stretch, faults, faults, seed);

            Assert.Equal((0, 0), (audit.UnsafeDiscards, audit.WeakParks));
            Assert.Equal(graph.Build(stretch, faults, SpannerAlgorithm.Parks, seed).EdgeIndices, audit.Kept);
        }
    }

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void TheAuditCatchesOneFaultTooFew(FaultModel model)
    {
        foreach (int faults in (int[])[1, 2, 3])
        {
            Lazy<Audit>[] audits = [.. Instances.Shapes.Select(shape => new Lazy<Audit>(() => new(Instances.Make(model, shape, 60, 4), 3, faults - 1, faults, 4)))];
            Assert.Contains(audits, audit => audit.Value.UnsafeDiscards > 0);
            Assert.Contains(audits, audit => audit.Value.WeakParks > 0);
        }
    }

    private sealed class Audit : IVertexView
    {
        private readonly Instance _graph;
        private readonly ColoredGraph<int, int> _colored;
        private readonly int _stretch;
        private readonly int _faults;
        private readonly bool _canFail;
        private readonly LevelPlan _plan;
        private readonly Dictionary<Fault, int> _riskIds = [];
        private readonly Dictionary<int, int[]> _nodeRisks = [];
        private readonly Dictionary<(int Edge, int Port), int[]> _farRisks = [];
        private readonly SortedSet<int> _kept = [];
        private readonly HashSet<int> _undecided;
        private readonly Handover[] _handovers;
        private readonly int _level;
        private readonly int[] _keptBefore;
        private readonly Queue<Incident> _queue;

        // Every path that the vertex could know of.
        private readonly List<ParkPath> _known;

        public Audit(Instance graph, int stretch, int builtFor, int faults, int seed)
        {
            (_graph, _stretch, _faults, _canFail) = (graph, stretch, faults, faults > 0);
            _colored = graph.ToGraph();
            _plan = new(graph.NodeCount, stretch, builtFor, seed);
            _undecided = [.. Enumerable.Range(0, graph.Links.Count).Where(edge => graph.Links[edge].U != graph.Links[edge].V)];
            _handovers = [.. Enumerable.Range(0, graph.NodeCount).Select(Handover.Initial)];
            for (; _level < _plan.LevelCount; _level++)
            {
                int[] undecided = [.. _undecided];
                _keptBefore = [.. _kept];
                var next = new Handover[graph.NodeCount];
                for (Vertex = graph.NodeCount - 1; Vertex >= 0; Vertex--)
                {
                    _queue = new(Incidents(undecided).Where(edge => !_plan.IsLast(_level) || Vertex < edge.Port).OrderBy(edge => (edge.Weight, edge.Edge)));
                    _known = [.. _handovers[Vertex].Paths, .. Incidents(_keptBefore).SelectMany(Extensions)];
                    next[Vertex] = new ParksVertex(_plan, graph.NodeCount).Decide(this, _level, _handovers[Vertex]);
                    Assert.All(next[Vertex].Paths, path => Assert.Contains(_known, known => IsSame(known, path)));
                }

                _handovers = next;
            }

            Assert.Empty(_undecided);
        }

        public int UnsafeDiscards { get; private set; }

        public int WeakParks { get; private set; }

        public IEnumerable<int> Kept => _kept;

        public int Vertex { get; private set; }

        public ReadOnlySpan<int> OwnRisks => NodeRisks(Vertex);

        ReadOnlySpan<Incident> IVertexView.Kept() => Incidents(_keptBefore).ToArray();

        public ReadOnlySpan<Incident> NextUndecided()
        {
            if (!_queue.TryDequeue(out Incident edge))
            {
                return [];
            }

            // Invariant I2: light paths to this level's centers, one of which survives with the edge.
            ParkPath[] park = ParkOf(edge).Paths;
            Assert.All(park, path => Assert.True(_plan.IsCenter(path.Center, _level) && path.Weight <= _plan.Reach(_level) * edge.Weight * (1 + 1e-12)));
            WeakParks += CanAllFail([.. park.Select(path => Without(path.Risks, Spared(edge)))], _faults) ? 1 : 0;
            return new[] { edge };
        }

        public Park Receive(in Incident edge, Buffer<int> risks)
        {
            risks.AddRange(FarRisks(edge));
            return ParkOf(edge);
        }

        public void Keep(in Incident edge)
        {
            _kept.Add(edge.Edge);
            _undecided.Remove(edge.Edge);
            _known.AddRange(Extensions(edge));
        }

        /// <summary>The Safe Lemma: one of the short enough walks through a center survives with the edge.</summary>
        public void Discard(in Incident edge)
        {
            int[] spared = Spared(edge);
            double limit = _stretch * edge.Weight * (1 + 1e-12);
            var walks = _known
                .Join(ParkOf(edge).Paths, our => our.Center, their => their.Center, (our, their) => (their, our))
                .Where(walk => walk.their.Weight + walk.our.Weight <= limit)
                .Select(walk => Without([.. walk.their.Risks, .. walk.our.Risks], spared));
            UnsafeDiscards += CanAllFail([.. walks], _faults) ? 1 : 0;
            _undecided.Remove(edge.Edge);
        }

        private static int[] Without(int[] risks, int[] spared) => Array.FindAll(risks, risk => !spared.Contains(risk));

        /// <summary>Whether some faults hit every set. It branches on the smallest, for the fewest tries.</summary>
        private static bool CanAllFail(int[][] sets, int faults)
        {
            if (sets.Length == 0 || faults == 0)
            {
                return sets.Length == 0;
            }

            int[] smallest = sets.MinBy(set => set.Length);
            return smallest.Distinct().Any(risk => faults == 1
                ? Array.TrueForAll(sets, set => set.Contains(risk))
                : CanAllFail(Array.FindAll(sets, set => !set.Contains(risk)), faults - 1));
        }

        private bool IsSame(ParkPath known, ParkPath path) =>
            known.Center == path.Center && known.Weight == path.Weight && known.Risks.Except(NodeRisks(Vertex)).ToHashSet().SetEquals(path.Risks);

        private IEnumerable<Incident> Incidents(int[] edges) =>
            from edge in edges
            let link = _graph.Links[edge]
            where link.U == Vertex || link.V == Vertex
            select new Incident(link.Weight, edge, link.U + link.V - Vertex);

        private Park ParkOf(Incident edge) => _handovers[edge.Port].ParkOf(edge);

        private IEnumerable<ParkPath> Extensions(Incident edge) =>
            ParkOf(edge).Paths.Select(path => new ParkPath(path.Center, edge.Weight + path.Weight, [.. FarRisks(edge), .. path.Risks]));

        private int[] Spared(Incident edge) => [.. FarRisks(edge), .. NodeRisks(Vertex)];

        private int[] FarRisks(Incident edge)
        {
            var key = (edge.Edge, edge.Port);
            return _farRisks.GetValueOrDefault(key) ?? (_farRisks[key] = NumberFar(edge));
        }

        private int[] NodeRisks(int node) => _nodeRisks.GetValueOrDefault(node) ?? (_nodeRisks[node] = NumberOwn(node));

        // Past 64 risks the order in which they come decides which share a bit, so it is the product's.
        private int[] NumberFar(Incident edge) =>
            [.. Ids(Colors(_colored.GetEdgeColors(edge.Edge))), .. NodeRisks(edge.Port), .. Ids(_graph.Fail.HasFlag(FaultKinds.Edges) ? [new('e', edge.Edge)] : [])];

        private int[] NumberOwn(int node) =>
        [
            .. Ids(Colors(_colored.GetNodeColors(node))),
            .. Ids(_graph.Fail.HasFlag(FaultKinds.Nodes) ? [new('n', node)] : []),
        ];

        private static IEnumerable<Fault> Colors(IEnumerable<int> colors) => colors.Select(color => new Fault('c', color));

        private int[] Ids(IEnumerable<Fault> faults)
        {
            return _canFail ? [.. faults.Select(fault => _riskIds.TryAdd(fault, _riskIds.Count) ? _riskIds.Count - 1 : _riskIds[fault])] : [];
        }
    }
}
