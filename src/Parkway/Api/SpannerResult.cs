using System.Text.Json.Serialization;
using Parkway.Support;

namespace Parkway;

/// <summary>The edges that <see cref="Spanner.Build"/> kept, and the guarantee that they give.</summary>
/// <typeparam name="TNode">The caller's node type.</typeparam>
/// <typeparam name="TColor">The caller's color type.</typeparam>
public sealed class SpannerResult<TNode, TColor>
    where TNode : notnull
    where TColor : notnull
{
    internal SpannerResult(ColoredGraph<TNode, TColor> graph, Selection selection, StatedGuarantee asked)
    {
        int[] kept = selection.Kept;
        Guarantee = asked with { Stretch = selection.Stretch };
        Graph = graph;
        Selection = selection;
        EdgeIndices = new ListView<int>(kept.Length, position => kept[position]);
        Edges = new ListView<GraphEdge<TNode>>(kept.Length, position => graph.Edges[kept[position]]);
    }

    /// <summary>The graph that the edges were chosen from.</summary>
    public ColoredGraph<TNode, TColor> Graph { get; }

    /// <summary>The kept edges, in the order of the graph.</summary>
    public IReadOnlyList<GraphEdge<TNode>> Edges { get; }

    /// <summary>The <see cref="GraphEdge{TNode}.Index"/> of each kept edge, ascending.</summary>
    public IReadOnlyList<int> EdgeIndices { get; }

    /// <summary>The stretch that holds: the one asked for, or less if the algorithm rounds it down.</summary>
    /// <remarks>
    /// Under <see cref="OptimizeStatus.CutsOff"/> none holds. It is then infinite, and <see cref="Verify"/> refutes
    /// even that. In JSON, infinity is the string "Infinity".
    /// </remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double Stretch => Selection.Stretch;

    /// <summary>How much longer than the stretch allows a route may be.</summary>
    public double Slack => Guarantee.Slack;

    /// <summary>How the levels went, or null for an algorithm that does not count that.</summary>
    public LevelStatistics? Levels => Selection.Levels;

    /// <summary>How many faults may happen together.</summary>
    public int Faults => Guarantee.Faults;

    /// <summary>What counts as one fault; never <see cref="FaultKinds.Automatic"/>.</summary>
    public FaultKinds Fail => Guarantee.Fail;

    /// <summary>How many edges were kept only because <see cref="SpannerOptions.WorkLimit"/> ran out.</summary>
    public int KeptAtWorkLimit => Selection.KeptAtWorkLimit;

    /// <summary>Whether <see cref="SpannerOptions.TimeLimit"/> expired before the greedy finished.</summary>
    public bool TimeLimitReached => Selection.TimeLimitReached;

    /// <summary>How many of the edges are not among <see cref="SpannerOptions.Keep"/>.</summary>
    public int Added => Kept.Length - Selection.Existing;

    /// <summary>How many edges <see cref="SpannerOptions.Prune"/> removed.</summary>
    public int Pruned => Selection.Pruned;

    /// <summary>Whether pruning proved that no single added edge can go. False without pruning, or if a limit stopped it.</summary>
    public bool IsMinimal => Selection.IsMinimal;

    internal Selection Selection { get; }

    internal int[] Kept => Selection.Kept;

    /// <summary>The guarantee that holds.</summary>
    internal StatedGuarantee Guarantee { get; }

    private SpannerOptions OwnGuarantee => Guarantee.ToOptions<SpannerOptions>();

    /// <summary>Checks the result against its own guarantee, with <see cref="Spanner.Verify"/>.</summary>
    /// <param name="progress">Receives the share done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public Verification<TNode, TColor> Verify(IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Spanner.Verify(Graph, Kept, OwnGuarantee, progress, cancellationToken);

    /// <summary>Reports on the result under its own guarantee, with <see cref="Planner.Report"/>.</summary>
    /// <param name="progress">Receives the share done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public FailureReport<TNode, TColor> Report(
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        Planner.Report(Graph, Kept, OwnGuarantee, progress, cancellationToken);

    /// <summary>Gives the number of kept edges and their guarantee, on one line.</summary>
    public override string ToString() =>
        $"{Describe.Count(Edges.Count, "edge")} kept of {Describe.Count(Graph.Edges.Count, "candidate")}, "
        + (Selection.CutsOff ? "with no guarantee" : $"for {Guarantee}");
}
