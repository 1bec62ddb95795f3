using System.Text.Json;
using Parkway.Formats.Writers;

namespace Parkway.Formats.Reports;

/// <summary>A whole failure report, for programs.</summary>
internal static class FailureJson
{
    private const int MaxBusiest = 20;

    public static void WriteKeys(Utf8JsonWriter json, Findings findings)
    {
        FailureReport<string, string> report = findings.Report;
        var exposure = new ExposureJson(json, findings);
        json.WriteString("summary", findings.Headline("edge"));
        json.WriteBoolean("audit", report.IsAudit);
        json.WriteNumber("kept", report.After.Edges);
        Action<Utf8JsonWriter, Findings> writeTerms = report.IsAudit ? WriteScope : WriteVerdict;
        writeTerms(json, findings);
        if (findings.Costs is not null)
        {
            json.WriteNumber("cost", report.After.Cost);
        }

        exposure.WriteFigures();
        json.WriteNumber("omittedFailures", report.OmittedFailures);
        json.WriteStrings("coverage", findings.Coverage("edge"));
        WriteChanges(json, findings);
        json.WriteSize("before", report.Before, withCost: findings.Costs is not null);
        json.WriteSize("after", report.After, withCost: findings.Costs is not null);
        json.WriteObjects("busiestNodes", findings.Busiest.Take(MaxBusiest), node =>
        {
            json.WriteString("node", findings.Graph.Nodes[node]);
            json.WriteNumber("degreeBefore", report.Before.Degrees[node]);
            json.WriteNumber("degreeAfter", report.After.Degrees[node]);
        });
        exposure.WriteLists();
        json.WriteObjects("failures", report.Failures, row =>
        {
            WriteImpact(json, findings, row);
            exposure.WriteSlowdown(row);
        });
        if (!report.IsAudit)
        {
            json.WriteObjects("keptEdges", report.Needs, need => WriteNeed(json, findings, need));
        }
    }

    /// <summary>An audit has no guarantee, only the faults and the pairs that it looked at.</summary>
    private static void WriteScope(Utf8JsonWriter json, Findings findings) =>
        json.WriteGuarantee(findings.Report.Guarantee, stretch: null);

    private static void WriteVerdict(Utf8JsonWriter json, Findings findings)
    {
        FailureReport<string, string> report = findings.Report;
        json.WriteGuarantee(report.Guarantee);
        json.WriteBoolean("valid", report.Verdict == Verdict.Valid);
        json.WriteString("verdict", Findings.NameOf(report.Verdict));
        json.WriteLength("worstStretch", findings.Worst.WorstStretch);
        json.WriteNumber("lowerBound", report.LowerBound.Cost);
        if (findings.Costs is not null)
        {
            json.WriteNumber("lowerBoundEdges", report.LowerBound.Edges);
        }

        json.WriteNumber("irreplaceable", report.LowerBound.Irreplaceable.Count);
        json.WriteLength("aboveOptimum", report.AboveOptimum ?? double.PositiveInfinity);
        json.WriteBoolean("exhaustive", report.IsExhaustive);
    }

    private static void WriteChanges(Utf8JsonWriter json, Findings findings)
    {
        if (findings.Changes is not LinkChanges changes)
        {
            return;
        }

        json.WriteNumber("added", changes.Added.Length);
        json.WriteNumber("removed", changes.Removed.Length + changes.Gone.Length);
        json.WriteObjects("addedEdges", changes.Added, WriteEdge);
        json.WriteObjects("removedEdges", changes.Removed, WriteEdge);
        json.WriteObjects("goneEdges", changes.Gone, link =>
        {
            json.WriteString("source", link.Source);
            json.WriteString("target", link.Target);
        });

        void WriteEdge(int edge) => json.WriteEdge(findings.Graph, findings.Graph.Edges[edge]);
    }

    private static void WriteImpact(Utf8JsonWriter json, Findings findings, FailureImpact<string, string> row)
    {
        json.WriteFaults(findings, row.Failure);
        json.WriteLength("worstStretch", row.WorstStretch);
        json.WriteBoolean("exact", row.IsExact);
        json.WriteString("source", row.WorstPair?.Source);
        json.WriteString("target", row.WorstPair?.Target);
        json.WriteLength("distance", row.WorstPair is null ? double.PositiveInfinity : row.Distance);
        json.WriteLength("bestDistance", row.WorstPair?.Weight ?? double.PositiveInfinity);
        if (findings.IsByPairs)
        {
            WriteTightest(json, row.Tightest);
        }

        json.WriteGroup("down", row.Down);
        json.WriteGroup("cutOffInInput", row.CutOffInInput);
        json.WriteGroup("cutOffBySubgraph", row.CutOffBySubgraph);
    }

    private static void WriteTightest(Utf8JsonWriter json, PairDistance<string>? pair)
    {
        if (pair is null)
        {
            json.WriteNull("tightest");
            return;
        }

        json.WriteStartObject("tightest");
        json.WriteString("source", pair.Source);
        json.WriteString("target", pair.Target);
        json.WriteLength("distance", pair.Distance);
        json.WriteLength("bestDistance", pair.BestDistance);
        json.WriteLength("allowed", pair.Allowed);
        json.WriteEndObject();
    }

    private static void WriteNeed(Utf8JsonWriter json, Findings findings, EdgeNeed<string, string> need)
    {
        json.WriteEdge(findings.Graph, need.Edge);
        if (findings.Costs is double[] costs)
        {
            json.WriteNumber("cost", costs[need.Edge.Index]);
        }

        json.WriteString("need", Findings.NameOf(need.Need));
        if (need is not { Failure: { } failure, Pair: { } pair })
        {
            json.WriteNull("neededFor");
            return;
        }

        json.WriteStartObject("neededFor");
        json.WriteFaults(findings, failure);
        json.WritePair(pair);
        json.WriteLength("distance", need.Distance);
        if (findings.IsByPairs)
        {
            json.WriteLength("allowed", findings.Allowed(pair));
        }

        json.WriteEndObject();
    }
}
