namespace Parkway.Tests.Library;

public class VerifierTests
{
    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void AgreesWithTheOracleOnValidAndDamagedSpanners(FaultModel model)
    {
        var verdicts = new List<Verdict>();
        for (int seed = 0; seed < 72; seed++)
        {
            var random = new Random(seed);
            bool few = !model.HasManyRisks() && model != FaultModel.Nodes;
            int faults = random.Next(3);
            Instance graph = Instances.Make(model, Instances.Shapes[seed % 6], few ? (seed < 18 ? 64 : 16) : faults == 2 ? 8 : 14, seed);
            double stretch = ((double[])[1, 1.3, 2, 3, double.PositiveInfinity])[random.Next(5)];
            List<int> edges = [.. graph.Build(stretch, faults, seed % 5 == 0 ? SpannerAlgorithm.Parks : SpannerAlgorithm.Greedy).EdgeIndices];
            edges.AddRange(Enumerable.Range(0, random.Next(3)).Select(_ => random.Next(graph.Links.Count)));
            for (int damage = random.Next(3); damage > 0 && edges.Count > 0; damage--)
            {
                edges.RemoveAt(random.Next(edges.Count));
            }

            var result = Spanner.Verify(graph.ToGraph(), edges, new() { Stretch = stretch, Faults = faults, Fail = graph.Fail });

            Assert.Equal(Oracle.IsSpanner(graph, edges, stretch, faults) ? Verdict.Valid : Verdict.Invalid, result.Verdict);
            verdicts.Add(result.Verdict);
            if (result.Counterexample is { } found)
            {
                AssertIsReal(found, graph, edges, stretch, faults);
            }
        }

        Assert.InRange(verdicts.Count(verdict => verdict == Verdict.Valid), 10, 62);
    }

    [Fact]
    public void AWorkLimitGivesUndecidedAndNeverValid()
    {
        Instance graph = Instances.Make(FaultModel.EdgeColors, Shape.Random, 20, 1);
        var kept = graph.Build(3, 2).EdgeIndices;

        var result = Spanner.Verify(graph.ToGraph(), kept, new() { Faults = 2, WorkLimit = 1 });

        Assert.Equal(Verdict.Undecided, result.Verdict);
        Assert.False(result.IsValid);
        Assert.Null(result.Counterexample);
        Assert.True(result.UndecidedEdges > 0);
    }

    [Fact]
    public void TheCounterexampleIsTheSameAtAnyThreadCount()
    {
        Instance graph = Instances.Make(FaultModel.NodeColors, Shape.Unit, 120, 1);
        var kept = graph.Build(3, 1).EdgeIndices;

        var found = Enumerable.Range(1, 5).Select(threads => Spanner.Verify(graph.ToGraph(), kept, new() { Faults = 2, Threads = threads }).Counterexample).ToList();

        Assert.All(found, other => Assert.Equal(found[0].Edge, other.Edge));
        Assert.All(found, other => Assert.Equal(found[0].FailedColors, other.FailedColors));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(6)]
    public void AnEdgeThatTheGraphLacksIsAnError(int edge) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Spanner.Verify(Instances.Make(FaultModel.Edges, Shape.Unit, 4, 1).ToGraph(), [0, edge]));

    /// <summary>Asserts that the faults break the pair as stated, and that none of them can be left out.</summary>
    internal static void AssertIsReal(
        Counterexample<int, int> found,
        Instance graph,
        List<int> edges,
        double stretch,
        int faults)
    {
        Fault[] failed =
        [
            .. found.FailedColors.Select(color => new Fault('c', color)),
            .. found.FailedNodes.Select(node => new Fault('n', node)),
            .. found.FailedEdges.Select(edge => new Fault('e', edge.Index)),
        ];
        double Distance(IEnumerable<int> among, Fault[] under) => Oracle.Distances(graph, among, under)[found.Edge.Source][found.Edge.Target];
        bool Breaks(Fault[] under) => Distance(edges, under) is var distance && (double.IsInfinity(distance) || distance > found.Allowed * (1 + 1e-10));

        Assert.True(failed.Length <= faults);
        Assert.True(Oracle.Survives(graph, found.Edge.Index, failed));
        Assert.Equal(Distance(edges, failed), found.Distance, 1e-6);
        Assert.Equal(Distance(Enumerable.Range(0, graph.Links.Count), failed), found.Edge.Weight, 1e-6);
        Assert.Equal(double.IsFinite(stretch) ? stretch * found.Edge.Weight : stretch, found.Allowed);
        Assert.True(Breaks(failed));
        Assert.All(failed, fault => Assert.False(Breaks([.. failed.Except([fault])])));
    }
}
