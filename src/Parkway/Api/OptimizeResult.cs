using System.Text.Json.Serialization;
using Parkway.Solvers;
using Parkway.Support;

namespace Parkway;

/// <summary>
/// The cheapest design that <see cref="Spanner.Optimize"/> found, and how close it is to the optimum.
/// </summary>
/// <remarks>
/// Under caps there may be no design. Then <see cref="Design"/> is null, and <see cref="Status"/> says why. Without
/// caps there always is one, unless <see cref="OptimizeOptions.StopToken"/> came before the first, or a
/// <see cref="OptimizeOptions.Budget"/> connects the pairs but does not meet their own limits.
/// </remarks>
/// <typeparam name="TNode">The caller's node type.</typeparam>
/// <typeparam name="TColor">The caller's color type.</typeparam>
public sealed class OptimizeResult<TNode, TColor>
    where TNode : notnull
    where TColor : notnull
{
    private readonly Answer _answer;
    private readonly StatedGuarantee _guarantee;

    internal OptimizeResult(ColoredGraph<TNode, TColor> graph, Answer answer, StatedGuarantee guarantee)
    {
        _answer = answer;
        _guarantee = guarantee;
        if (answer.Edges is int[] edges)
        {
            double stretch = answer.Budget?.Stretch ?? guarantee.Stretch;
            var selection = new Selection(edges, stretch) { Existing = answer.Existing, CutsOff = answer.CutsOff };
            Design = new(graph, selection, guarantee);
            Cost = graph.Flat.TotalCost(edges);
            MaxDegree = new NetworkSize(graph.Flat, edges).Degrees.DefaultIfEmpty().Max();
        }

        if (answer.Conflict is not null)
        {
            Conflict = new(answer.Conflict, graph.Nodes, graph.Edges);
        }
    }

    /// <summary>Whether there is a design, and what is proved.</summary>
    public OptimizeStatus Status => Cost switch
    {
        double when _answer.CutsOff => OptimizeStatus.CutsOff,
        double => _answer.IsOptimal ? OptimizeStatus.Optimal : OptimizeStatus.Found,
        null => Conflict is null && !_answer.IsOverBudget ? OptimizeStatus.NotFound : OptimizeStatus.Impossible,
    };

    /// <summary>The chosen edges with their guarantee, or null if there is no design.</summary>
    public SpannerResult<TNode, TColor>? Design { get; }

    /// <summary>What the design costs, edges that had to stay included, or null if there is no design.</summary>
    public double? Cost { get; }

    /// <summary>No valid design within the same caps, and with the edges that must stay, costs less.</summary>
    /// <remarks>
    /// Under a budget it is about the stretch that was reached or, without one, about any stretch. It is infinite if
    /// the caps rule out every design. In JSON, that is the string "Infinity".
    /// </remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double LowerBound => _answer.LowerBound;

    /// <summary>The share by which the cost is above the bound: 0.05 is 5%. Null without a valid design.</summary>
    /// <remarks>It is infinite if the bound is 0 and the cost is not. In JSON, that is the string "Infinity".</remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double? Gap => Cost is double cost && !_answer.CutsOff ? Gaps.Between(cost, LowerBound) : null;

    /// <summary>The most edges that the design has at one node, or null if there is no design.</summary>
    public int? MaxDegree { get; }

    /// <summary>The reason if the caps make it <see cref="OptimizeStatus.Impossible"/>, and otherwise null.</summary>
    public DegreeConflict<TNode>? Conflict { get; }

    /// <summary>How the design differs from <see cref="OptimizeOptions.Previous"/>, or null without either.</summary>
    public DesignChanges? Changes => _answer.Changes;

    /// <summary>What <see cref="OptimizeOptions.Budget"/> has bought, or null without a budget or a design.</summary>
    public BudgetOutcome? Budget => _answer.Budget;

    /// <summary>Whether <see cref="OptimizeOptions.TimeLimit"/> ended the search.</summary>
    public bool TimeLimitReached => _answer.TimeLimitReached;

    /// <summary>Whether <see cref="OptimizeOptions.StopToken"/> ended the search.</summary>
    public bool Stopped => _answer.Stopped;

    /// <summary>Gives the design with its cost and the bound, or why there is none, on one line.</summary>
    public override string ToString() => Status switch
    {
        OptimizeStatus.Impossible when Conflict is null => $"no design within the budget exists for {_guarantee}",
        OptimizeStatus.Impossible => $"no design exists for {_guarantee}: {Conflict}",
        OptimizeStatus.NotFound => $"no design found for {_guarantee}",
        OptimizeStatus.CutsOff => $"{Design}: {Budget}",
        OptimizeStatus.Optimal when Budget is not null => $"{Design}, the lowest stretch within the budget",
        _ when Budget is not null =>
            $"{Design}, where the budget buys no stretch below {Describe.Number(Budget.StretchBound)}",
        OptimizeStatus.Optimal => $"{Design}, at the optimal cost of {Describe.Number(Cost!.Value)}",
        _ => $"{Design}, at a cost of {Describe.Number(Cost!.Value)} where none is below {Describe.Number(LowerBound)}",
    };
}
