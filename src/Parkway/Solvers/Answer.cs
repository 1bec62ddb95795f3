using Parkway.Cuts;

namespace Parkway.Solvers;

/// <summary>What a search for the cheapest design ended with, by number.</summary>
/// <param name="Edges">The best design in input order, or null if there is none.</param>
/// <param name="LowerBound">No valid design costs less.</param>
/// <param name="Conflict">Why no design can exist, if that was proved.</param>
internal sealed record Answer(int[]? Edges, double LowerBound, CapConflict? Conflict)
{
    /// <summary>How many of the edges had to stay.</summary>
    public int Existing { get; init; }

    public DesignChanges? Changes { get; init; }

    public BudgetOutcome? Budget { get; init; }

    public bool IsOptimal { get; init; }

    /// <summary>Whether there is no design because it is proved that none is within the budget.</summary>
    public bool IsOverBudget { get; init; }

    /// <summary>Whether the edges keep no guarantee, since the budget did not buy one.</summary>
    public bool CutsOff => Budget is { Stretch: null };

    public bool TimeLimitReached { get; init; }

    public bool Stopped { get; init; }

    /// <summary>What a standing has arrived at.</summary>
    /// <exception cref="InvalidOperationException">It contradicts itself.</exception>
    public static Answer Of(Standing standing)
    {
        if (standing.IsContradictory)
        {
            throw FailedCheck();
        }

        double bound = standing.Conflict is null ? standing.Bound : double.PositiveInfinity;
        return new(standing.Edges, bound, standing.Conflict)
        {
            IsOptimal = standing.IsOptimal,
            Existing = standing.Limits.Kept.Length,
        };
    }

    public static InvalidOperationException FailedCheck() =>
        new("The optimizer failed its last check. This is a bug in Parkway.");
}
