namespace Parkway;

/// <summary>How <see cref="Spanner.Optimize"/> ended.</summary>
public enum OptimizeStatus
{
    /// <summary>No design within the limits was found before the search ended. One may still exist.</summary>
    NotFound = 0,

    /// <summary>It is proved that no design within the caps and the budget exists.</summary>
    Impossible = 1,

    /// <summary>The design is valid, and a cheaper one may exist, or under a budget one of lower stretch.</summary>
    Found = 2,

    /// <summary>The design is valid, and none is cheaper by more than one part in a billion.</summary>
    /// <remarks>Under a budget, none within it has a stretch that is lower by over one part in a million.</remarks>
    Optimal = 3,

    /// <summary>
    /// The design is within <see cref="OptimizeOptions.Budget"/>, but keeps no guarantee: some faults cut pairs off.
    /// </summary>
    CutsOff = 4,
}
