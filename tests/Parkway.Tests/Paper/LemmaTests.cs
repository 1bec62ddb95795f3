using Parkway.Local.Levels;
using Parkway.Local.Paper;
using Parkway.Local.Rounds;
using Parkway.Model;

namespace Parkway.Tests.Paper;

/// <summary>The paper's invariants and lemmas, held against every level and decision of real runs.</summary>
public class LemmaTests
{
    [Theory]
    [MemberData(nameof(Setup.Names), MemberType = typeof(Setup))]
    public void InvariantI1HoldsAfterEveryLevel(string name)
    {
        Setup setup = Setup.All[name];
        int dropped = 0;
        for (int seed = 0; seed < 6; seed++)
        {
            int faults = setup.Model.HasManyRisks() || setup.Model == FaultModel.Nodes ? 1 : 1 + (seed % 2);
            var run = new Run(setup, setup.Model.HasManyRisks() ? 24 : 44, seed < 3 ? 3 : 5, faults, seed);
            for (int level = 1; level <= run.Audit.Plan.LevelCount; level++)
            {
                HashSet<int> undecided = [.. run.Audit.Offered.Where(offer => offer.Level == level).Select(offer => offer.Edge)];
                Assert.Subset(undecided, Oracle.BrokenEdges(run.Graph, run.Audit.SpannerBefore(level), (2 * level) - 1, run.Options.Faults));
            }

            dropped += run.Graph.Links.Count - run.Audit.Result.Length;
        }

        Assert.NotEqual(0, dropped);
    }

    [Theory]
    [MemberData(nameof(Setup.Names), MemberType = typeof(Setup))]
    public void InvariantI2AndTheSafeLemmaHoldAtEveryDecision(string name)
    {
        int parks = 0, safe = 0;
        for (int seed = 0; seed < 6; seed++)
        {
            var run = new Run(Setup.All[name], 48, 3 + (2 * (seed % 3)), 1 + (seed % 2), seed);
            foreach (Visit visit in run.LightestVisitOfEachPark())
            {
                Assert.All(visit.Park.Paths, path => Assert.True(run.Audit.Plan.IsCenter(path.Center, visit.Level) && run.Exists(visit, path)));
                parks++;
            }

            Assert.Equal((0, 0), (run.WeakParks(run.Options.Faults), run.UnsafeDiscards(run.Options.Faults)));
            safe += run.Audit.Visits.Count(visit => visit.Safe && visit.Level > 0);
        }

        Assert.True(parks > 0 && safe > 0);
    }

    [Theory]
    [MemberData(nameof(Setup.TolerantNames), MemberType = typeof(Setup))]
    public void TheAuditCatchesOneFaultTooFew(string name)
    {
        // Parter's parks have 2f + 1 paths, so those built for one fault survive two.
        foreach (int faults in (int[])[1, 2])
        {
            Run[] runs = [.. Enumerable.Range(0, 6).Select(seed => new Run(Setup.All[name], 64, 3, faults - 1, seed))];
            bool spare = faults == 2 && Setup.All[name].Algorithm == SpannerAlgorithm.Parter;
            Assert.True(spare || runs.Any(run => run.WeakParks(faults) > 0), $"parks, f = {faults}");
            Assert.True(runs.Any(run => run.UnsafeDiscards(faults) > 0), $"discards, f = {faults}");
        }
    }

    [Theory]
    [InlineData("edge colors")]
    [InlineData("edge colors, other constants")]
    [InlineData("node colors")]
    [InlineData("node blocks, sampled")]
    public void EveryParkOfAPostponedEdgeIsTouristicAndFull(string name)
    {
        Setup setup = Setup.All[name];
        HashSet<(int Level, int Colors)> seen = [];
        for (int seed = 0; seed < 6; seed++)
        {
            var run = new Run(setup, 90, 5, 1 + (seed % 2), seed);
            var global = new Definitions(Rational.Of(setup.Paper.Alpha ?? 2), Rational.Of(setup.Paper.Beta ?? 1), run.Options.Faults);
            foreach (Visit visit in run.LightestVisitOfEachPark())
            {
                Assert.True(global.IsPark(visit.Park.Paths.Select(path => path.Risks)));
                Assert.All(visit.Park.Paths.GroupBy(path => path.Center, path => path.Risks), local => Assert.True((global with { Alpha = 2 }).IsPark(local)));
                Assert.True(global.Score(visit.Park.Paths.Select(path => path.Risks), visit.Park.Link) > Definitions.Half);
                seen.Add((visit.Level, visit.Park.Link.Length));
            }

            Assert.All(run.Audit.Visits, visit => Assert.Empty(visit.Park.Link.Except(run.RisksOf(visit.Edge))));
        }

        Assert.Equal([(1, 0), (1, 1), (2, 0), (2, 1)], seen.Order());
    }

    [Theory]
    [InlineData(FaultModel.EdgeColors)]
    [InlineData(FaultModel.NodeColors)]
    public void NothingOvershootsOrOutlastsTheLevelsOnceTheConstantsMeetTheLemmas(FaultModel model)
    {
        LevelConstants[] falling = [new(2, 1, 2, new(1, 32), new(1, 4)), new(2, new(1, 8), 2, new(1, 2048), new(1, 32))];
        LevelConstants[] flat = [new(2, 1, 2, new(1, 3), 1), new(2, 1, 2, new(1, 3), 1)];
        LevelStatistics[] RunWith(LevelConstants[] levels) => [.. Enumerable.Range(0, 4).Select(seed =>
        {
            Instance graph = Instances.Make(model, Shape.Random, 24, seed);
            graph = graph with { Links = [.. Enumerable.Range(0, 30).SelectMany(copy => Instances.Make(model, Shape.Random, 24, seed + copy).Links)] };
            var options = new SpannerOptions { Algorithm = SpannerAlgorithm.ParksPaper, Seed = seed };
            Problem problem = Setup.ProblemOf(graph, options);
            var algorithm = new ScoredAlgorithm(problem, options, new(levels, 0.9, 1), model == FaultModel.NodeColors);
            Assert.True(Oracle.IsSpanner(graph, new Audit(problem, algorithm).Result, 3, 1));
            return algorithm.Statistics();
        })];

        LevelStatistics[] runs = RunWith(falling);

        Assert.All(runs, run => Assert.DoesNotContain(run.UnmetAssumptions, text => text.Contains("No Overshooting") || text.Contains("Last Level")));
        Assert.All(runs, run => Assert.Equal(0, run.Overshoots));
        Assert.All(runs, run => Assert.Equal(0, run.Tally.Total(Step.NoNextLevel)));
        Assert.Contains(runs, run => run.Safe[1] > 0);
        Assert.Contains(RunWith(flat), run => run.Overshoots > 0 && run.UnmetAssumptions.Any(text => text.Contains("No Overshooting")));
    }

    [Theory]
    [InlineData(SymmetryRule.ClassSize)]
    [InlineData(SymmetryRule.Local)]
    public void AtTheLastLevelTheEndpointOfLowerRankTakesCharge(SymmetryRule rule)
    {
        var run = new Run(new(SpannerAlgorithm.ParksPaper, FaultModel.NodeColors, Setup.Tiny with { Symmetry = rule }), 70, 3, 1, seed: 2);
        var both = new Audit(run.Problem, new BothEnds(LevelAlgorithms.Create(run.Problem, run.Options)));
        int Color(int node) => run.Graph.NodeColors[node][0];
        int[] ranks = [.. Enumerable.Range(0, 70).Select(node => rule == SymmetryRule.ClassSize
            ? run.Graph.NodeColors.Count(colors => colors[0] == Color(node))
            : both.Visits.Where(visit => visit.Level == 1 && visit.Vertex == node).SelectMany(visit => visit.Park.Paths)
                .Select(path => path.Center).Distinct().Count(center => Color(center) == Color(node)))];

        Visit[] last = [.. run.Audit.Visits.Where(visit => visit.Level == 1)];

        Assert.Equal(both.Offered.Count(offer => offer.Level == 1) / 2, last.DistinctBy(visit => visit.Edge).Count());
        Assert.All(last, visit => Assert.True(ranks[visit.Vertex] <= ranks[run.Far(visit)]));
        Assert.Contains(last, visit => visit.Vertex > run.Far(visit));
    }

    /// <summary>Shows each vertex the parks of all its edges at the last level.</summary>
    private sealed class BothEnds(Local.Levels.LevelAlgorithm inner) : Local.Levels.LevelAlgorithm(inner.Plan, inner.Stretch)
    {
        public override Local.Levels.ILevelVertex NewVertex() => inner.NewVertex();
    }
}
