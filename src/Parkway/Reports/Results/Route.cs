using System.Text.Json.Serialization;
using Parkway.Reports.Results;
using Parkway.Support;

namespace Parkway;

/// <summary>A path between two nodes.</summary>
/// <typeparam name="TNode">The caller's node type.</typeparam>
/// <typeparam name="TColor">The caller's color type.</typeparam>
public sealed class Route<TNode, TColor>
{
    internal Route(TNode[] nodes, GraphEdge<TNode>[] edges, TColor[] colors, double distance) =>
        (Nodes, Edges, Colors, Distance) = (nodes, edges, colors, distance);

    /// <summary>The nodes from start to end.</summary>
    public IReadOnlyList<TNode> Nodes { get; }

    /// <summary>The edges from start to end, each with its endpoints as the graph has them.</summary>
    public IReadOnlyList<GraphEdge<TNode>> Edges { get; }

    /// <summary>The distinct colors of those nodes and edges, in the order met.</summary>
    public IReadOnlyList<TColor> Colors { get; }

    /// <summary>The sum of the weights.</summary>
    public double Distance { get; }

    /// <summary>Gives the nodes, the length and the number of hops, on one line.</summary>
    public override string ToString() =>
        $"{Describe.List(Nodes, " - ")} (length {Describe.Number(Distance)}, {Describe.Count(Edges.Count, "hop")})";
}

/// <summary>What <see cref="Planner.Route"/> found: the subgraph's best surviving route, and the whole graph's.</summary>
/// <typeparam name="TNode">The caller's node type.</typeparam>
/// <typeparam name="TColor">The caller's color type.</typeparam>
public sealed class RouteComparison<TNode, TColor>
{
    internal RouteComparison(Route<TNode, TColor>? kept, Route<TNode, TColor>? best, RouteQuery<TNode, TColor> query)
    {
        Kept = kept;
        Best = best;
        Query = query;
    }

    /// <summary>The best route in the subgraph, or null if none survives.</summary>
    public Route<TNode, TColor>? Kept { get; }

    /// <summary>The best route in the whole graph, or null if none survives.</summary>
    public Route<TNode, TColor>? Best { get; }

    internal RouteQuery<TNode, TColor> Query { get; }

    /// <summary>How many times longer the first is: positive infinity if only the second exists, and 1 if neither does.</summary>
    /// <remarks>In JSON, infinity is the string "Infinity".</remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double Stretch => Kept?.Distance == Best?.Distance ? 1 : Kept?.Distance / Best?.Distance ?? double.PositiveInfinity;

    /// <summary>Gives the subgraph's route and how it compares, on one line.</summary>
    public override string ToString() => (Kept, Best) switch
    {
        (_, null) => "no route, even in the whole graph",
        (null, _) => $"no route, where the whole graph has {Best}",
        _ => $"{Kept}, at stretch {Describe.Number(Stretch)}",
    };
}
