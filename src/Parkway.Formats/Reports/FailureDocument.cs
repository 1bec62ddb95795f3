using System.Text.Json;

namespace Parkway.Formats.Reports;

/// <summary>What each failure does to a subgraph. As a table, it is the one that was chosen.</summary>
internal sealed class FailureDocument(Findings findings, ReportTable table) : TableDocument
{
    public Findings Findings => findings;

    public override IEnumerable<string> Summary() => FailureText.Summary(findings);

    public override IEnumerable<string> Lines() => [.. Summary(), "", .. FailureText.Table(findings)];

    public override void WriteKeys(Utf8JsonWriter json) => FailureJson.WriteKeys(json, findings);

    public override void WriteRows(CsvTable csv) => FailureCsv.Write(findings, table, csv);
}
