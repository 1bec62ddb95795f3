namespace Parkway.Formats.Options;

/// <summary>The sizes past which a file is refused, so that a damaged or hostile one cannot exhaust memory or the disk.</summary>
internal static class Limits
{
    /// <summary>The bytes of a line of a table, or of one name, value or element of another format.</summary>
    public const int Line = 1 << 24;

    /// <summary>The cells of one row.</summary>
    public const int Cells = 1 << 18;

    /// <summary>The levels of brackets or elements within each other.</summary>
    public const int Depth = 100;

    public const int ColorsPerElement = 10_000;

    /// <summary>The distinct attribute names of a graph file's edges, and those of its nodes.</summary>
    public const int Attributes = 2_000;

    /// <summary>The nodes that a header may declare beyond the two that each of its edges could touch.</summary>
    public const int SpareNodes = 1_000_000;

    /// <summary>The nodes, and the edges, that a header may declare at all.</summary>
    public const int Declared = 1_000_000_000;

    /// <summary>What an edge that a DOT statement implies counts toward <see cref="Expansion"/>.</summary>
    public const int BytesPerElement = 256;

    public const string ExpansionRule = "256 MiB and 200 times its size";

    /// <summary>The most bytes that a file of this size may unpack or expand to.</summary>
    public static long Expansion(long size) => Math.Max(1 << 28, 200 * size);
}
