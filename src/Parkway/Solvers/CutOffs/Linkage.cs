using Parkway.Model;

namespace Parkway.Solvers.CutOffs;

/// <summary>Counts the required pairs that some edges connect, and those that one more edge would.</summary>
internal abstract class Linkage
{
    /// <summary>The cost so far, in about the unit of a path search's work.</summary>
    public long Work { get; protected set; }

    /// <summary>Makes the quickest kind that serves a graph.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="pairs">The required pairs, each once and of two nodes, or null for all.</param>
    public static Linkage For(FlatGraph graph, (int Source, int Target)[]? pairs) =>
        graph.IsPlain ? new PieceLinkage(graph, pairs) : new ReachLinkage(graph, pairs);

    /// <summary>Turns to other edges, and returns how many required pairs they connect.</summary>
    public abstract long Connect(ReadOnlySpan<int> edges);

    /// <summary>
    /// Prepares for <see cref="Gain"/>, and names a node of each node's group. An edge within a group gains nothing.
    /// </summary>
    public abstract int[] Group();

    /// <summary>How many more required pairs an edge between two groups would connect.</summary>
    public abstract long Gain(int edge);
}
