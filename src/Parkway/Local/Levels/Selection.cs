namespace Parkway;

/// <summary>What an algorithm chose, by number.</summary>
/// <param name="Kept">The kept edges, ascending.</param>
/// <param name="Stretch">The stretch that holds.</param>
internal sealed record Selection(int[] Kept, double Stretch)
{
    public LevelStatistics? Levels { get; init; }

    public int KeptAtWorkLimit { get; init; }

    public bool TimeLimitReached { get; init; }

    /// <summary>How many of the kept edges had to stay.</summary>
    public int Existing { get; init; }

    public int Pruned { get; init; }

    /// <summary>Whether the time limit ended the pruning.</summary>
    public bool PruningStopped { get; init; }

    public bool IsMinimal { get; init; }

    /// <summary>Whether the edges keep no guarantee at all, not even connectivity.</summary>
    public bool CutsOff { get; init; }
}
