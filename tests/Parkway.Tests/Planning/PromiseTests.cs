namespace Parkway.Tests.Planning;

/// <summary>The builder and the verifiers under slack, pairs, relays and direction, against brute force.</summary>
public class PromiseTests
{
    private const int Seeds = Promise.Mixes;

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void BuildsKeepThePromiseAndPruningLeavesNoLinkToSpare(FaultModel model)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var promise = Promise.Make(model, nodes: 7, mostLinks: 26, seed);
            int[] keep = seed % 3 == 0 ? promise.Links[..2] : [];
            SpannerOptions options = promise.Options<SpannerOptions>() with { Keep = keep };

            var built = Spanner.Build(promise.ToGraph(), options);
            var pruned = Spanner.Build(promise.ToGraph(), options with { Prune = true });
            var hasty = Spanner.Build(promise.ToGraph(), options with { WorkLimit = 1, TimeLimit = TimeSpan.Zero });

            Assert.True(promise.IsMetBy(built.EdgeIndices), $"Seed {seed}");
            Assert.True(promise.IsMetBy(pruned.EdgeIndices), $"Seed {seed}");
            Assert.True(promise.IsMetBy(hasty.EdgeIndices), $"Seed {seed}");
            Assert.Empty(keep.Except(pruned.EdgeIndices));
            Assert.True(pruned.IsMinimal && built.Verify().IsValid);
            Assert.DoesNotContain(pruned.Kept.Except(keep), link => promise.IsMetBy(pruned.Kept.Except([link])));
        }
    }

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void BothVerifiersGiveTheTrueVerdictAndATrueCounterexample(FaultModel model)
    {
        int refuted = 0;
        for (int seed = 0; seed < 2 * Seeds; seed++)
        {
            var promise = Promise.Make(model, nodes: 7, mostLinks: 26, seed);
            var random = new Random(seed);
            int[] built = Spanner.Build(promise.ToGraph(), promise.Options<SpannerOptions>()).Kept;
            int[] design = [.. promise.Links.Where(edge => built.Contains(edge) != (random.Next(12) == 0))];
            bool isValid = promise.IsMetBy(design);
            refuted += isValid ? 0 : 1;
            foreach (bool plain in new[] { false, true })
            {
                VerifyOptions options = promise.Options<VerifyOptions>() with { Plain = plain };
                var result = Spanner.Verify(promise.ToGraph(), design, options);

                Assert.True(result.Verdict == (isValid ? Verdict.Valid : Verdict.Invalid), $"Seed {seed}, {plain}");
                if (result.Counterexample is { } broken)
                {
                    AssertTrue(broken, promise, design);
                }
            }
        }

        Assert.InRange(refuted, Seeds / 4, 2 * Seeds - (Seeds / 4));
    }

    /// <summary>These are large enough for tiers, centers and route trees to run.</summary>
    [Theory]
    [InlineData(FaultModel.NodeColors, Shape.Euclidean, 1, 0.05, 2, false, false)]
    [InlineData(FaultModel.EdgeColors, Shape.Random, 1.5, 0.1, 1, true, true)]
    [InlineData(FaultModel.SeveralColors, Shape.Euclidean, 3, 0.1, 1, false, true)]
    [InlineData(FaultModel.BothColored, Shape.Ties, 1, 1, 1, true, false)]
    [InlineData(FaultModel.Nodes, Shape.Random, 1, 0.05, 1, false, false)]
    [InlineData(FaultModel.EdgeColors, Shape.Random, 3, 0, 2, true, false)]
    [InlineData(FaultModel.NodeColors, Shape.Euclidean, 3, 0, 1, true, true)]
    [InlineData(FaultModel.EdgeColors, Shape.Unit, 3, 0, 1, true, true)]
    [InlineData(FaultModel.BothColored, Shape.Euclidean, 2, 0, 1, false, true)]
    public void TheFiltersLetNothingBrokenThrough(
        FaultModel model, Shape shape, double stretch, double slack, int faults, bool directed, bool hasLeaves)
    {
        const int Nodes = 100;
        Instance graph = Instances.Make(model, shape, Nodes, seed: 1);
        graph.Links.AddRange(directed ? graph.Links.ConvertAll(link => link with { U = link.V, V = link.U }) : []);
        graph.Links.RemoveAll(link => directed && ((7 * link.U) + link.V) % 5 == 0);
        int[] leaves = [.. Enumerable.Range(0, Nodes).Where(node => hasLeaves && node % 3 == 0)];
        var promise = new Promise(graph, stretch, faults) { Slack = slack, Directed = directed, NoRelay = leaves };
        SpannerOptions options = promise.Options<SpannerOptions>() with { Prune = true };

        int[] design = Spanner.Build(promise.ToGraph(), options).Kept;

        Assert.True(promise.IsMetBy(design));
        Assert.InRange(design.Length, Nodes, graph.Links.Count / 3);
        Assert.Equal(design, Spanner.Build(promise.ToGraph(), options with { Threads = 1 }).Kept);
        Assert.True(Spanner.Verify(promise.ToGraph(), design, options).IsValid);
        foreach (int link in design.OrderByDescending(edge => graph.Links[edge].Weight).Take(4))
        {
            int[] damaged = [.. design.Except([link])];
            AssertTrue(Spanner.Verify(promise.ToGraph(), damaged, options).Counterexample, promise, damaged);
        }
    }

    [Fact]
    public void SlackDoesNotAddUpAlongARoute()
    {
        // Each of the two long edges has a detour within the slack, but the route over both has not.
        var builder = new GraphBuilder<char>();
        foreach (var (ends, weight) in new[] { ("ab", 10), ("bc", 10), ("ax", 6), ("xb", 6), ("by", 6), ("yc", 6) })
        {
            builder.AddEdge(ends[0], ends[1], weight);
        }

        var options = new SpannerOptions { Stretch = 1, Slack = 3, Faults = 0 };
        var broken = Spanner.Verify(builder.Build(), [2, 3, 4, 5], options).Counterexample;

        Assert.Equal((new GraphEdge<char>(-1, 'a', 'c', 20), 24, 23), (broken.Edge, broken.Distance, broken.Allowed));
        Assert.Equal(5, Spanner.Build(builder.Build(), options).Edges.Count);
    }

    [Fact]
    public void APairThatRunsOutOfWorkIsSettledEdgeByEdge()
    {
        var ladder = new GraphBuilder<int>();
        for (int rung = 0; rung < 900; rung++)
        {
            ladder.AddEdge(rung / 3, (rung / 3) + 1, 1 + (rung % 3));
        }

        var options = new SpannerOptions { Stretch = 1, Faults = 1, Pairs = [new(0, 300)], WorkLimit = 5 };
        var hasty = Spanner.Build(ladder.Build(), options);

        Assert.Equal(Enumerable.Range(0, 900).Where(edge => edge % 3 < 2), hasty.EdgeIndices);
        Assert.InRange(hasty.KeptAtWorkLimit, 1, 600);
    }

    [Fact]
    public void AFewPairsInALargeGridGetOnlyTheirRoutesHoweverShortTheTime()
    {
        const int Side = 30;
        var grid = new GraphBuilder<(int, int)>();
        for (int cell = 0; cell < Side * (Side - 1); cell++)
        {
            var (row, step) = Math.DivRem(cell, Side - 1);
            grid.AddEdge((row, step), (row, step + 1));
            grid.AddEdge((step, row), (step + 1, row));
        }

        var graph = grid.Build();
        var options = new SpannerOptions { Faults = 0, Pairs = [graph.GetPair((0, 0), (Side - 1, Side - 1))] };

        Assert.Equal(58, Spanner.Build(graph, options with { TimeLimit = TimeSpan.Zero }).Edges.Count);
        Assert.Equal(58, Planner.LowerBound(graph, options).Edges);
    }

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void LimitsThatTheInputCannotMeetAreFound(FaultModel model)
    {
        for (int seed = 8; seed < 16; seed++)
        {
            var promise = Promise.Make(model, nodes: 7, mostLinks: 20, seed);
            Wish[] expected = Array.FindAll(promise.Pairs, IsOutOfReach);

            var found = Planner.OutOfReach(promise.ToGraph(), promise.Options<VerifyOptions>());

            Assert.Equal(
                expected.Select(pair => (pair.U, pair.V)),
                found.Select(one => (one.Edge.Source, one.Edge.Target)));

            bool IsOutOfReach(Wish pair) => Oracle.FaultSets(promise.Graph, pair.Limit is null ? 0 : promise.Faults)
                .Where(failed => !new Truth(promise.Graph, [], failed).Down.Intersect([pair.U, pair.V]).Any())
                .Any(failed => promise.Distances(promise.Links, failed)[pair.U][pair.V] > (pair.Limit ?? 1e300));
        }
    }

    [Fact]
    public void OtherAlgorithmsRefuseAndBadOptionsAreErrors()
    {
        var graph = Instances.Make(FaultModel.EdgeColors, Shape.Random, 5, seed: 1).ToGraph();
        var parks = new SpannerOptions { Algorithm = SpannerAlgorithm.Parks };

        Assert.Throws<UnsupportedProblemException>(() => Spanner.Build(graph, parks with { Slack = 1 }));
        Assert.Throws<UnsupportedProblemException>(() => Spanner.Build(graph, parks with { Pairs = [] }));
        Assert.Throws<UnsupportedProblemException>(() => Spanner.Build(graph.WithRelays(node => node > 0), parks));
        Assert.Throws<UnsupportedProblemException>(() => Simulator.Run(graph.AsDirected(), NetworkModel.Local, parks));
        Assert.Throws<ArgumentException>(() => Spanner.Build(graph, new() { Pairs = [new(0, 5)] }));
        Assert.Throws<ArgumentOutOfRangeException>(() => graph.GetPair(0, 1, double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>(() => parks with { Slack = -1 });
        Assert.Empty(Spanner.Build(graph, new() { Pairs = [] }).Edges);
    }

    private static void AssertTrue(Counterexample<int, int> broken, Promise promise, int[] design)
    {
        Fault[] failed = Truth.Faults(new()
        {
            Colors = broken.FailedColors,
            Nodes = broken.FailedNodes,
            EdgeIndices = [.. broken.FailedEdges.Select(edge => edge.Index)],
        });
        PairCase truth = CaseUnder(failed);
        Assert.True(truth.IsBroken && failed.Length <= promise.Faults);
        Truth.AssertClose(truth.Best, broken.Edge.Weight);
        Truth.AssertClose(truth.Distance, broken.Distance);
        Assert.InRange(broken.Allowed, truth.Allowed * (1 - 1e-12), broken.Distance);

        // A pair that is listed twice may break its stricter entry with fewer faults.
        if (broken.Edge.Index < 0 && promise.Pairs is null)
        {
            Assert.DoesNotContain(failed, fault => CaseUnder([.. failed.Except([fault])]).IsBroken);
        }

        PairCase CaseUnder(Fault[] faults) =>
            promise.Cases(design, faults).Single(each => promise.Joins(each, broken.Edge.Source, broken.Edge.Target));
    }
}
