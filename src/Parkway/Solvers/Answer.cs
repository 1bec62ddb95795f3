using Parkway.Cuts;

namespace Parkway.Solvers;

/// <summary>What a search for the cheapest design ended with, by number.</summary>
/// <param name="Edges">The best valid design in input order, or null if there is none.</param>
/// <param name="LowerBound">No valid design costs less.</param>
/// <param name="Conflict">Why no design can exist, if that was proved.</param>
internal sealed record Answer(int[]? Edges, double LowerBound, CapConflict? Conflict)
{
    /// <summary>How many of the edges had to stay.</summary>
    public int Existing { get; init; }

    public DesignChanges? Changes { get; init; }

    public BudgetOutcome? Budget { get; init; }

    public bool IsOptimal { get; init; }

    public bool TimeLimitReached { get; init; }

    public bool Stopped { get; init; }
}
