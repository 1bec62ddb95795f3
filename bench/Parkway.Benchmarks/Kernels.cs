using BenchmarkDotNet.Attributes;
using Parkway.Checking;
using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Benchmarks;

/// <summary>The inner loops, on the finished spanner of a complete graph. The first three are the ways to prove one edge safe.</summary>
[ShortRunJob]
public class Kernels
{
    private const int Nodes = 1000;
    private const int Colors = 32;
    private const int Batch = 512;

    private readonly int[] _scratch = new int[Batch];
    private readonly ulong[] _tallies = new ulong[Batch];
    private readonly int[] _places = [.. Enumerable.Range(0, Batch)];
    private readonly ulong[] _family = new ulong[24];
    private readonly DijkstraState _dijkstra = new(Nodes);
    private readonly RiskSet _failed = new();
    private int[] _edges = [];
    private int _source;
    private Design _design = null!;
    private Requirements _requirements = null!;
    private FaultSearch _search = null!;
    private TreeCheck _tree = null!;
    private CenterSearch _center = null!;
    private CenterGroup _group = null!;

    [Params(false, true)]
    public bool UnitWeights { get; set; }

    [Params(1, 2)]
    public int Faults { get; set; }

    public static ColoredGraph<int, int> CompleteGraph(bool unit)
    {
        var random = new Random(1);
        (int U, int V)[] pairs = [.. Enumerable.Range(0, Nodes).SelectMany(v => Enumerable.Range(0, v).Select(u => (u, v)))];
        random.Shuffle(pairs);
        var builder = new GraphBuilder<int, int>();
        foreach (var (u, v) in pairs)
        {
            builder.AddEdge(u, v, unit ? 1 : random.NextDouble(), random.Next(Colors));
        }

        return builder.Build();
    }

    [GlobalSetup]
    public void Prepare()
    {
        ColoredGraph<int, int> graph = CompleteGraph(UnitWeights);
        IReadOnlyList<int> kept = Spanner.Build(graph, new() { Faults = Faults }).EdgeIndices;
        var problem = new Problem(graph.Flat, FaultKinds.Colors, Faults, 3);
        _design = new(problem, [.. kept]);
        _requirements = Requirements.OfEdges(problem, Tolerance.Build);
        _edges = [.. graph.Edges.Where(edge => edge.Source == 0).Select(edge => edge.Index).Except(kept).Take(Batch)];
        _search = new(_design, default);
        _tree = new(_design, _requirements);
        _center = new(_design, default);
        _group = new(_design, _requirements, 3);
        for (int slot = 0; slot < CenterGroup.Size; slot++)
        {
            var (nodes, bounds) = _center.Run(Nodes - 1 - slot, [], 3, _group.Scale, Colors);
            _group.Set(slot, [], nodes, bounds);
        }

        var random = new Random(2);
        for (int i = 0; i < _family.Length; i++)
        {
            _family[i] = Enumerable.Range(0, 10).Aggregate(0UL, (set, _) => set | (1UL << random.Next(Colors)));
        }

        _source = graph.Flat.Sources[_edges[0]];
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Batch)]
    public int EdgeBySearch() => _edges.Count(edge => _search.Decide(_requirements[edge], long.MaxValue) == Finding.Safe);

    [Benchmark(OperationsPerInvoke = Batch)]
    public void EdgeByTree()
    {
        _edges.CopyTo(_scratch, 0);
        _tree.Run(_source, _scratch, _places, long.MaxValue);
    }

    [Benchmark(OperationsPerInvoke = Batch)]
    public int EdgeByBounds()
    {
        _edges.CopyTo(_scratch, 0);
        return _group.Sift(_scratch, _tallies);
    }

    [Benchmark]
    public int BoundsOfOneCenter() => _center.Run(0, [], 3, _group.Scale, Colors).Bounds.Length;

    /// <summary>The same distances as <see cref="BoundsOfOneCenter"/>, by one search for each set of faults.</summary>
    [Benchmark]
    public int BoundsOfOneCenterByDijkstra()
    {
        int reached = 0;
        int[] faults = Choices.First(Faults);
        do
        {
            _failed.Reset(faults);
            _dijkstra.Start(0);
            while (_dijkstra.Next(out int node))
            {
                reached++;
                foreach (ref readonly Arc arc in _design.Arcs(node))
                {
                    double distance = _dijkstra[node] + arc.Weight;
                    if (distance <= 3 && !_design.RiskCodes.IsDown(arc.RiskCode, _failed))
                    {
                        _dijkstra.Reach(arc.To, distance);
                    }
                }
            }
        }
        while (Choices.Advance(faults, Colors));
        return reached;
    }

    [Benchmark]
    public bool CoverTest() => Cover.Holds(_family, Faults);
}
