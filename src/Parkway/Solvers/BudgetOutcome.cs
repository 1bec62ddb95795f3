using System.Text.Json.Serialization;
using Parkway.Support;

namespace Parkway;

/// <summary>What <see cref="OptimizeOptions.Budget"/> has bought.</summary>
public sealed class BudgetOutcome
{
    internal BudgetOutcome()
    {
    }

    /// <summary>What the edges outside <see cref="OptimizeOptions.Keep"/> cost.</summary>
    public double Spent { get; internal init; }

    /// <summary>The lowest stretch at which the design is valid, or null if some faults cut pairs off.</summary>
    /// <remarks>In JSON, infinity is the string "Infinity".</remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double? Stretch { get; internal init; }

    /// <summary>
    /// No design within the budget has a lower stretch. It is infinite if none of them has a finite one.
    /// </summary>
    /// <remarks>In JSON, infinity is the string "Infinity".</remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double StretchBound { get; internal init; } = 1;

    /// <summary>
    /// In how many cases the graph has a route and the design has none. A case is a required pair under one set of
    /// faults that the guarantee allows, the empty set included.
    /// </summary>
    public double CutOffCases { get; internal init; }

    /// <summary>Whether the sets of faults were too many, so that <see cref="CutOffCases"/> is an estimate.</summary>
    public bool IsEstimate { get; internal init; }

    /// <summary>Gives the spending and what it has bought, on one line.</summary>
    public override string ToString()
    {
        string about = IsEstimate ? "about " : "";
        string bought = Stretch is double stretch
            ? $"a stretch of {Describe.Number(stretch)}"
            : $"a design that cuts off {about}{Describe.Number(CutOffCases)} cases";
        return $"{Describe.Number(Spent)} spent on {bought}";
    }
}
