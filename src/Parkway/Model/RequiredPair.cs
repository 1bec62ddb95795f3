using System.Text.Json.Serialization;
using Parkway.Support;

namespace Parkway;

/// <summary>Two nodes that need a route, for <see cref="GuaranteeOptions.Pairs"/>.</summary>
/// <remarks><see cref="ColoredGraph{TNode, TColor}.GetPair"/> makes one from the nodes themselves.</remarks>
public sealed record RequiredPair
{
    /// <summary>Names two nodes by their positions in <see cref="ColoredGraph{TNode, TColor}.Nodes"/>.</summary>
    /// <param name="source">Where the route starts. The order matters only in a directed graph.</param>
    /// <param name="target">Where it ends.</param>
    /// <param name="limit">The longest route allowed, or null for the stretch and the slack.</param>
    /// <exception cref="ArgumentOutOfRangeException">A value is negative or not a number.</exception>
    public RequiredPair(int source, int target, double? limit = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(source);
        ArgumentOutOfRangeException.ThrowIfNegative(target);
        if (limit is not (null or >= 0))
        {
            throw new ArgumentOutOfRangeException(nameof(limit), limit, "A limit is a number from 0.");
        }

        Source = source;
        Target = target;
        Limit = limit;
    }

    /// <summary>The position of the node where the route starts.</summary>
    public int Source { get; }

    /// <summary>The position of the node where it ends.</summary>
    public int Target { get; }

    /// <summary>
    /// The longest route allowed, or null for the stretch and the slack. Under faults that leave the whole graph no
    /// route this short, its best route is the limit. Positive infinity asks only for some route.
    /// </summary>
    /// <remarks>In JSON, infinity is the string "Infinity".</remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double? Limit { get; }

    /// <summary>Gives the two positions and any limit, on one line.</summary>
    public override string ToString() => Describe.Pair($"node {Source}", $"node {Target}") + Limit switch
    {
        null => "",
        double.PositiveInfinity => " at any length",
        double limit => $" within {Describe.Number(limit)}",
    };
}
