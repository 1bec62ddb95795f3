using Parkway.Local.Levels;

namespace Parkway.Tests.Paper;

/// <summary>The paper's algorithms from outside: their results, counts and refusals.</summary>
public class AlgorithmTests
{
    private static readonly SpannerAlgorithm[] Four = [SpannerAlgorithm.ParksPaper, SpannerAlgorithm.WarmUp, SpannerAlgorithm.BaswanaSen, SpannerAlgorithm.Parter];

    [Theory]
    [MemberData(nameof(Setup.Names), MemberType = typeof(Setup))]
    public void EveryResultIsAValidSpannerAtAnyThreadCount(string name)
    {
        Setup setup = Setup.All[name];
        long edges = 0, kept = 0;
        for (int seed = 0; seed < 24; seed++)
        {
            int faults = seed / 6 % (setup.Model.HasManyRisks() ? 2 : setup.Model == FaultModel.Nodes ? 3 : 4);
            double stretch = ((double[])[3, 3, 4, 5, 7.5, double.PositiveInfinity])[new Random(seed).Next(6)];
            Instance graph = Instances.Make(setup.Model, Instances.Shapes[seed % 6], setup.Model.HasManyRisks() ? 24 : setup.Model == FaultModel.Nodes && faults == 2 ? 24 : faults == 3 ? 50 : 70, seed);

            // Some of the elements have no color, and so never fail.
            graph.NodeColors[seed % 5] = [];
            graph.Links[0] = graph.Links[0] with { Colors = [] };
            SpannerOptions options = setup.Options(graph, stretch, faults, seed);
            var spanner = Spanner.Build(graph.ToGraph(), options with { Threads = 1 });

            Assert.True(Oracle.IsSpanner(graph, spanner.EdgeIndices, spanner.Stretch, options.Faults), $"seed {seed}");
            Assert.Equal(spanner.EdgeIndices, Spanner.Build(graph.ToGraph(), options with { Threads = 3 }).EdgeIndices);
            (edges, kept) = (edges + graph.Links.Count, kept + spanner.Edges.Count);
        }

        Assert.True(kept < 0.95 * edges, $"Keeping {kept} of {edges} edges is too many for the test to mean much.");
    }

    [Theory]
    [InlineData(FaultModel.SkewedEdgeColors, false)]
    [InlineData(FaultModel.EdgeColors, true)]
    [InlineData(FaultModel.NodeColors, false)]
    [InlineData(FaultModel.NodeColors, true)]
    public void SmallConstantsReachEveryBranch(FaultModel model, bool sampled)
    {
        HashSet<Step> reached = [];
        for (int seed = 0; seed < 24; seed++)
        {
            Instance graph = Instances.Make(model, Instances.Shapes[seed % 5], 64, seed);
            var setup = new Setup(SpannerAlgorithm.ParksPaper, model, Setup.Tiny with { SampledVoting = sampled, Rho = 0.5, SamplingRate = 0.55, Beta = seed % 4 == 0 ? 0.3 : 1 });

            var spanner = Spanner.Build(graph.ToGraph(), setup.Options(graph, 3 + (2 * (seed % 3)), 1 + (seed % 2), seed));

            Assert.True(Oracle.IsSpanner(graph, spanner.EdgeIndices, spanner.Stretch, spanner.Faults));
            Tally tally = spanner.Levels.Tally;
            reached.UnionWith(Enum.GetValues<Step>().Where(step => tally.Total(step) > 0));
            Assert.Equal(spanner.Levels.Misses, ((Step[])[Step.WeakSafeVote, Step.MisleadingSample, Step.NoNextLevel, Step.ParkNotFull, Step.NoSampledPark]).Sum(tally.Total));
            Assert.Equal(0, spanner.Levels.Postponed[^1]);
        }

        // Under vertex colors the last level has no vote to postpone.
        Assert.Equal(Enum.GetValues<Step>().Where(step => (step != Step.MisleadingSample || sampled) && (step != Step.NoNextLevel || model != FaultModel.NodeColors)), reached.Order());
    }

    [Fact]
    public void SampledVotingAsksFewerPathsOfALargePark()
    {
        Instance graph = Instances.Make(FaultModel.ColorPerEdge, Shape.Unit, 20, 1);
        graph = graph with { Links = [.. Enumerable.Range(0, 160).SelectMany(copy => graph.Links.Select(link => link with { Colors = [copy % 2] }))] };
        var setup = new Setup(SpannerAlgorithm.ParksPaper, FaultModel.EdgeColors, new() { Alpha = 2, Beta = 0.02, Rho = 0.2, SamplingRate = 0.6 });
        long Votes(bool sampled)
        {
            var spanner = Spanner.Build(graph.ToGraph(), (setup with { Paper = setup.Paper with { SampledVoting = sampled } }).Options(graph, 3, 1, 1));
            Assert.True(Oracle.IsSpanner(graph, spanner.EdgeIndices, 3, 1));
            Assert.True(spanner.Levels.Safe[1] > 0);
            return spanner.Levels.Tally[1, Step.Vote];
        }

        Assert.True(Votes(sampled: true) < Votes(sampled: false) / 2);
    }

    [Fact]
    public void TheWarmUpMeetsCaseTwoOnlyWithoutALegalColoring()
    {
        Tally Run(FaultModel model) => Instances.Make(model, Shape.Random, 120, 1).Build(3, 1, SpannerAlgorithm.WarmUp).Levels.Tally;

        Assert.True(Run(FaultModel.ColorPerEdge) is var legal && legal.Total(Step.KeepType1) > 0 && legal.Total(Step.KeepType2) == 0);
        Assert.True(Run(FaultModel.EdgeColors) is var illegal && illegal.Total(Step.KeepType1) > 0 && illegal.Total(Step.KeepType2) > 0);
    }

    [Fact]
    public void AMisleadingSampleOfParterKeepsTheEdge()
    {
        Setup setup = Setup.All["parter, sampled"];
        Assert.Contains(Enumerable.Range(0, 200), seed =>
        {
            Instance graph = Instances.Make(FaultModel.Nodes, Shape.Unit, 30, seed);
            var spanner = Spanner.Build(graph.ToGraph(), setup.Options(graph, 3, 1, seed));
            return spanner.Levels.Misses > 0 && Oracle.IsSpanner(graph, spanner.EdgeIndices, 3, 1);
        });
    }

    [Theory]
    [InlineData(FaultModel.EdgeColors, 3)]
    [InlineData(FaultModel.NodeColors, 5)]
    [InlineData(FaultModel.Edges, double.PositiveInfinity)]
    public void ThePublishedConstantsKeepEveryEdge(FaultModel model, double stretch)
    {
        Instance graph = Instances.Make(model, Shape.Unit, 80, 1);

        var spanner = graph.Build(stretch, 1, SpannerAlgorithm.ParksPaper);

        Assert.Equal((graph.Links.Count, 0, 0), (spanner.Edges.Count, spanner.Levels.Misses, spanner.Levels.Overshoots));
        Assert.Contains("astronomical n", Assert.Single(spanner.Levels.UnmetAssumptions));
    }

    [Theory]
    [InlineData(SpannerAlgorithm.WarmUp, FaultModel.EdgeColors, 1, 0.3)]
    [InlineData(SpannerAlgorithm.BaswanaSen, FaultModel.EdgeColors, 0, 0.15)]
    [InlineData(SpannerAlgorithm.Parter, FaultModel.Nodes, 1, 0.3)]
    [InlineData(SpannerAlgorithm.ParksPaper, FaultModel.NodeColors, 1, 0.6)]
    public void TheDefaultsAndTheSmallConstantsThinACompleteGraph(SpannerAlgorithm algorithm, FaultModel model, int faults, double share)
    {
        Instance graph = Instances.Make(model, Shape.Unit, 1000, 1);

        var spanner = Spanner.Build(graph.ToGraph(), new Setup(algorithm, model, new() { Constants = PaperConstants.Small }).Options(graph, 3, faults, 1));

        Assert.InRange(spanner.Edges.Count, 1, share * graph.Links.Count);
        Assert.Equal(Verdict.Valid, spanner.Verify().Verdict);
    }

    [Theory]
    [InlineData(PaperConstants.Published, 9, 5)]
    [InlineData(PaperConstants.Published, double.PositiveInfinity, 7)]
    [InlineData(PaperConstants.Small, 6, 3)]
    [InlineData(PaperConstants.Small, double.PositiveInfinity, 4)]
    public void TheLevelsFollowTheStretchUpToALimit(PaperConstants constants, double stretch, int levels)
    {
        Instance graph = Instances.Make(FaultModel.EdgeColors, Shape.Unit, 100, 1);
        SpannerOptions options = new Setup(SpannerAlgorithm.ParksPaper, FaultModel.EdgeColors, new() { Constants = constants }).Options(graph, stretch, 1, 1);

        Assert.Equal(levels, Spanner.Build(graph.ToGraph(), options).Levels.Count);
    }

    [Fact]
    public void AnOversizedResultIsBuiltAgain()
    {
        Instance graph = Instances.Make(FaultModel.NodeColors, Shape.Random, 64, 3);
        SpannerOptions options = Setup.All["node colors, class sizes"].Options(graph, 3, 1, 4);
        SpannerResult<int, int> Build(long? limit) => Spanner.Build(graph.ToGraph(), options with { Paper = options.Paper with { SizeLimit = limit } });

        var (first, smallest) = (Build(null), Build(0));
        var within = Build(first.Edges.Count - 1);

        Assert.Equal((0, 0, 6), (first.Levels.Reruns, Build(first.Edges.Count).Levels.Reruns, smallest.Levels.Reruns));
        Assert.InRange(within.Levels.Reruns, 1, 5);
        Assert.InRange(within.Edges.Count, smallest.Edges.Count, first.Edges.Count - 1);
        Assert.True(Oracle.IsSpanner(graph, smallest.EdgeIndices, 3, 1));
    }

    [Fact]
    public void TheClassSizeRuleRerunsAtTwiceTheProvedSize()
    {
        // No center survives level 0, so every sampling fails and the misses exceed the bound.
        Instance graph = Instances.Make(FaultModel.NodeColors, Shape.Unit, 220, 1);
        var paper = new PaperOptions { Constants = PaperConstants.Small, Rho = 1, SamplingRate = 1e-9 };
        int Reruns(SymmetryRule rule) => Spanner.Build(graph.ToGraph(), new() { Algorithm = SpannerAlgorithm.ParksPaper, Paper = paper with { Symmetry = rule } }).Levels.Reruns;

        Assert.Equal((8, 0), (Reruns(SymmetryRule.ClassSize), Reruns(SymmetryRule.Local)));
    }

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void ARefusalNamesAlgorithmsThatDoSupportTheModel(FaultModel model)
    {
        string[] names = ["greedy", "parks", "parks-paper", "warm-up", "baswana-sen", "parter"];
        Instance graph = Instances.Make(model, Shape.Ties, 12, 1);
        foreach (var (algorithm, stretch) in Four.SelectMany(algorithm => ((double[])[1, 3]).Select(stretch => (algorithm, stretch))))
        {
            if (Record.Exception(() => Assert.True(Oracle.IsSpanner(graph, graph.Build(stretch, 1, algorithm).EdgeIndices, stretch, 1))) is Exception refusal)
            {
                string advice = Assert.IsType<UnsupportedProblemException>(refusal).Message.Split(", use ")[1];
                Assert.All(advice.TrimEnd('.').Split([", ", " or "], StringSplitOptions.None), name => graph.Build(stretch, 1, (SpannerAlgorithm)Array.IndexOf(names, name)));
            }
        }

        Assert.Throws<UnsupportedProblemException>(() => graph.Build(3, 1, SpannerAlgorithm.BaswanaSen));
        Assert.All(Four, algorithm => Assert.True(Oracle.IsSpanner(graph, graph.Build(3, 0, algorithm).EdgeIndices, 3, 0)));
    }

    [Theory]
    [MemberData(nameof(Setup.Names), MemberType = typeof(Setup))]
    public void TinyGraphsAndHugeFaultCountsWork(string name)
    {
        Setup setup = Setup.All[name];
        foreach (int nodes in (int[])[0, 1, 2, 4])
        {
            foreach (PaperOptions paper in (PaperOptions[])[null, setup.Paper, new() { Constants = PaperConstants.Small }])
            {
                Instance graph = Instances.Make(setup.Model, Shape.Unit, nodes, 1);
                SpannerOptions options = setup.Options(graph, double.PositiveInfinity, int.MaxValue, 1) with { Paper = paper };
                Assert.True(Oracle.IsSpanner(graph, Spanner.Build(graph.ToGraph(), options).EdgeIndices, 3, Math.Min(options.Faults, 6)));
            }
        }
    }

    [Fact]
    public void ConstantsOutOfRangeAreRefused()
    {
        Func<PaperOptions>[] bad =
        [
            () => new() { Alpha = 1 }, () => new() { Alpha = double.PositiveInfinity }, () => new() { Beta = 0 }, () => new() { Rho = double.NaN },
            () => new() { SamplingRate = 1.5 }, () => new() { SizeLimit = -1 }, () => new() { Constants = (PaperConstants)9 }, () => new() { Symmetry = (SymmetryRule)9 },
        ];
        Assert.All(bad, make => Assert.Throws<ArgumentOutOfRangeException>(make));
    }
}
