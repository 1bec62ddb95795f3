using System.Text.Json.Serialization;
using Parkway.Support;

namespace Parkway;

/// <summary>The price of one guarantee, from <see cref="Planner.Sweep"/>.</summary>
/// <typeparam name="TNode">The caller's node type.</typeparam>
/// <typeparam name="TColor">The caller's color type.</typeparam>
public sealed class SweepPoint<TNode, TColor>
    where TNode : notnull
    where TColor : notnull
{
    internal SweepPoint(double stretch, SpannerResult<TNode, TColor> spanner) =>
        (Stretch, Spanner, Weight) = (stretch, spanner, spanner.Edges.Sum(edge => edge.Weight));

    /// <summary>The stretch that was asked for.</summary>
    /// <remarks>In JSON, infinity is the string "Infinity".</remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double Stretch { get; }

    /// <summary>The number of faults that was asked for.</summary>
    public int Faults => Spanner.Faults;

    /// <summary>The number of edges kept.</summary>
    public int Edges => Spanner.Edges.Count;

    /// <summary>The sum of their weights.</summary>
    public double Weight { get; }

    /// <summary>The spanner itself.</summary>
    public SpannerResult<TNode, TColor> Spanner { get; }

    /// <summary>Gives the price and the guarantee that was asked for, on one line.</summary>
    public override string ToString() =>
        $"{Describe.Count(Edges, "edge")} of total weight {Describe.Number(Weight)}, "
        + $"for {Spanner.Guarantee with { Stretch = Stretch }}";
}
