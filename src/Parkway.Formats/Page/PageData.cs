using System.Text.Json;
using Parkway.Formats.Messages;
using Parkway.Formats.Networks;
using Parkway.Formats.Reports;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Page;

/// <summary>What a report's script reads, in the numbers of <see cref="PageElements"/>. Null is infinity.</summary>
internal sealed class PageData
{
    private const int MaxBusiest = 10;

    private readonly Findings _findings;
    private readonly PageElements _elements;
    private readonly PageRows _rows;

    public PageData(Findings findings, CancellationToken cancellation)
    {
        _findings = findings;
        _elements = new(findings, cancellation);
        _rows = new(findings, _elements);
    }

    public bool IsMap => _elements.Placement.Geographic;

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        WriteSummary(json);
        WriteDrawing(json);
        if (!_findings.Report.IsAudit)
        {
            WriteVerdict(json);
        }

        _rows.Write(json);
        new PageExposure(_findings, _elements).Write(json);
        PageChanges.Write(json, _findings, _elements);
        _elements.Write(json);
        json.WriteEndObject();
    }

    private void WriteSummary(Utf8JsonWriter json)
    {
        var (report, read) = (_findings.Report, _findings.Network.Report);
        ColorNoun noun = ColorNoun.Of(_findings.Network);
        json.WriteBoolean("audit", report.IsAudit);
        json.WriteString("input", Path.GetFileName(_findings.Network.Table.Name));
        json.WriteString("subgraph", _findings.Subgraph);
        noun.Write(json);
        json.WriteNumber("faults", report.Faults);
        json.WriteStrings("fail", StatedGuarantee.Kinds(_findings.Fail, plural: true));
        PageRequirements.Write(json, report.Guarantee, _elements.Drawn.HasAllKept);
        json.WriteBoolean("byPairs", _findings.IsByPairs);
        json.WriteStrings("colorColumns", [.. read.EdgeColorColumns, .. read.NodeColorColumns]);
        json.WriteString("weightColumn", read.WeightColumn);
        json.WriteString("unit", read.WeightUnit);
        json.WriteNumber("nodeCount", report.Graph.NodeCount);
        json.WriteNumber("colorCount", report.Graph.ColorCount);
        WriteCosts(json);
        json.WriteSize("before", report.Before, withCost: _findings.Costs is not null);
        json.WriteSize("after", report.After, withCost: _findings.Costs is not null);
        json.WriteStrings("coverage", [.. _findings.Coverage("link"), .. _rows.LeftOut()]);
        json.WriteStrings("reading", Reading().Select(noun.RewordFact));
    }

    private void WriteDrawing(Utf8JsonWriter json)
    {
        DrawnPart drawn = _elements.Drawn;
        json.WriteStrings("drawingNotes", new[] { drawn.Note, _elements.Placement.Note }.OfType<string>());
        json.WriteBoolean("hasAllKept", drawn.HasAllKept);
        json.WriteBoolean("hasDropped", drawn.HasDropped);
        json.WriteBoolean("geographic", IsMap);
    }

    /// <summary>How a design fares against its guarantee and against the optimum. An audit has neither.</summary>
    private void WriteVerdict(Utf8JsonWriter json)
    {
        FailureReport<string, string> report = _findings.Report;
        json.WriteString("verdict", Findings.NameOf(report.Verdict));
        json.WriteString("guarantee", ColorNoun.Of(_findings.Network).Reword(_findings.Guarantee("link")));
        json.WriteLength("stretch", report.Stretch);
        json.WriteNumber("lowerBound", report.LowerBound.Edges);
        json.WriteString("aboveOptimum", _findings.Gap is double share ? Figures.AtMost(share) : null);
        json.WriteBoolean("exhaustive", report.IsExhaustive);
        json.WriteNumbers("needCounts", Enum.GetValues<Need>().Select(_findings.CountOf));
        json.WriteNumbers("busiest", _findings.Busiest.Take(MaxBusiest).Select(_elements.Node));
    }

    private void WriteCosts(Utf8JsonWriter json)
    {
        if (_findings.Costs is null)
        {
            return;
        }

        ReadReport? read = _findings.HasOwnCosts ? _findings.Network.Report : null;
        json.WriteString("costUnit", read?.CostUnit);
        json.WriteStartObject("costs");
        json.WriteString("column", read?.CostColumn);
        json.WriteString("lowerBound", Figures.AtLeast(_findings.Report.LowerBound.Cost));
        json.WriteEndObject();
    }

    /// <summary>How the input was read, without the advice and the folders that concern only its owner.</summary>
    private List<string> Reading()
    {
        Network network = _findings.Network;
        List<string> facts = ReadingSummary.Facts(network);
        if (network.Groups?.Name is string groups)
        {
            facts = facts.ConvertAll(fact => fact.Replace(groups, Path.GetFileName(groups), StringComparison.Ordinal));
        }

        if (network.Report.SkippedRows > 0)
        {
            facts.Add($"Skipped {Count(network.Report.SkippedRows, "unusable row")} of the input.");
        }

        return facts;
    }
}
