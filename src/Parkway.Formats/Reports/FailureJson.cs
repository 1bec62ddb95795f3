using System.Text.Json;

namespace Parkway.Formats.Reports;

/// <summary>A whole failure report, for programs.</summary>
internal static class FailureJson
{
    private const int MaxBusiest = 20;

    public static void WriteKeys(Utf8JsonWriter json, Findings findings)
    {
        FailureReport<string, string> report = findings.Report;
        WriteSummary(json, findings);
        json.WriteSize("before", report.Before, withCost: findings.Costs is not null);
        json.WriteSize("after", report.After, withCost: findings.Costs is not null);
        json.WriteObjects("busiestNodes", findings.Busiest.Take(MaxBusiest), node =>
        {
            json.WriteString("node", findings.Graph.Nodes[node]);
            json.WriteNumber("degreeBefore", report.Before.Degrees[node]);
            json.WriteNumber("degreeAfter", report.After.Degrees[node]);
        });
        json.WriteObjects("failures", report.Failures, row => WriteImpact(json, findings, row));
        json.WriteObjects("keptEdges", report.Needs, need => WriteNeed(json, findings, need));
    }

    private static void WriteSummary(Utf8JsonWriter json, Findings findings)
    {
        FailureReport<string, string> report = findings.Report;
        json.WriteString("summary", findings.Headline("edge"));
        json.WriteNumber("kept", report.After.Edges);
        json.WriteGuarantee(report.Guarantee);
        json.WriteBoolean("valid", report.Verdict == Verdict.Valid);
        json.WriteString("verdict", Findings.NameOf(report.Verdict));
        json.WriteLength("worstStretch", findings.Worst.WorstStretch);
        json.WriteNumber("lowerBound", report.LowerBound.Cost);
        if (findings.Costs is not null)
        {
            json.WriteNumber("lowerBoundEdges", report.LowerBound.Edges);
            json.WriteNumber("cost", report.After.Cost);
        }

        json.WriteNumber("irreplaceable", report.LowerBound.Irreplaceable.Count);
        json.WriteLength("aboveOptimum", report.AboveOptimum ?? double.PositiveInfinity);
        json.WriteBoolean("exhaustive", report.IsExhaustive);
        json.WriteNumber("omittedFailures", report.OmittedFailures);
        json.WriteStrings("coverage", findings.Coverage("edge"));
    }

    private static void WriteImpact(Utf8JsonWriter json, Findings findings, FailureImpact<string, string> row)
    {
        WriteFaults(json, findings, row.Failure);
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

        WriteGroup(json, "down", row.Down);
        WriteGroup(json, "cutOffInInput", row.CutOffInInput);
        WriteGroup(json, "cutOffBySubgraph", row.CutOffBySubgraph);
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

    private static void WriteFaults(Utf8JsonWriter json, Findings findings, Failure<string, string> failure)
    {
        json.WriteStrings("faults", findings.Names.Faults(failure));
        json.WriteFaultsByKind(findings.Graph, failure);
    }

    private static void WriteGroup(Utf8JsonWriter json, string key, NodeGroup<string> group)
    {
        json.WriteNumber(key, group.Count);
        json.WriteStrings($"{key}Nodes", group.Nodes);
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
        WriteFaults(json, findings, failure);
        json.WritePair(pair);
        json.WriteLength("distance", need.Distance);
        if (findings.IsByPairs)
        {
            json.WriteLength("allowed", findings.Allowed(pair));
        }

        json.WriteEndObject();
    }
}
