using System.Text.Json.Serialization;
using Parkway.Support;

namespace Parkway;

/// <summary>Where <see cref="Spanner.Optimize"/> stands.</summary>
/// <remarks>
/// Costs have no surcharges. With <see cref="OptimizeOptions.Previous"/> or a <see cref="OptimizeOptions.Budget"/>,
/// a better design may thus cost more than the one before.
/// </remarks>
public sealed class OptimizeProgress
{
    internal OptimizeProgress(double? cost, double lowerBound, double? share)
    {
        Cost = cost;
        LowerBound = lowerBound;
        Share = share;
    }

    /// <summary>The cost of the best valid design so far, or null while there is none.</summary>
    public double? Cost { get; }

    /// <summary>Under a budget, the stretch of that design, which the bound is about. Otherwise null.</summary>
    /// <remarks>In JSON, infinity is the string "Infinity".</remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double? Stretch { get; internal init; }

    /// <summary>No valid design costs less.</summary>
    public double LowerBound { get; }

    /// <summary>The share by which <see cref="Cost"/> is above the bound, or null while there is no design.</summary>
    /// <remarks>It is infinite while the bound is 0. In JSON, that is the string "Infinity".</remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double? Gap => Cost is double cost ? Gaps.Between(cost, LowerBound) : null;

    /// <summary>The share of the steps or the time that is used, from 0 to 1, or null if neither is limited.</summary>
    public double? Share { get; }

    /// <summary>Gives the cost and the bound, on one line.</summary>
    public override string ToString() =>
        (Stretch is double stretch ? $"stretch {Describe.Number(stretch)}, " : "")
        + $"{(Cost is double cost ? $"cost {Describe.Number(cost)}" : "no design yet")}, "
        + $"at least {Describe.Number(LowerBound)}";
}
