using System.Text.Json.Serialization;
using Parkway.Checking;
using Parkway.Support;

namespace Parkway;

/// <summary>
/// Faults after which a subgraph's best route between two nodes is too long, or gone.
/// None of the faults can be left out; there may be none at all.
/// </summary>
/// <typeparam name="TNode">The caller's node type.</typeparam>
/// <typeparam name="TColor">The caller's color type.</typeparam>
public sealed class Counterexample<TNode, TColor>
{
    internal Counterexample(
        Violation violation,
        IReadOnlyList<TNode> nodes,
        IReadOnlyList<GraphEdge<TNode>> edges,
        IReadOnlyList<TColor> colors)
    {
        FailedColors = [.. violation.Colors.Select(color => colors[color])];
        FailedNodes = [.. violation.Nodes.Select(node => nodes[node])];
        FailedEdges = [.. violation.Edges.Select(edge => edges[edge])];
        Edge = violation.Best.Name(nodes);
        Distance = violation.Distance;
        Allowed = violation.Allowed;
    }

    /// <summary>The colors that fail.</summary>
    public IReadOnlyList<TColor> FailedColors { get; }

    /// <summary>The single nodes that fail.</summary>
    public IReadOnlyList<TNode> FailedNodes { get; }

    /// <summary>The single edges that fail.</summary>
    public IReadOnlyList<GraphEdge<TNode>> FailedEdges { get; }

    /// <summary>
    /// An edge that survives the faults and is missing from the subgraph. Its endpoints are the pair. With slack or
    /// chosen pairs it stands for the graph's best surviving route, and has the index -1.
    /// </summary>
    public GraphEdge<TNode> Edge { get; }

    /// <summary>The length of the subgraph's best surviving route, or positive infinity if the pair is cut off.</summary>
    /// <remarks>In JSON, infinity is the string "Infinity".</remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double Distance { get; }

    /// <summary>The longest route allowed: what the guarantee makes of the weight of <see cref="Edge"/>.</summary>
    /// <remarks>In JSON, infinity is the string "Infinity".</remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double Allowed { get; }

    /// <summary>Gives the faults, the pair and its route, on one line.</summary>
    public override string ToString()
    {
        string down = Describe.Faults(FailedColors, FailedNodes, FailedEdges.Select(edge => edge.Index));
        string route = double.IsPositiveInfinity(Distance)
            ? "no route"
            : $"a route of {Describe.Number(Distance)} where {Describe.Number(Allowed)} is allowed";
        return $"with {down} down, {Describe.Pair(Edge.Source, Edge.Target)} has {route}";
    }
}
