using Parkway.Checking;
using Parkway.Model;
using Parkway.Search;
using Parkway.Solvers;
using Parkway.Support;

namespace Parkway;

/// <summary>Builds, optimizes and verifies fault-tolerant spanners.</summary>
public static class Spanner
{
    /// <summary>Chooses a small set of edges that keeps routes short whatever fails.</summary>
    /// <remarks>
    /// <para>
    /// After any <see cref="GuaranteeOptions.Faults"/> faults, every two surviving nodes are at most
    /// <see cref="GuaranteeOptions.Stretch"/> times as far apart in the result as in the graph.
    /// Without a time limit, the same graph and options give the same edges at any thread count.
    /// </para>
    /// <para>
    /// Time is close to linear in the edges at one or two faults, and grows quickly beyond. Slack and listed pairs
    /// add a search of the whole graph from each source.
    /// </para>
    /// </remarks>
    /// <example>
    /// <code>
    /// var network = new GraphBuilder&lt;string&gt;();
    /// network.AddEdge("FRA", "JFK", weight: 6189, "Lufthansa");
    /// var spanner = Spanner.Build(network.Build(), new() { Stretch = 3, Faults = 1 });
    /// </code>
    /// </example>
    /// <typeparam name="TNode">The caller's node type.</typeparam>
    /// <typeparam name="TColor">The caller's color type.</typeparam>
    /// <param name="graph">The candidate edges.</param>
    /// <param name="options">The guarantee and the algorithm; by default stretch 3, one fault and the greedy.</param>
    /// <param name="progress">Receives the share done, from 0 to 1, on one thread at a time.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentNullException">The graph is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">An index in <see cref="SpannerOptions.Keep"/> names no edge of the graph.</exception>
    /// <exception cref="UnsupportedProblemException">
    /// The algorithm is not for this fault model or guarantee, or the pairs are too many to check one by one.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static SpannerResult<TNode, TColor> Build<TNode, TColor>(
        ColoredGraph<TNode, TColor> graph,
        SpannerOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
        where TNode : notnull
        where TColor : notnull
    {
        ArgumentNullException.ThrowIfNull(graph);
        cancellationToken.ThrowIfCancellationRequested();
        options ??= new();
        StatedGuarantee guarantee = options.GuaranteeIn(graph.Flat);
        options.EnsureAlgorithmServes(guarantee);
        Problem problem = Problems.Of(graph.Flat, guarantee, options.WorkersFor(graph.Flat, cancellationToken));
        var meter = new ProgressMeter(progress);
        Selection selection = Construction.Run(problem, options, meter, beforePruning: null, cancellationToken);
        meter.Report(1);
        return new(graph, selection, guarantee);
    }

    /// <summary>Searches for the cheapest edges that keep the guarantee, and proves how close they are.</summary>
    /// <remarks>
    /// <para>
    /// The result has been verified against the whole graph, and is within its caps. It never costs more than that of
    /// <see cref="Build"/> with <see cref="SpannerOptions.Prune"/> under the same limits, if that is within the caps
    /// too and no time limit ends its pruning. <see cref="OptimizeOptions.Previous"/> and
    /// <see cref="OptimizeOptions.Budget"/> set other aims than the lowest cost. Without a time limit or an exact
    /// solver, the result is the same at any thread count.
    /// </para>
    /// <para>It takes a few builds, and some seconds more. See <see cref="OptimizeOptions.Effort"/>.</para>
    /// </remarks>
    /// <example>
    /// <code>
    /// var priced = graph.WithCosts(edge => prices[edge.Index]);
    /// var design = Spanner.Optimize(priced, new() { Stretch = 2, Faults = 1, MaxDegree = 5 });
    /// </code>
    /// </example>
    /// <typeparam name="TNode">The caller's node type.</typeparam>
    /// <typeparam name="TColor">The caller's color type.</typeparam>
    /// <param name="graph">The candidate edges. Without costs, the search is for the fewest.</param>
    /// <param name="options">The guarantee and the limits; by default stretch 3, one fault and no caps.</param>
    /// <param name="progress">Receives the best cost and bound so far, on one thread at a time.</param>
    /// <param name="cancellationToken">
    /// Stops the call and loses its work. <see cref="OptimizeOptions.StopToken"/> keeps the best design.
    /// </param>
    /// <exception cref="ArgumentNullException">The graph is null.</exception>
    /// <exception cref="ArgumentException">The options name an edge or a node that the graph lacks.</exception>
    /// <exception cref="PlatformNotSupportedException">The exact solver does not run on this platform.</exception>
    /// <exception cref="OperationCanceledException">The cancellation token was canceled.</exception>
    public static OptimizeResult<TNode, TColor> Optimize<TNode, TColor>(
        ColoredGraph<TNode, TColor> graph,
        OptimizeOptions? options = null,
        IProgress<OptimizeProgress>? progress = null,
        CancellationToken cancellationToken = default)
        where TNode : notnull
        where TColor : notnull
    {
        ArgumentNullException.ThrowIfNull(graph);
        cancellationToken.ThrowIfCancellationRequested();
        options ??= new();
        Answer answer = Optimization.Run(graph.Flat, options, progress, cancellationToken);
        StatedGuarantee asked = options.GuaranteeIn(graph.Flat);
        return new(graph, answer, options.Budget is null ? asked : asked with { Stretch = double.PositiveInfinity });
    }

    /// <summary>Proves that a set of edges keeps the guarantee, or finds faults and a pair of nodes that break it.</summary>
    /// <remarks>
    /// <para>
    /// The check is exact and covers every set of faults, whoever chose the edges. If the work limit
    /// stops it, the verdict is <see cref="Verdict.Undecided"/>, never <see cref="Verdict.Valid"/>.
    /// A route may exceed its limit by one part in a billion, for rounding.
    /// </para>
    /// <para>
    /// It takes about as long as the greedy takes to build, and far longer with <see cref="VerifyOptions.Plain"/>.
    /// </para>
    /// </remarks>
    /// <typeparam name="TNode">The caller's node type.</typeparam>
    /// <typeparam name="TColor">The caller's color type.</typeparam>
    /// <param name="graph">The whole graph.</param>
    /// <param name="edgeIndices">The <see cref="GraphEdge{TNode}.Index"/> of each edge in the subgraph. Repeats count once.</param>
    /// <param name="options">
    /// The guarantee; by default stretch 3 and one fault. The options of a build convert to these.
    /// </param>
    /// <param name="progress">Receives the share done, from 0 to 1, on one thread at a time.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentNullException">The graph or the indices are null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">An index names no edge of the graph.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static Verification<TNode, TColor> Verify<TNode, TColor>(
        ColoredGraph<TNode, TColor> graph,
        IEnumerable<int> edgeIndices,
        VerifyOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
        where TNode : notnull
        where TColor : notnull
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(edgeIndices);
        cancellationToken.ThrowIfCancellationRequested();
        options ??= new();
        FlatGraph flat = graph.Flat;
        bool[] chosen = EdgeMask.Of(flat, edgeIndices, nameof(edgeIndices));
        StatedGuarantee guarantee = options.GuaranteeIn(flat);
        var meter = new ProgressMeter(progress);
        Violation? violation;
        int undecided = 0;
        if (options.Plain)
        {
            var verifier = new PlainVerifier(flat, chosen, guarantee.Fail, options.Faults, options.Stretch)
            {
                Slack = guarantee.Slack,
                Pairs = guarantee.Pairs ?? [],
                AllPairs = guarantee.AllPairs,
            };
            violation = verifier.Run(meter.Report, cancellationToken);
        }
        else
        {
            Workers workers = options.WorkersFor(flat, cancellationToken);
            Problem problem = Problems.Of(flat, guarantee, workers);
            var verifier = new Verifier(problem, EdgeMask.Listed(chosen), workers, options.WorkLimit);
            violation = verifier.Run(meter.Report);
            undecided = verifier.Undecided;
        }

        Counterexample<TNode, TColor>? counterexample = null;
        if (violation is not null)
        {
            counterexample = new(violation, graph.Nodes, graph.Edges, graph.Colors);
        }

        meter.Report(1);
        return new(counterexample, undecided, guarantee)
        {
            Graph = flat,
            EdgeCount = chosen.AsSpan().Count(true),
            WorkLimit = options.WorkLimit,
        };
    }
}
