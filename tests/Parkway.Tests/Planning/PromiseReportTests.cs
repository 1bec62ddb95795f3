namespace Parkway.Tests.Planning;

/// <summary>Reports and routes under slack, pairs, relays and direction, against brute force.</summary>
public class PromiseReportTests
{
    private const int Seeds = Promise.Mixes;

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void RowsAndNeedsAreTrue(FaultModel model)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var promise = Promise.Make(model, nodes: 7, mostLinks: 24, seed);
            var random = new Random(seed + (int)model);
            int[] built = Spanner.Build(promise.ToGraph(), promise.Options<SpannerOptions>()).Kept;
            int[] design = [.. promise.Links.Where(edge => random.Next(24) > (built.Contains(edge) ? 0 : 19))];
            List<PairCase> cases = [.. promise.Cases(design)];
            bool isValid = !cases.Exists(each => each.IsBroken);
            ReportOptions options = promise.Options<ReportOptions>() with { Combinations = 3 };

            var report = Planner.Report(promise.ToGraph(), design, options);

            Assert.True(report.Verdict == (isValid ? Verdict.Valid : Verdict.Invalid), $"Seed {seed}");
            Assert.True(report.IsExhaustive, $"Seed {seed}");
            Truth.AssertClose(cases.Select(each => each.Stretch).Append(1).Max(), report.Worst.WorstStretch);
            Assert.All(report.Failures, row => AssertTrue(row, promise, design, report.Guarantee.IsByPairs));
            foreach (EdgeNeed<int, int> need in isValid ? report.Needs : [])
            {
                int[] without = [.. design.Except([need.Edge.Index])];
                Assert.True(promise.IsMetBy(without) == (need.Need == Need.Spare), $"Seed {seed}");
                Assert.NotEqual(Need.Undecided, need.Need);
                if (need.Pair is { } pair)
                {
                    IEnumerable<PairCase> under = promise.Cases(without, Truth.Faults(need.Failure));
                    PairCase truth = under.Single(each => promise.Joins(each, pair.Source, pair.Target));
                    Assert.True(truth.IsBroken);
                    Truth.AssertClose(truth.Distance, need.Distance);
                }
            }
        }
    }

    [Fact]
    public void RoutesFollowArcsAndPassOnlyRelays()
    {
        for (int seed = 0; seed < 16; seed++)
        {
            var promise = Promise.Make(FaultModel.EdgeColors, nodes: 8, mostLinks: 24, seed);
            int[] design = [.. promise.Links.Where(edge => edge % 3 > 0)];
            int color = promise.Graph.Links[0].Colors[0];
            double[][] best = promise.Distances(promise.Links, [new('c', color)]);
            double[][] kept = promise.Distances(design, [new('c', color)]);
            for (int pair = 0; pair < 64; pair++)
            {
                var (u, v) = Math.DivRem(pair, 8);
                var routes = Planner.Route(promise.ToGraph(), design, u, v, new() { Colors = [color] });

                Truth.AssertClose(best[u][v], routes.Best?.Distance ?? double.PositiveInfinity);
                Truth.AssertClose(kept[u][v], routes.Kept?.Distance ?? double.PositiveInfinity);
            }
        }
    }

    [Fact]
    public void OnlyNodesThatLoseARequiredRouteAreCutOff()
    {
        // The ring a, b, c, d runs one way. The design has it without the arc from d to b, and nothing at e.
        var builder = new GraphBuilder<char>();
        foreach (string arc in new[] { "ab1", "bc2", "cd3", "da4", "db5", "ae6", "ea6" })
        {
            builder.AddEdge(arc[0], arc[1], 1, arc[2..]);
        }

        var graph = builder.Build().AsDirected();
        var options = new ReportOptions { Stretch = double.PositiveInfinity };
        var chosen = options with { Pairs = [graph.GetPair('c', 'b'), graph.GetPair('c', 'a')] };

        Assert.Equal(("ae", "cde"), CutOff(options, color: "4"));
        Assert.Equal(("a", "b"), CutOff(chosen, color: "4"));
        Assert.Equal(("", ""), CutOff(chosen, color: "6"));

        (string, string) CutOff(ReportOptions guarantee, string color)
        {
            var rows = Planner.Report(graph, [0, 1, 2, 3], guarantee).Failures;
            var row = rows.Single(each => each.Failure.Colors.Contains(color));
            return (string.Concat(row.CutOffInInput.Nodes), string.Concat(row.CutOffBySubgraph.Nodes));
        }
    }

    private static void AssertTrue(FailureImpact<int, int> row, Promise promise, int[] design, bool isByPairs)
    {
        List<PairCase> cases = [.. promise.Cases(design, Truth.Faults(row.Failure))];
        Truth.AssertClose(cases.Select(each => each.Stretch).Append(1).Max(), row.WorstStretch);
        Assert.True(row.CutOffBySubgraph.Count == 0 || cases.Exists(each => double.IsInfinity(each.Distance)));
        if (row.WorstPair is { } worst)
        {
            PairCase truth = cases.Single(each => promise.Joins(each, worst.Source, worst.Target));
            Truth.AssertClose(truth.Stretch, row.WorstStretch);
            Truth.AssertClose(truth.Distance, row.Distance);
        }

        double share = isByPairs ? cases.Select(each => each.Share).Append(0).Max() : 0;
        Assert.Equal(share > 0, row.Tightest is not null);
        if (row.Tightest is { } tightest)
        {
            PairCase truth = cases.Single(each => promise.Joins(each, tightest.Source, tightest.Target));
            Truth.AssertClose(share, truth.Share);
            Truth.AssertClose(truth.Best, tightest.BestDistance);
            Truth.AssertClose(truth.Distance, tightest.Distance);
        }
    }
}
