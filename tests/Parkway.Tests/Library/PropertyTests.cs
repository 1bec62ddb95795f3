namespace Parkway.Tests.Library;

/// <summary>Properties of the public API, on small multigraphs with loops, ties and every mix of faults.</summary>
public class PropertyTests
{
    private const int Cases = 1000;

    [Fact]
    public void TheGreedyKeepsTheOraclesEdges() => SmallCase.ForAll(Cases, small =>
    {
        var spanner = Spanner.Build(small.Graph.ToGraph(), small.Options);

        Assert.Equal(Oracle.Greedy(small.Graph, small.Stretch, small.Faults), spanner.EdgeIndices);
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void EachVerifierFindsTheOraclesLightestBrokenEdge(bool plain) => SmallCase.ForAll(Cases, small =>
    {
        int[] design = small.DamagedDesign();
        HashSet<int> broken = Oracle.BrokenEdges(small.Graph, design, small.Stretch, small.Faults);

        var result = Spanner.Verify(small.Graph.ToGraph(), design, (VerifyOptions)small.Options with { Plain = plain });

        Assert.Equal(IsSpanner(small, design) ? Verdict.Valid : Verdict.Invalid, result.Verdict);
        if (result.Counterexample is { } found)
        {
            Assert.Equal(SearchingOracle.LightestFirst(small.Graph, broken).First(), found.Edge.Index);
            VerifierTests.AssertIsReal(found, small.Graph, [.. design], small.Stretch, small.Faults);
        }
    });

    [Theory]
    [InlineData(SpannerAlgorithm.Greedy)]
    [InlineData(SpannerAlgorithm.Parks)]
    public void PruningIsValidAndMinimal(SpannerAlgorithm algorithm) => SmallCase.ForAll(Cases, small =>
    {
        var options = small.Options with { Algorithm = algorithm, Prune = true, Keep = small.Marked };

        var pruned = Spanner.Build(small.Graph.ToGraph(), options);

        Assert.True(IsSpanner(small, pruned.EdgeIndices));
        Assert.True(pruned.IsMinimal);
        Assert.DoesNotContain(
            pruned.EdgeIndices.Except(small.Marked),
            edge => IsSpanner(small, pruned.EdgeIndices.Except([edge])));
    });

    [Fact]
    public void ParksIsValid() => SmallCase.ForAll(Cases, small =>
    {
        var spanner = Spanner.Build(small.Graph.ToGraph(), small.Options with { Algorithm = SpannerAlgorithm.Parks });

        Assert.InRange(spanner.Stretch, 1, small.Stretch);
        Assert.True(Oracle.IsSpanner(small.Graph, spanner.EdgeIndices, spanner.Stretch, small.Faults));
    });

    [Fact]
    public void AReportCallsSpareJustTheEdgesThatCanGo() => SmallCase.ForAll(Cases / 2, small =>
    {
        Instance graph = small.Graph;
        var extra = small.Marked.Where(edge => graph.Links[edge].U != graph.Links[edge].V);
        int[] design = [.. Oracle.Greedy(graph, small.Stretch, small.Faults).Union(extra).Order()];
        Need Expected(int edge)
        {
            if (IsSpanner(small, design.Except([edge])))
            {
                return Need.Spare;
            }

            var allOthers = Enumerable.Range(0, graph.Links.Count).Except([edge]);
            return IsSpanner(small, allOthers) ? Need.Needed : Need.Irreplaceable;
        }

        var report = Planner.Report(graph.ToGraph(), design, small.Options);

        Assert.Equal(Verdict.Valid, report.Verdict);
        Assert.Equal(design, report.Needs.Select(need => need.Edge.Index));
        Assert.Equal(design.Select(Expected), report.Needs.Select(need => need.Need));
    });

    [Fact]
    public void TheTwoOraclesAgree() => SmallCase.ForAll(Cases, small =>
    {
        var (graph, stretch, faults, _) = small;
        int[] design = small.DamagedDesign();
        var oracle = new SearchingOracle(graph, design, stretch, faults);

        Assert.Equal(Oracle.Greedy(graph, stretch, faults), SearchingOracle.Greedy(graph, stretch, faults));
        Assert.Equal(
            Oracle.BrokenEdges(graph, design, stretch, faults).Order(),
            Enumerable.Range(0, graph.Links.Count).Where(edge => oracle.IsBroken(edge)));
    });

    [Fact]
    public void TheCasesRepeatAndHoldBothVerdicts()
    {
        static List<bool> Verdicts()
        {
            List<bool> verdicts = [];
            SmallCase.ForAll(Cases / 3, small => verdicts.Add(IsSpanner(small, small.DamagedDesign())));
            return verdicts;
        }

        List<bool> verdicts = Verdicts();

        Assert.Equal(verdicts, Verdicts());
        Assert.InRange(verdicts.Average(valid => valid ? 1.0 : 0), 0.25, 0.75);
    }

    [Fact]
    public void AFalsePropertyShrinksToASmallGraph()
    {
        SmallCase last = null;

        Assert.Throws<CsCheck.CsCheckException>(() => SmallCase.ForAll(Cases, small =>
        {
            bool holds = small.Graph.Build(small.Stretch, small.Faults).Edges.Count < 3;
            last = holds ? last : small;
            Assert.True(holds);
        }));

        Assert.Equal(3, last.Graph.Links.Count);
        Assert.InRange(last.Graph.NodeCount, 2, 3);
    }

    private static bool IsSpanner(SmallCase small, IEnumerable<int> edges) =>
        Oracle.IsSpanner(small.Graph, edges, small.Stretch, small.Faults);
}
