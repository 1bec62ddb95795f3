using System.Text.Json.Serialization;
using Parkway.Support;

namespace Parkway;

/// <summary>How far apart two nodes are under some failure, and how far they may be.</summary>
/// <typeparam name="TNode">The caller's node type.</typeparam>
public sealed class PairDistance<TNode>
{
    internal PairDistance(GraphEdge<TNode> best, double distance, double allowed)
    {
        Source = best.Source;
        Target = best.Target;
        BestDistance = best.Weight;
        Distance = distance;
        Allowed = allowed;
    }

    /// <summary>Where the route starts.</summary>
    public TNode Source { get; }

    /// <summary>Where it ends.</summary>
    public TNode Target { get; }

    /// <summary>The length of the subgraph's best route, or positive infinity if it has none.</summary>
    /// <remarks>In JSON, infinity is the string "Infinity".</remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double Distance { get; }

    /// <summary>The length of the whole graph's best route.</summary>
    public double BestDistance { get; }

    /// <summary>The longest route that the guarantee allows.</summary>
    /// <remarks>In JSON, infinity is the string "Infinity".</remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double Allowed { get; }

    /// <summary>Gives the pair, its route and its limit, on one line.</summary>
    public override string ToString() =>
        $"{Describe.Pair(Source, Target)} is {Describe.Number(Distance)} where {Describe.Number(Allowed)} is allowed";
}
