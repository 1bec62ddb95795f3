using Parkway.Local.Levels;
using Parkway.Local.Rounds;
using Parkway.Model;
using Parkway.Support;

namespace Parkway;

/// <summary>Runs the level-based algorithms as message passing.</summary>
public static class Simulator
{
    /// <summary>Builds a spanner with nothing but messages along edges, and counts them.</summary>
    /// <remarks>
    /// <para>
    /// A node starts with the options, the number of nodes, its own number and colors, and the
    /// numbers, weights and colors of its edges. It runs the same code as in
    /// <see cref="Spanner.Build"/>, and the same options give the same edges.
    /// </para>
    /// <para>Every message is encoded, moved and decoded, which takes a few hundred bytes per edge.</para>
    /// </remarks>
    /// <typeparam name="TNode">The caller's node type.</typeparam>
    /// <typeparam name="TColor">The caller's color type.</typeparam>
    /// <param name="graph">The network, whose edges are also the candidates.</param>
    /// <param name="model">How much a message may hold.</param>
    /// <param name="options">The guarantee and the algorithm; by default stretch 3, one fault and <see cref="SpannerAlgorithm.Parks"/>.</param>
    /// <param name="progress">Receives the share done, from 0 to 1, on one thread at a time.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentNullException">The graph is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The model is unknown.</exception>
    /// <exception cref="UnsupportedProblemException">The algorithm or an option is not local, or not for this fault model.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static SimulationResult<TNode, TColor> Run<TNode, TColor>(
        ColoredGraph<TNode, TColor> graph,
        NetworkModel model,
        SpannerOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
        where TNode : notnull
        where TColor : notnull
    {
        ArgumentNullException.ThrowIfNull(graph);
        if (!Enum.IsDefined(model))
        {
            throw new ArgumentOutOfRangeException(nameof(model), model, "Unknown model.");
        }

        cancellationToken.ThrowIfCancellationRequested();
        options ??= new() { Algorithm = SpannerAlgorithm.Parks };
        RequireLocal(options);
        StatedGuarantee guarantee = options.GuaranteeIn(graph.Flat);
        options.EnsureAlgorithmServes(guarantee);
        var problem = new Problem(graph.Flat, guarantee.Fail, options.Faults, options.Stretch);
        LevelAlgorithm algorithm = LevelAlgorithms.Create(problem, options);
        var network = new MessageRounds(problem, algorithm, model, options.WorkersFor(graph.Flat, cancellationToken));
        var meter = new ProgressMeter(progress);
        var selection = new Selection(network.Run(meter.Report), algorithm.Stretch) { Levels = algorithm.Statistics() };
        meter.Report(1);
        return new(new(graph, selection, guarantee), network);
    }

    /// <exception cref="UnsupportedProblemException">The options ask for something that no node can know.</exception>
    internal static void RequireLocal(SpannerOptions options)
    {
        string? obstacle = options switch
        {
            { Algorithm: SpannerAlgorithm.Greedy } => "greedy needs the whole graph in one place, so it cannot run as messages. Use parks.",
            { Paper.Symmetry: SymmetryRule.ClassSize } => "No node can learn the sizes of color classes from its neighbors. Use parks-paper with the local symmetry rule.",
            { Paper.SizeLimit: not null } => "No node can learn the size of the result from its neighbors. Run the algorithm without a size limit.",
            { Prune: true } or { Keep.Count: > 0 } => "Pruning, and building on edges that must stay, need the whole graph in one place. Use Spanner.Build.",
            _ => null,
        };
        if (obstacle is not null)
        {
            throw new UnsupportedProblemException(obstacle);
        }
    }
}
