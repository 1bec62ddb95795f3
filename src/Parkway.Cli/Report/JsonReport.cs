using System.Text.Json;
using Parkway.Cli.Terminal;

namespace Parkway.Cli.Report;

/// <summary>A whole report, for programs.</summary>
internal static class JsonReport
{
    private const int MaxBusiest = 20;

    /// <summary>Writes one object, which ends with the caller's own keys.</summary>
    public static void Write(Findings findings, Stream stream, Action<Utf8JsonWriter> more) =>
        JsonSummary.Write(new(stream, Stream.Null, IsTerminal: false), findings.Network, json =>
        {
            FailureReport<string, string> report = findings.Report;
            WriteSummary(json, findings);
            json.WriteSize("before", report.Before);
            json.WriteSize("after", report.After);
            json.WriteObjects("busiestNodes", findings.Busiest.Take(MaxBusiest), node =>
            {
                json.WriteString("node", findings.Graph.Nodes[node]);
                json.WriteNumber("degreeBefore", report.Before.Degrees[node]);
                json.WriteNumber("degreeAfter", report.After.Degrees[node]);
            });
            json.WriteObjects("failures", report.Failures, row => WriteFailure(json, findings.Naming, row));
            json.WriteObjects("keptEdges", report.Needs, need => WriteNeed(json, findings.Naming, need));
            more(json);
        });

    private static void WriteSummary(Utf8JsonWriter json, Findings findings)
    {
        FailureReport<string, string> report = findings.Report;
        json.WriteString("summary", findings.Headline("edge"));
        json.WriteNumber("kept", report.After.Edges);
        json.WriteGuarantee(findings.Options.Stretch, findings.Options.Faults, findings.Fail);
        json.WriteBoolean("valid", report.Verdict == Verdict.Valid);
        json.WriteString("verdict", Findings.NameOf(report.Verdict));
        json.WriteLength("worstStretch", findings.Worst.WorstStretch);
        json.WriteNumber("lowerBound", report.LowerBound.Edges);
        json.WriteNumber("irreplaceable", report.LowerBound.Irreplaceable.Count);
        json.WriteLength("aboveOptimum", report.AboveOptimum ?? double.PositiveInfinity);
        json.WriteBoolean("exhaustive", report.IsExhaustive);
        json.WriteNumber("omittedFailures", report.OmittedFailures);
        json.WriteStrings("coverage", findings.Coverage("edge"));
    }

    private static void WriteFailure(Utf8JsonWriter json, Naming naming, FailureImpact<string, string> row)
    {
        naming.Write(json, row.Failure);
        json.WriteLength("worstStretch", row.WorstStretch);
        json.WriteBoolean("exact", row.IsExact);
        json.WriteString("source", row.WorstPair?.Source);
        json.WriteString("target", row.WorstPair?.Target);
        json.WriteLength("distance", row.WorstPair is null ? double.PositiveInfinity : row.Distance);
        json.WriteLength("bestDistance", row.WorstPair?.Weight ?? double.PositiveInfinity);
        WriteGroup(json, "down", row.Down);
        WriteGroup(json, "cutOffInInput", row.CutOffInInput);
        WriteGroup(json, "cutOffBySubgraph", row.CutOffBySubgraph);
    }

    private static void WriteGroup(Utf8JsonWriter json, string key, NodeGroup<string> group)
    {
        json.WriteNumber(key, group.Count);
        json.WriteStrings($"{key}Nodes", group.Nodes);
    }

    private static void WriteNeed(Utf8JsonWriter json, Naming naming, EdgeNeed<string, string> need)
    {
        naming.Write(json, need.Edge);
        json.WriteString("need", Findings.NameOf(need.Need));
        if (need is not { Failure: { } failure, Pair: { } pair })
        {
            json.WriteNull("neededFor");
            return;
        }

        json.WriteStartObject("neededFor");
        naming.Write(json, failure);
        json.WriteString("source", pair.Source);
        json.WriteString("target", pair.Target);
        json.WriteNumber("weight", pair.Weight);
        json.WriteLength("distance", need.Distance);
        json.WriteEndObject();
    }
}
