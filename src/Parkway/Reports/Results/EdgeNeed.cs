using System.Text.Json.Serialization;
using Parkway.Support;

namespace Parkway;

/// <summary>Whether a subgraph needs one of its edges.</summary>
public enum Need
{
    /// <summary>No failure was found to need it, but the effort ran out before a proof.</summary>
    Undecided = 0,

    /// <summary>No failure needs it: it alone can go. Two such edges may stand in for each other.</summary>
    Spare = 1,

    /// <summary>Some failure needs it in this subgraph.</summary>
    Needed = 2,

    /// <summary>Some failure needs it in every subgraph.</summary>
    Irreplaceable = 3,
}

/// <summary>Why one edge of a subgraph stays.</summary>
/// <typeparam name="TNode">The caller's node type.</typeparam>
/// <typeparam name="TColor">The caller's color type.</typeparam>
public sealed class EdgeNeed<TNode, TColor>
{
    internal EdgeNeed(GraphEdge<TNode> edge, Need need) => (Edge, Need) = (edge, need);

    /// <summary>The edge.</summary>
    public GraphEdge<TNode> Edge { get; }

    /// <summary>Whether it is needed.</summary>
    public Need Need { get; }

    /// <summary>A failure that needs the edge, or null if there is none. None of its faults can be left out; it may have none.</summary>
    public Failure<TNode, TColor>? Failure { get; internal init; }

    /// <summary>A surviving edge of the graph, often the same, whose ends are then within the stretch only thanks to this one.</summary>
    public GraphEdge<TNode>? Pair { get; internal init; }

    /// <summary>That pair's distance without the edge: positive infinity if it is cut apart, and 0 if there is no pair.</summary>
    /// <remarks>In JSON, infinity is the string "Infinity".</remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double Distance { get; internal init; }

    /// <summary>Gives the edge, whether it is needed and for what, on one line.</summary>
    public override string ToString()
    {
        string ends = Describe.Pair(Edge.Source, Edge.Target);
        string edge = $"{ends} (edge {Describe.Name(Edge.Index)}, weight {Describe.Number(Edge.Weight)})";
        if (Pair is not { } pair)
        {
            return $"{edge}: {Need}";
        }

        return $"{edge}: {Need} for {Describe.Pair(pair.Source, pair.Target)} with {Failure} down";
    }
}
