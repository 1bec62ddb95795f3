namespace Parkway.Tests.Planning;

public class ReportTests
{
    private static readonly double[] Stretches = [1, 1.5, 2, 3, double.PositiveInfinity];

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void RowsAgreeWithBruteForce(FaultModel model)
    {
        for (int seed = 0; seed < 24; seed++)
        {
            int faults = seed % (model.HasManyRisks() ? 3 : 4);
            Instance graph = Instances.Make(model, Instances.Shapes[seed / 4], model.HasManyRisks() ? 7 : 9, seed);
            var options = new ReportOptions { Stretch = Stretches[seed % 5], Faults = faults, Fail = graph.Fail, Combinations = 1 + seed };
            int[] subgraph = Truth.SomeSubgraph(graph, options.Stretch, Math.Max(0, faults - (seed % 2)), seed + (seed / 4));

            var report = Planner.Report(graph.ToGraph(), subgraph, options);

            Assert.All(report.Failures, row => AssertRow(graph, subgraph, row));
            AssertNothingIsMissing(graph, subgraph, options, report);
            Assert.Equal(Oracle.IsSpanner(graph, subgraph, options.Stretch, faults) ? Verdict.Valid : Verdict.Invalid, report.Verdict);
        }
    }

    /// <summary>Enough edges for threads, tiers and the bulk filters.</summary>
    [Theory]
    [InlineData(FaultModel.EdgeColors, Shape.Euclidean, 2)]
    [InlineData(FaultModel.NodeColors, Shape.Random, 2)]
    [InlineData(FaultModel.SeveralColors, Shape.Unit, 2)]
    [InlineData(FaultModel.SkewedEdgeColors, Shape.Ties, 2)]
    [InlineData(FaultModel.Nodes, Shape.Euclidean, 1)]
    [InlineData(FaultModel.ManyColors, Shape.Random, 1)]
    public void LargerGraphsAgreeToo(FaultModel model, Shape shape, int faults)
    {
        Instance graph = Instances.Make(model, shape, 75, 5);
        int[] subgraph = [.. graph.Build(3, 1).EdgeIndices];
        var options = new ReportOptions { Faults = faults, Fail = graph.Fail, Combinations = 2 };

        var report = Planner.Report(graph.ToGraph(), subgraph, options with { Threads = 3 });

        Assert.All(report.Failures, row => AssertRow(graph, subgraph, row));
        AssertNothingIsMissing(graph, subgraph, options, report);
        Assert.Equal(Digest(Planner.Report(graph.ToGraph(), subgraph, options with { Threads = 1 })), Digest(report));
    }

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void EachEdgeHasAFailureThatNeedsItOrNoneDoes(FaultModel model)
    {
        for (int seed = 0; seed < 24; seed++)
        {
            var (stretch, faults) = (Stretches[seed % 5], seed % (model.HasManyRisks() ? 2 : 3));
            Instance graph = Instances.Make(model, Instances.Shapes[seed / 4], 8, 100 + seed);
            int[] subgraph = Truth.SomeSubgraph(graph, stretch, faults, seed);

            var report = Planner.Report(graph.ToGraph(), subgraph, new() { Stretch = stretch, Faults = faults, Fail = graph.Fail });

            Assert.Equal(subgraph, report.Needs.Select(need => need.Edge.Index));
            foreach (var need in report.Needs)
            {
                int[] rest = [.. subgraph.Where(edge => edge != need.Edge.Index)];
                int[] Harmed(Fault[] failed) => [.. Broken(graph, rest, failed, stretch).Except(Broken(graph, subgraph, failed, stretch))];
                if (need.Failure is null)
                {
                    Assert.Equal(Need.Spare, need.Need);
                    Assert.All(Oracle.FaultSets(graph, faults), failed => Assert.Empty(Harmed(failed)));
                    continue;
                }

                Fault[] reason = Truth.Faults(need.Failure);
                Assert.InRange(reason.Length, 0, faults);
                Assert.Contains(need.Pair.Value.Index, Harmed(reason));
                Assert.All(reason, fault => Assert.DoesNotContain(need.Pair.Value.Index, Harmed([.. reason.Where(other => other != fault)])));
                Truth.AssertClose(Oracle.Distances(graph, rest, reason)[need.Pair.Value.Source][need.Pair.Value.Target], need.Distance);
            }
        }
    }

    [Fact]
    public void WithLittleEffortItSaysWhatItLeftOut()
    {
        Instance graph = Instances.Make(FaultModel.Edges, Shape.Euclidean, 60, 1);
        int[] subgraph = [.. graph.Build(2, 1).EdgeIndices];

        var report = Planner.Report(graph.ToGraph(), subgraph, new() { Stretch = 2, Faults = 2, Effort = 1e-5 });

        Assert.False(report.IsExhaustive);
        Assert.Equal(subgraph.Length, report.OmittedFailures + report.Failures.Count(row => row.Failure.Count == 1));
        Assert.True(report.OmittedFailures > 0);
        Assert.Contains(report.Failures, row => !row.IsExact);
        Assert.Contains(report.Needs, need => need.Need == Need.Undecided);
        Assert.NotEqual(Verdict.Valid, report.Verdict);
        Assert.All(report.Failures, row => Assert.True(row.WorstStretch <= new Truth(graph, subgraph, Truth.Faults(row.Failure)).WorstStretch * (1 + 1e-10)));
    }

    [Fact]
    public void PairsThatPartTheInputItselfAreListed()
    {
        var ring = new GraphBuilder<int>();
        int[] edges = [.. Enumerable.Range(0, 20).Select(node => ring.AddEdge(node, (node + 1) % 20))];

        var report = Planner.Report(ring.Build(), edges, new() { Faults = 2, Combinations = 5 });

        Assert.Equal([10, 10, 10, 10], report.Failures.Where(row => row.Failure.Count == 2).Take(4).Select(row => row.CutOffInInput.Count));
    }

    [Fact]
    public void SizesCountEdgesWeightAndDegrees()
    {
        var builder = new GraphBuilder<string>();
        builder.AddEdge("a", "b", 1);
        builder.AddEdge("b", "c", 2);
        builder.AddEdge("a", "c", 4);
        builder.AddEdge("a", "a", 8);

        var report = Planner.Report(builder.Build(), [0, 1, 1, 3], new() { Faults = 0 });

        Assert.Equal((3, 7.0, 2, 3.0), (report.Before.Edges, report.Before.Weight, report.After.Edges, report.After.Weight));
        Assert.Equal([2, 2, 2], report.Before.Degrees);
        Assert.Equal([1, 2, 1], report.After.Degrees);
        Assert.Equal(0, report.AboveOptimum);
    }

    [Fact]
    public void EmptyGraphsBadArgumentsAndCancellation()
    {
        var graph = Instances.Make(FaultModel.EdgeColors, Shape.Random, 40, 1).ToGraph();

        Assert.Equal(1, Assert.Single(Planner.Report(new GraphBuilder<int>().Build(), [], new() { Faults = 3 }).Failures).WorstStretch);
        Assert.Throws<ArgumentOutOfRangeException>("edgeIndices", () => Planner.Report(graph, [-1]));
        Assert.Throws<ArgumentOutOfRangeException>(() => new ReportOptions { Effort = double.NaN });
        Assert.Throws<OperationCanceledException>(() => Planner.Report(graph, [], cancellationToken: new(canceled: true)));
    }

    private static IEnumerable<int> Broken(Instance graph, int[] subgraph, Fault[] failed, double stretch)
    {
        double[][] distance = Oracle.Distances(graph, subgraph, failed);
        return Truth.All(graph).Where(edge => graph.Links[edge] is var link && Oracle.Survives(graph, edge, failed)
            && (double.IsInfinity(distance[link.U][link.V]) || distance[link.U][link.V] > stretch * link.Weight * (1 + 1e-9)));
    }

    private static string Digest(FailureReport<int, int> report) => string.Join(
        '\n',
        [
            report.LowerBound.Edges,
            .. report.Failures.Select(row => $"{string.Concat(Truth.Faults(row.Failure))} {row.WorstPair} {row.Distance}"),
            .. report.Needs.Select(need => $"{need.Need} {need.Pair} {string.Concat(Truth.Faults(need.Failure ?? new()))}"),
        ]);

    private static void AssertRow(Instance graph, int[] subgraph, FailureImpact<int, int> row)
    {
        var truth = new Truth(graph, subgraph, Truth.Faults(row.Failure));
        Assert.True(row.IsExact);
        Truth.AssertClose(truth.WorstStretch, row.WorstStretch);
        Assert.Equal(truth.Down, row.Down.Nodes);
        Assert.Equal(truth.CutOffInInput, row.CutOffInInput.Nodes);
        Assert.Equal(truth.CutOffBySubgraph, row.CutOffBySubgraph.Nodes);
        Assert.Equal(row.WorstStretch > 1, row.WorstPair is not null);
        if (row.WorstPair is { } pair)
        {
            Truth.AssertClose(truth.Kept[pair.Source][pair.Target], row.Distance);
            Truth.AssertClose(truth.Best[pair.Source][pair.Target], pair.Weight);
            Truth.AssertClose(truth.Stretch(pair.Source, pair.Target), row.WorstStretch);
        }
    }

    /// <summary>Every single fault has a row, and the combinations are all there are, or hold the worst of all and the worst of those that are worse than their parts.</summary>
    private static void AssertNothingIsMissing(Instance graph, int[] subgraph, ReportOptions options, FailureReport<int, int> report)
    {
        static string Key(IEnumerable<Fault> faults) => string.Concat(faults.Select(fault => $"{fault}").Order());
        Fault[][] sets = [.. Oracle.FaultSets(graph, Math.Max(1, options.Faults)).Where(set => set.All(fault => fault.Kind != 'e' || subgraph.Contains(fault.Id)))];
        var worst = sets.ToDictionary(Key, set => new Truth(graph, subgraph, set).WorstStretch);
        bool Telling(Fault[] set) => Oracle.Subsets(set, set.Length - 1).All(part => worst[Key(set)] > worst[Key(part)] * (1 + 1e-10));
        Fault[][] combinations = [.. sets.Where(set => set.Length > 1)];
        double[] expected = [.. combinations.Where(set => combinations.Length <= options.Combinations || Telling(set)).Select(set => worst[Key(set)]).OrderDescending().Take(options.Combinations)];
        var rows = report.Failures.Where(row => row.Failure.Count > 1).ToList();
        double[] listed = [.. rows.Where(row => combinations.Length <= options.Combinations || Telling(Truth.Faults(row.Failure))).Select(row => row.WorstStretch)];

        Assert.True(report.IsExhaustive);
        Assert.Equal(0, report.Failures[0].Failure.Count);
        Assert.Equal(sets.Where(set => set.Length < 2).Select(Key).Order(), report.Failures.Where(row => row.Failure.Count < 2).Select(row => Key(Truth.Faults(row.Failure))).Order());
        Assert.InRange(rows.Count, expected.Length, options.Combinations);
        Assert.InRange(listed.Length, Math.Min(expected.Length, options.Combinations - 1), expected.Length);
        Assert.Distinct(rows.Select(row => Key(Truth.Faults(row.Failure))));
        Truth.AssertClose(combinations.Select(set => worst[Key(set)]).Append(1).Max(), rows.FirstOrDefault()?.WorstStretch ?? 1);
        Assert.All(expected.Zip(listed), pair => Truth.AssertClose(pair.First, pair.Second));
    }
}
