namespace Parkway.Tests.Library;

/// <summary>One set of options serves every call, and each verdict says what it is about.</summary>
public class SharedOptionsTests
{
    private static readonly ColoredGraph<int, int> Graph =
        Instances.Make(FaultModel.EdgeColors, Shape.Euclidean, 12, 1).ToGraph();

    [Fact]
    public void TheOptionsOfABuildJudgeItsResult()
    {
        var options = new SpannerOptions { Stretch = 7, Faults = 0, Fail = FaultKinds.Nodes };
        var spanner = Spanner.Build(Graph, options);

        Verification<int, int>[] verifications =
            [Spanner.Verify(Graph, spanner.EdgeIndices, options), spanner.Verify()];
        FailureReport<int, int>[] reports = [Planner.Report(Graph, spanner.EdgeIndices, options), spanner.Report()];

        var expected = (Verdict.Valid, 7.0, 0, FaultKinds.Nodes);
        Assert.All(verifications, one => Assert.Equal(expected, (one.Verdict, one.Stretch, one.Faults, one.Fail)));
        Assert.All(reports, one => Assert.Equal(expected, (one.Verdict, one.Stretch, one.Faults, one.Fail)));
        Assert.Equal(Graph.Nodes.Count - 1, Planner.LowerBound(Graph, options).Edges);
    }

    [Fact]
    public void EveryWayToLeaveOptionsOutCompilesAndShowsTheDefault()
    {
        SpannerOptions none = null;
        Verification<int, int>[] verifications =
        [
            Spanner.Verify(Graph, []),
            Spanner.Verify(Graph, [], null),
            Spanner.Verify(Graph, [], default),
            Spanner.Verify(Graph, [], new()),
            Spanner.Verify(Graph, [], none),
        ];
        FailureReport<int, int>[] reports =
        [
            Planner.Report(Graph, []),
            Planner.Report(Graph, [], null),
            Planner.Report(Graph, [], default),
            Planner.Report(Graph, [], new()),
            Planner.Report(Graph, [], none),
        ];

        var expected = (3.0, 1, FaultKinds.Colors);
        Assert.All(verifications, one => Assert.Equal(expected, (one.Stretch, one.Faults, one.Fail)));
        Assert.All(reports, one => Assert.Equal(expected, (one.Stretch, one.Faults, one.Fail)));
    }

    [Fact]
    public void AConversionTakesTheGuaranteeAndTheThreadsAlone()
    {
        var build = new SpannerOptions { Stretch = 2, Faults = 4, Fail = FaultKinds.Edges, Threads = 5, WorkLimit = 6 };
        var verify = new VerifyOptions { Stretch = 2, Faults = 4, Fail = FaultKinds.Edges, Threads = 5 };
        var report = new ReportOptions { Stretch = 2, Faults = 4, Fail = FaultKinds.Edges, Threads = 5 };

        Assert.Equal<VerifyOptions>(verify, build);
        Assert.Equal<ReportOptions>(report, build);
    }
}
