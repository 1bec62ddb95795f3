using Parkway.Model;
using Parkway.Search;
using Parkway.Solvers;

namespace Parkway.Tests.Library;

/// <summary>Stops a build after its pruning has removed some edges, and before it has removed them all.</summary>
public class InterruptedPruneTests
{
    /// <summary>Pruning takes up most of a build's progress, so this share lies well within it.</summary>
    private const double Midway = 0.6;

    private static readonly Instance Graph = Instances.Make(FaultModel.EdgeColors, Shape.Euclidean, 60, 1);

    // Parks leaves much to prune, and takes no notice of the time limit itself.
    private static readonly SpannerOptions Options = new() { Algorithm = SpannerAlgorithm.Parks, Prune = true };

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void ACanceledTokenThrowsWithoutFinishing(int threads)
    {
        using var source = new CancellationTokenSource();
        double reached = 0;
        var canceler = new Listener(share =>
        {
            reached = share;
            if (share >= Midway)
            {
                source.Cancel();
            }
        });

        Assert.ThrowsAny<OperationCanceledException>(
            () => Spanner.Build(Graph.ToGraph(), Options with { Threads = threads }, canceler, source.Token));

        Assert.InRange(reached, Midway, 0.9);
    }

    [Fact]
    public void AnExpiredTimeLimitLeavesAValidPartlyPrunedResult()
    {
        var unpruned = Spanner.Build(Graph.ToGraph(), Options with { Prune = false });
        var finished = Spanner.Build(Graph.ToGraph(), Options);

        // A busy machine can miss the middle, which a longer limit cures. Every result must be valid regardless.
        var stopped = Enumerable.Range(0, 7)
            .Select(attempt => BuildAndOutwait(TimeSpan.FromSeconds(0.25 * (1 << attempt))))
            .FirstOrDefault(result => result.Pruned > 0 && result.Pruned < finished.Pruned);

        Assert.NotNull(stopped);
        Assert.False(stopped.IsMinimal);
        Assert.Subset(unpruned.EdgeIndices.ToHashSet(), stopped.EdgeIndices.ToHashSet());
        Assert.Equal(unpruned.Edges.Count - stopped.Edges.Count, stopped.Pruned);
    }

    [Fact]
    public void ALinkThatIsOutOnTrialComesBack()
    {
        // The scan of the one dropped edge reports progress, and the next thing that can be canceled is a trial.
        var builder = new GraphBuilder<char>();
        builder.AddEdge('a', 'b');
        builder.AddEdge('b', 'c');
        builder.AddEdge('c', 'a');
        builder.AddEdge('a', 'b', 100);
        FlatGraph graph = builder.Build().Flat;
        using var source = new CancellationTokenSource();
        var design = new Design(new(graph, FaultKinds.Edges, 0, 3), [0, 1, 2]);
        var pruner = new Pruner(design, EdgeOrder.ByLength(graph), null, new(1, source.Token), long.MaxValue);

        Assert.ThrowsAny<OperationCanceledException>(() => pruner.Run(_ => source.Cancel()));

        Assert.Equal(1, design.Removals);
        Assert.Equal([0, 1, 2], design.ListEdges());
    }

    /// <summary>Holds the build up in the middle of its pruning until the limit has passed.</summary>
    private static SpannerResult<int, int> BuildAndOutwait(TimeSpan limit)
    {
        bool waited = false;
        var sleeper = new Listener(share =>
        {
            if (share >= Midway && !waited)
            {
                waited = true;
                Thread.Sleep(1.5 * limit);
            }
        });

        var result = Spanner.Build(Graph.ToGraph(), Options with { TimeLimit = limit }, sleeper);

        Assert.True(Oracle.IsSpanner(Graph, result.EdgeIndices, result.Stretch, result.Faults));
        return result;
    }
}
