using Parkway.Formats.Messages;

namespace Parkway.Formats.Networks;

/// <summary>How a network was read, so that a user can see a misreading before relying on the result.</summary>
internal sealed class ReadReport
{
    public string? SourceColumn { get; set; }

    public string? TargetColumn { get; set; }

    public string? WeightColumn { get; set; }

    /// <summary>The unit that all weights have, if they name one.</summary>
    public string? WeightUnit { get; set; }

    /// <summary>The column of the prices, if they have their own.</summary>
    public string? CostColumn { get; set; }

    /// <summary>The unit that all costs have, such as a currency sign, if they name one.</summary>
    public string? CostUnit { get; set; }

    /// <summary>The columns that the distances come from, if weights are distances.</summary>
    public string[] CoordinateColumns { get; set; } = [];

    public string[] EdgeColorColumns { get; set; } = [];

    public string? NodeIdColumn { get; set; }

    public string[] NodeColorColumns { get; set; } = [];

    /// <summary>The input's edges, after merging and without loops.</summary>
    public long Edges { get; set; }

    public long SelfLoops { get; set; }

    /// <summary>Pairs of opposite rows that became one edge.</summary>
    public long MergedPairs { get; set; }

    /// <summary>The merged pairs whose rows had different prices.</summary>
    public long PriceConflicts { get; set; }

    public long SkippedRows { get; set; }

    /// <summary>Edges without a color of their own.</summary>
    public long UncoloredEdges { get; set; }

    public int UncoloredNodes { get; set; }

    /// <summary>Facts that a user may want to know.</summary>
    public List<Message> Notes { get; } = [];

    /// <summary>Signs that the files may not mean what was read.</summary>
    public List<Message> Warnings { get; } = [];

    /// <summary>Adds a note about a file that a caller may read more than once.</summary>
    public void NoteOnce(Message note) => AddOnce(Notes, note);

    /// <summary>Adds a warning about a file that a caller may read more than once.</summary>
    public void WarnOnce(Message warning) => AddOnce(Warnings, warning);

    private static void AddOnce(List<Message> remarks, Message remark)
    {
        if (!remarks.Exists(known => known.For(Audience.Library) == remark.For(Audience.Library)))
        {
            remarks.Add(remark);
        }
    }
}
