namespace Parkway.Formats;

/// <summary>A format in which a <see cref="ReportWriter"/> writes.</summary>
public enum ReportFormat
{
    /// <summary>One JSON object, with the keys that describe the input and then the report's own.</summary>
    Json,

    /// <summary>A table with commas between its cells.</summary>
    Csv,

    /// <summary>A table with tabs between its cells.</summary>
    Tsv,

    /// <summary>One interactive page that works offline.</summary>
    Html,
}
