using System.Text.Json;

namespace Parkway.Formats.Reports;

/// <summary>Something to tell about a network, as text and as JSON.</summary>
internal abstract class Document
{
    /// <summary>The whole text.</summary>
    public abstract IEnumerable<string> Lines();

    /// <summary>The text without its details.</summary>
    public virtual IEnumerable<string> Summary() => Lines();

    /// <summary>Writes the keys that follow those of the network.</summary>
    public abstract void WriteKeys(Utf8JsonWriter json);
}

/// <summary>A document that is also a table for a spreadsheet.</summary>
internal abstract class TableDocument : Document
{
    public abstract void WriteRows(CsvTable csv);
}
