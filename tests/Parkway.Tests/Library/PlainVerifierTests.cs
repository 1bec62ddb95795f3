namespace Parkway.Tests.Library;

/// <summary>The corners of the plain verifier. <see cref="PropertyTests"/> holds it to the oracle.</summary>
public class PlainVerifierTests
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly VerifyOptions Plain = new() { Plain = true };

    [Theory]
    [InlineData(double.Epsilon, double.Epsilon, 1.5, Verdict.Invalid)]
    [InlineData(double.Epsilon, double.Epsilon, 2, Verdict.Valid)]
    [InlineData(1, 1, 2 - 1e-9, Verdict.Valid)]
    [InlineData(1, 1, 2 - 3e-9, Verdict.Invalid)]
    [InlineData(1e290, 1e290, 1e300, Verdict.Valid)]
    [InlineData(1e290, double.Epsilon, double.MaxValue, Verdict.Invalid)]
    [InlineData(1e290, double.Epsilon, Infinity, Verdict.Valid)]
    [InlineData(0, 0, 1, Verdict.Valid)]
    [InlineData(double.Epsilon, 0, double.MaxValue, Verdict.Invalid)]
    [InlineData(1, 0, Infinity, Verdict.Valid)]
    public void TwoSidesOfATriangleStandInForTheThird(double side, double third, double stretch, Verdict expected)
    {
        var triangle = new GraphBuilder<char>();
        int[] sides = [triangle.AddEdge('a', 'b', side), triangle.AddEdge('b', 'c', side)];
        triangle.AddEdge('a', 'c', third);

        var result = Spanner.Verify(triangle.Build(), sides, Plain with { Stretch = stretch, Faults = 0 });

        Assert.Equal(expected, result.Verdict);
    }

    [Theory]
    [InlineData(1e300)]
    [InlineData(Infinity)]
    public void ALimitThatOverflowsStillNeedsARoute(double stretch)
    {
        var pair = new GraphBuilder<char>();
        pair.AddEdge('a', 'b', 1e290);

        var result = Spanner.Verify(pair.Build(), [], Plain with { Stretch = stretch });

        Assert.Equal(Infinity, result.Counterexample.Distance);
    }

    [Theory]
    [InlineData(2, Verdict.Valid)]
    [InlineData(3, Verdict.Invalid)]
    [InlineData(int.MaxValue, Verdict.Invalid)]
    public void FaultsMayOutnumberTheRisksAndNoWorkLimitApplies(int faults, Verdict expected)
    {
        var bundle = new GraphBuilder<char, char>();
        int[] colored = [.. "xyz".Select(color => bundle.AddEdge('a', 'b', 1, color))];
        bundle.AddEdge('a', 'b', 1);

        var result = Spanner.Verify(bundle.Build(), colored, Plain with { Faults = faults, WorkLimit = 1 });

        Assert.Equal(expected, result.Verdict);
        Assert.Equal(result.IsValid ? null : ['x', 'y', 'z'], result.Counterexample?.FailedColors);
    }

    [Fact]
    public void AWholeGraphIsValidWithoutTryingEveryFault()
    {
        var graph = Instances.Make(FaultModel.Edges, Shape.Unit, 20, 1).ToGraph();

        Assert.True(Spanner.Verify(graph, graph.Edges.Select(edge => edge.Index), Plain with { Faults = 100 }).IsValid);
        Assert.True(Spanner.Verify(new GraphBuilder<int>().Build(), [], Plain).IsValid);
    }

    [Fact]
    public void ProgressRisesToOneAndCancellationStopsIt()
    {
        var spanner = Instances.Make(FaultModel.Edges, Shape.Euclidean, 20, 1).Build(3, 1);
        List<double> whole = [];
        List<double> part = [];
        using var source = new CancellationTokenSource();
        var canceler = new Listener(share =>
        {
            part.Add(share);
            source.Cancel();
        });

        Spanner.Verify(spanner.Graph, spanner.EdgeIndices, Plain, new Listener(whole.Add));
        Assert.ThrowsAny<OperationCanceledException>(
            () => Spanner.Verify(spanner.Graph, spanner.EdgeIndices, Plain, canceler, source.Token));

        // There is one report for the intact graph, and one for each kept edge.
        Assert.Equal(spanner.Edges.Count + 1, whole.Count);
        Assert.Equal(whole.Order(), whole);
        Assert.Equal(1, whole[^1]);
        Assert.Equal([whole[0]], part);
    }
}
