namespace Parkway;

/// <summary>How <see cref="Spanner.Optimize"/> ended.</summary>
public enum OptimizeStatus
{
    /// <summary>No design within the caps was found before the search ended. One may still exist.</summary>
    NotFound = 0,

    /// <summary>It is proved that no design within the caps exists.</summary>
    Impossible = 1,

    /// <summary>The design is valid, and a cheaper one may exist.</summary>
    Found = 2,

    /// <summary>The design is valid, and none is cheaper by more than one part in a billion.</summary>
    Optimal = 3,

    /// <summary>
    /// The design is within <see cref="OptimizeOptions.Budget"/>, but keeps no guarantee: some faults cut pairs off.
    /// </summary>
    CutsOff = 4,
}
