namespace Parkway.Local.Levels;

/// <summary>A path in the spanner from some vertex, its stem, to a center: all that a decision needs of it.</summary>
/// <param name="Center">The vertex where the path ends.</param>
/// <param name="Weight">The sum of its edges' weights.</param>
/// <param name="Risks">What can cut it, but for the stem's own risks, which take down any edge that it serves.</param>
internal sealed record ParkPath(int Center, double Weight, int[] Risks)
{
    /// <summary>The center's color, which only the paper's algorithm for vertex colors records; otherwise −1.</summary>
    public int CenterColor { get; init; } = -1;
}

/// <summary>
/// The paths that go with a postponed edge from one endpoint to the next level's centers. Whatever
/// faults spare the edge also spare one of them: the paper's invariant I2. It never changes.
/// </summary>
internal sealed record Park(ParkPath[] Paths)
{
    /// <summary>For a scored park, the colors I in whose link it is full, without the stem's own. Every path has them.</summary>
    public int[] Link { get; init; } = [];

    /// <summary>The park of a vertex that is itself a center: the path without edges.</summary>
    public static Park At(int vertex) => new([new(vertex, 0, [])]);
}
