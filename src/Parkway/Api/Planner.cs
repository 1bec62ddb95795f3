using Parkway.Checking;
using Parkway.Model;
using Parkway.Reports;
using Parkway.Support;

namespace Parkway;

/// <summary>Answers a planner's questions about any subgraph, whoever chose its edges.</summary>
public static class Planner
{
    /// <summary>Finds the best route that survives a failure in a subgraph, and in the whole graph.</summary>
    /// <remarks>Time is close to linear in the edges. A node that is down has no route, even to itself.</remarks>
    /// <example>
    /// <code>
    /// var routes = Planner.Route(graph, spanner.EdgeIndices, "FRA", "LON", new() { Colors = ["Northline"] });
    /// </code>
    /// </example>
    /// <typeparam name="TNode">The caller's node type.</typeparam>
    /// <typeparam name="TColor">The caller's color type.</typeparam>
    /// <param name="graph">The whole graph.</param>
    /// <param name="edgeIndices">The <see cref="GraphEdge{TNode}.Index"/> of each edge in the subgraph.</param>
    /// <param name="source">Where the route starts.</param>
    /// <param name="target">Where it ends.</param>
    /// <param name="failure">What is down; by default nothing.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentNullException">The graph, the indices or a node is null.</exception>
    /// <exception cref="ArgumentException">The graph lacks a node, color or edge that is named.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static RouteComparison<TNode, TColor> Route<TNode, TColor>(
        ColoredGraph<TNode, TColor> graph,
        IEnumerable<int> edgeIndices,
        TNode source,
        TNode target,
        Failure<TNode, TColor>? failure = null,
        CancellationToken cancellationToken = default)
        where TNode : notnull
        where TColor : notnull
    {
        ArgumentNullException.ThrowIfNull(graph);
        cancellationToken.ThrowIfCancellationRequested();
        bool[] kept = EdgeMask.Of(graph.Flat, edgeIndices, nameof(edgeIndices));
        failure ??= new();
        var router = new Router<TNode, TColor>(graph, failure);
        int from = graph.IndexOfNode(source, nameof(source));
        int to = graph.IndexOfNode(target, nameof(target));
        Route<TNode, TColor>? inSubgraph = router.Find(from, to, kept, cancellationToken);
        Route<TNode, TColor>? best = router.Find(from, to, allowed: null, cancellationToken);
        return new(inSubgraph, best, new(graph.Flat, source, target, failure));
    }

    /// <summary>Finds what each failure does to a subgraph, why each of its edges stays, and how far it can be from the smallest.</summary>
    /// <remarks>
    /// <para>
    /// Figures are exact unless the report says that <see cref="ReportOptions.Effort"/> ran out, and are
    /// the same at any thread count. Single faults are listed even if the guarantee allows none.
    /// </para>
    /// <para>It takes about five times as long as building, and seconds where a build is instant.</para>
    /// </remarks>
    /// <typeparam name="TNode">The caller's node type.</typeparam>
    /// <typeparam name="TColor">The caller's color type.</typeparam>
    /// <param name="graph">The whole graph.</param>
    /// <param name="edgeIndices">The <see cref="GraphEdge{TNode}.Index"/> of each edge in the subgraph. Repeats count once, and self loops not at all.</param>
    /// <param name="options">
    /// The guarantee to judge by; by default stretch 3 and one fault. The options of a build convert to these.
    /// </param>
    /// <param name="progress">Receives the share done, from 0 to 1, on one thread at a time.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentNullException">The graph or the indices are null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">An index names no edge of the graph.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static FailureReport<TNode, TColor> Report<TNode, TColor>(
        ColoredGraph<TNode, TColor> graph,
        IEnumerable<int> edgeIndices,
        ReportOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
        where TNode : notnull
        where TColor : notnull
    {
        ArgumentNullException.ThrowIfNull(graph);
        cancellationToken.ThrowIfCancellationRequested();
        int[] edges = EdgeMask.Listed(EdgeMask.Of(graph.Flat, edgeIndices, nameof(edgeIndices), loops: false));
        var meter = new ProgressMeter(progress);
        options ??= new();
        var reporter = new Reporter<TNode, TColor>(graph, options, cancellationToken);
        FailureReport<TNode, TColor> report = reporter.Report(edges, meter.Report);
        meter.Report(1);
        return report;
    }

    /// <summary>Finds what each failure does to a graph as it stands, against its own healthy state.</summary>
    /// <remarks>
    /// The failures that cut off the most nodes come first, and among equals those that slow a route most. Figures are
    /// exact unless the report says that <see cref="ReportOptions.Effort"/> ran out.
    /// </remarks>
    /// <example>
    /// <code>
    /// double slowdown = Planner.Audit(graph).Exposure.WorstSlowdown;
    /// </code>
    /// </example>
    /// <typeparam name="TNode">The caller's node type.</typeparam>
    /// <typeparam name="TColor">The caller's color type.</typeparam>
    /// <param name="graph">The network.</param>
    /// <param name="options">
    /// What can fail, how many faults together (at least one), and which pairs matter. Routes are held to no limit, so
    /// the stretch, the slack and the pairs' limits play no part.
    /// </param>
    /// <param name="progress">Receives the share done, from 0 to 1, on one thread at a time.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentNullException">The graph is null.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static FailureReport<TNode, TColor> Audit<TNode, TColor>(
        ColoredGraph<TNode, TColor> graph,
        ReportOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
        where TNode : notnull
        where TColor : notnull
    {
        ArgumentNullException.ThrowIfNull(graph);
        cancellationToken.ThrowIfCancellationRequested();
        var meter = new ProgressMeter(progress);
        options ??= new();
        ReportOptions unlimited = options with
        {
            Stretch = 1,
            Slack = 0,
            Pairs = options.AllPairs ? null : options.Pairs,
            Faults = Math.Max(1, options.Faults),
        };
        var reporter = new Reporter<TNode, TColor>(graph, unlimited, cancellationToken);
        FailureReport<TNode, TColor> report = reporter.Audit(meter.Report);
        meter.Report(1);
        return report;
    }

    /// <summary>Proves that every subgraph with a guarantee has at least some number of edges, and some cost.</summary>
    /// <remarks>
    /// <para>It counts the edges that nothing can replace, and what each node, each cut under a failure, and connectivity need.</para>
    /// <para>It takes one build and a few seconds more, twice that with costs, and up to 100 more bytes per edge.</para>
    /// </remarks>
    /// <typeparam name="TNode">The caller's node type.</typeparam>
    /// <typeparam name="TColor">The caller's color type.</typeparam>
    /// <param name="graph">The whole graph.</param>
    /// <param name="options">
    /// The guarantee; by default stretch 3 and one fault. More effort may raise the bound. The options of a build
    /// convert to these.
    /// </param>
    /// <param name="progress">Receives the share done, from 0 to 1, on one thread at a time.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentNullException">The graph is null.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static LowerBound LowerBound<TNode, TColor>(
        ColoredGraph<TNode, TColor> graph,
        ReportOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
        where TNode : notnull
        where TColor : notnull
    {
        ArgumentNullException.ThrowIfNull(graph);
        cancellationToken.ThrowIfCancellationRequested();
        var meter = new ProgressMeter(progress);
        options ??= new();
        var reporter = new Reporter<TNode, TColor>(graph, options, cancellationToken);
        LowerBound bound = reporter.Bound(guide: null, meter.Report);
        meter.Report(1);
        return bound;
    }

    /// <summary>Finds the listed pairs that even the whole graph fails.</summary>
    /// <remarks>
    /// Those are the pairs that it never connects, and those whose own limit it exceeds under some faults. They break
    /// no guarantee, since a subgraph owes them no more than the graph's best route.
    /// </remarks>
    /// <typeparam name="TNode">The caller's node type.</typeparam>
    /// <typeparam name="TColor">The caller's color type.</typeparam>
    /// <param name="graph">The whole graph.</param>
    /// <param name="options">The pairs and the faults.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <returns>
    /// For each such pair, in the order of the list: the faults, the graph's best route under them as the distance,
    /// and the limit as what is allowed, which is infinite if the pair has none.
    /// </returns>
    /// <exception cref="ArgumentNullException">The graph or the options are null.</exception>
    /// <exception cref="ArgumentException">A pair names a node that the graph lacks.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static IReadOnlyList<Counterexample<TNode, TColor>> OutOfReach<TNode, TColor>(
        ColoredGraph<TNode, TColor> graph,
        GuaranteeOptions options,
        CancellationToken cancellationToken = default)
        where TNode : notnull
        where TColor : notnull
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(options);
        cancellationToken.ThrowIfCancellationRequested();
        Workers workers = options.WorkersFor(graph.Flat, cancellationToken);
        Violation[] unmet = UnmetLimits.Find(graph.Flat, options.GuaranteeIn(graph.Flat), workers);
        return Array.ConvertAll(unmet, Name);

        Counterexample<TNode, TColor> Name(Violation violation) =>
            new(violation, graph.Nodes, graph.Edges, graph.Colors);
    }

    /// <summary>Builds a spanner for every stretch with every number of faults, to show what each guarantee costs.</summary>
    /// <remarks>Each point is what <see cref="Spanner.Build"/> gives, and a time limit applies to each alone.</remarks>
    /// <typeparam name="TNode">The caller's node type.</typeparam>
    /// <typeparam name="TColor">The caller's color type.</typeparam>
    /// <param name="graph">The candidate edges.</param>
    /// <param name="stretches">The stretches.</param>
    /// <param name="faults">The numbers of faults.</param>
    /// <param name="options">All else about the builds. Its own stretch and faults are ignored.</param>
    /// <param name="progress">Receives the share done, from 0 to 1, on one thread at a time.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <returns>The points of the first stretch, then those of the second, and so on.</returns>
    /// <exception cref="ArgumentNullException">The graph or a list is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">A stretch is below 1, or a number of faults is negative.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static IReadOnlyList<SweepPoint<TNode, TColor>> Sweep<TNode, TColor>(
        ColoredGraph<TNode, TColor> graph,
        IReadOnlyList<double> stretches,
        IReadOnlyList<int> faults,
        SpannerOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
        where TNode : notnull
        where TColor : notnull
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(stretches);
        ArgumentNullException.ThrowIfNull(faults);
        SpannerOptions[] grid = [.. stretches.SelectMany(_ => faults, (stretch, count) => (options ?? new()) with { Stretch = stretch, Faults = count })];
        var meter = new ProgressMeter(progress);
        return [.. grid.Select(Build)];

        SweepPoint<TNode, TColor> Build(SpannerOptions point, int done) =>
            new(point.Stretch, Spanner.Build(graph, point, new ProgressSlice(meter.Report, (double)done / grid.Length, (done + 1.0) / grid.Length), cancellationToken));
    }
}
