using System.Text.Json;
using Parkway.Formats.Writers;

namespace Parkway.Formats.Reports;

/// <summary>What each failure does to a subgraph. As a table, it is the one that was chosen.</summary>
internal sealed class FailureDocument(Findings findings, ReportTable table) : TableDocument
{
    public Findings Findings => findings;

    public FailureDocument With(LinkChanges changes) => new(findings with { Changes = changes }, table);

    public override IEnumerable<string> Summary() =>
        findings.Report.IsAudit ? AuditText.Summary(findings) : FailureText.Summary(findings);

    public override IEnumerable<string> Lines() => findings.Report.IsAudit
        ? [.. Summary(), .. AuditText.Tables(findings)]
        : [.. Summary(), "", .. FailureText.Table(findings)];

    public override void WriteKeys(Utf8JsonWriter json) => FailureJson.WriteKeys(json, findings);

    public override void WriteRows(CsvTable csv) => FailureCsv.Write(findings, table, csv);
}
