namespace Parkway.Formats;

/// <summary>What to make of the rows <c>a,b</c> and <c>b,a</c> when they have the same colors.</summary>
internal enum Symmetrize
{
    Min,
    Mean,
    Max,

    /// <summary>They are two parallel edges.</summary>
    None,
}

/// <summary>How to read a network. A column is a header in any letter case, or a position from 1; null means guess.</summary>
internal sealed record ReadOptions
{
    /// <summary>In place of a column: use none.</summary>
    public const string NoColumn = "none";

    public string? Source { get; init; }

    public string? Target { get; init; }

    public string? Weight { get; init; }

    public IReadOnlyList<string> EdgeColors { get; init; } = [];

    /// <summary>The path of a node table.</summary>
    public string? Nodes { get; init; }

    public string? NodeId { get; init; }

    public IReadOnlyList<string> NodeColors { get; init; } = [];

    /// <summary>The path of a membership table.</summary>
    public string? Groups { get; init; }

    public Symmetrize Symmetrize { get; init; }

    public bool SkipInvalid { get; init; }

    /// <summary>The main input's delimiter; null to detect it.</summary>
    public byte? Delimiter { get; init; }

    /// <summary>Whether the main input has a header; null to detect it.</summary>
    public bool? Header { get; init; }

    /// <summary>The most threads to use; 0 means one per core.</summary>
    public int Threads { get; init; }

    /// <summary>Color columns are guessed only when no option speaks of colors.</summary>
    public bool GuessColors => EdgeColors.Count == 0 && NodeColors.Count == 0 && Groups is null;

    public static bool IsNone(string? column) => NoColumn.Equals(column, StringComparison.OrdinalIgnoreCase);
}
