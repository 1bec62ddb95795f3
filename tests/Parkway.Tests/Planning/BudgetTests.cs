using Parkway.Exact;

namespace Parkway.Tests.Planning;

/// <summary>The lowest stretch for a budget.</summary>
public class BudgetTests
{
    private const double Rounding = 1e-9;

    private static readonly Instance Cities = Instances.Make(FaultModel.NodeColors, Shape.Euclidean, 34, seed: 3);

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void TheStretchOrElseTheCutOffsAreTheLowest(FaultModel model)
    {
        foreach (int seed in Outlay.SeedsFor(model))
        {
            var outlay = Outlay.Make(model, nodes: 5, mostLinks: 10, seed);
            bool isExact = seed % 5 == 0 && OrToolsSolver.IsSupported;
            OptimizeOptions options = outlay.Options with
            {
                Budget = outlay.Budget,
                Previous = seed % 3 == 0 ? outlay.Previous : null,
                Effort = isExact ? null : 0.2,
                Exact = isExact ? new OrToolsSolver() : null,
            };

            var result = Spanner.Optimize(outlay.Priced, options);

            List<int[]> full = outlay.FullDesigns();
            if (full.Min(outlay.StretchOf) is double lowest)
            {
                AssertLowest(result, outlay, lowest);
                Assert.True(!isExact || result.Status == OptimizeStatus.Optimal);
            }
            else if (full.Min(design => (int?)outlay.CutOffCases(design)) is int fewest and > 0)
            {
                AssertFewest(result, outlay, fewest);
            }
            else
            {
                Assert.Null(result.Design);
                Assert.Null(result.Budget);
                Assert.True(!isExact || result.Status == OptimizeStatus.Impossible);
            }
        }
    }

    [Fact]
    public void TheBestTwoLinksAreAddedAndProved()
    {
        Instance graph = Instances.Make(FaultModel.Edges, Shape.Euclidean, 8, seed: 2);
        int[] keep = [.. graph.Build(stretch: 5, faults: 1).EdgeIndices];
        var outlay = new Outlay(new(graph, 1, 1), new(graph, 1, 1, null, new int?[8], keep), [], Budget: 2);
        int[][] choices = [.. Oracle.Subsets([.. Truth.All(graph).Except(keep)], 2)];

        var result = Spanner.Optimize(graph.ToGraph(), new() { Keep = keep, Budget = 2 });

        Assert.Equal(OptimizeStatus.Optimal, result.Status);
        Assert.Equal(choices.Min(two => outlay.StretchOf([.. keep, .. two])).Value, result.Design.Stretch, Rounding);
        Assert.Equal(2, result.Design.Added);
    }

    [Fact]
    public void ItIsTheSameAtAnyThreadCount()
    {
        var options = new OptimizeOptions { Budget = 70, Effort = 0.1 };

        var one = Spanner.Optimize(Cities.ToGraph(), options with { Threads = 1 });
        var many = Spanner.Optimize(Cities.ToGraph(), options with { Threads = 5 });

        Assert.True(Oracle.IsSpanner(Cities, one.Design.EdgeIndices, one.Design.Stretch, 1));
        Assert.False(Oracle.IsSpanner(Cities, one.Design.EdgeIndices, one.Design.Stretch * (1 - 1e-8), 1));
        Assert.Equal(one.Design.EdgeIndices, many.Design.EdgeIndices);
        Assert.Equal((one.Budget.StretchBound, one.LowerBound), (many.Budget.StretchBound, many.LowerBound));
    }

    [Fact]
    public void AmongDesignsOfOneStretchThePreviousOneStays()
    {
        Instance complete = Instances.Make(FaultModel.Edges, Shape.Unit, 7, seed: 1);
        var options = new OptimizeOptions { Faults = 0, Budget = 6, Effort = 0.1 };
        for (int hub = 0; hub < complete.NodeCount; hub++)
        {
            int[] star = Array.FindAll(Truth.All(complete), edge => AllDesigns.Degree(complete, [edge], hub) > 0);

            var result = Spanner.Optimize(complete.ToGraph(), options with { Previous = star });

            Assert.Equal(2, result.Budget.Stretch);
            Assert.Equal(star, result.Design.EdgeIndices);
        }
    }

    [Fact]
    public void AStopKeepsTheStretchThatWasReported()
    {
        using var stop = new CancellationTokenSource();
        var log = new ProgressLog(StopBelowThree);
        var options = new OptimizeOptions { Budget = 70, Effort = double.PositiveInfinity, StopToken = stop.Token };

        var result = Spanner.Optimize(Cities.ToGraph(), options, log);

        Assert.Equal((true, false), (result.Stopped, result.TimeLimitReached));
        Assert.Equal(log.Heard.First(each => each.Stretch < 3).Stretch.Value, result.Design.Stretch, Rounding);
        Assert.True(Oracle.IsSpanner(Cities, result.Design.EdgeIndices, result.Design.Stretch, 1));

        void StopBelowThree(OptimizeProgress progress)
        {
            if (progress.Stretch < 3)
            {
                stop.Cancel();
            }
        }
    }

    [Theory]
    [InlineData(20, OptimizeStatus.CutsOff)]
    [InlineData(200, OptimizeStatus.Found)]
    public void WithNoTimeThereIsStillADesignWithinTheBudget(double budget, OptimizeStatus status)
    {
        var result = Spanner.Optimize(Cities.ToGraph(), new() { Budget = budget, TimeLimit = TimeSpan.Zero });

        Assert.Equal((status, true), (result.Status, result.TimeLimitReached));
        Assert.InRange(result.Design.Edges.Count, 20, budget);
    }

    [Fact]
    public void ADetourForALinkOfNoLengthHasAnInfiniteStretch()
    {
        var builder = new GraphBuilder<string>();
        builder.AddEdge("a", "b", 0);
        builder.AddEdge("a", "c", 1);
        builder.AddEdge("b", "c", 1);
        var graph = builder.Build().WithCosts(edge => edge.Index == 0 ? 9 : 0.1 * edge.Index);

        var result = Spanner.Optimize(graph, new() { Faults = 0, Budget = 0.3 });

        Assert.Equal((OptimizeStatus.Optimal, double.PositiveInfinity), (result.Status, result.Budget.Stretch));
    }

    private static void AssertLowest(OptimizeResult<int, int> result, Outlay outlay, double lowest)
    {
        IReadOnlyList<int> edges = result.Design.EdgeIndices;
        Assert.True(outlay.IsWithin(edges));
        Assert.Equal(outlay.Spent(edges), result.Budget.Spent, Rounding);
        Assert.Equal(lowest, outlay.StretchOf(edges).Value, Rounding);
        Assert.Equal(lowest, result.Budget.Stretch.Value, Rounding);
        Assert.Equal(result.Budget.Stretch, result.Design.Stretch);
        Assert.InRange(result.Budget.StretchBound, 1, lowest);
        Assert.Equal(result.Budget.StretchBound >= lowest * (1 - 1.001e-6), result.Status == OptimizeStatus.Optimal);
        List<int[]> valid = (outlay.Promise with { Stretch = lowest }).ValidDesigns().FindAll(outlay.Tender.Allows);
        Assert.InRange(result.LowerBound, 0, valid.Min(outlay.Tender.Cost) + Rounding);
        if (result.Changes is DesignChanges changes)
        {
            Assert.Equal(outlay.Total(edges, changes.ChangeCost), changes.Total, Rounding);
            Assert.InRange(changes.LowerBound, 0, valid.Min(each => outlay.Total(each, changes.ChangeCost)) + Rounding);
        }
    }

    private static void AssertFewest(OptimizeResult<int, int> result, Outlay outlay, int fewest)
    {
        Assert.Equal(OptimizeStatus.CutsOff, result.Status);
        Assert.True(outlay.IsWithin(result.Design.EdgeIndices));
        Assert.Equal(outlay.CutOffCases(result.Design.EdgeIndices), result.Budget.CutOffCases);
        Assert.Equal((fewest, false), (result.Budget.CutOffCases, result.Budget.IsEstimate));
        Assert.Equal((null, null), (result.Budget.Stretch, result.Gap));
        Assert.Equal(Verdict.Invalid, result.Design.Verify().Verdict);
    }
}
