using System.Text.Json;
using Parkway.Formats.Reports;

namespace Parkway.Cli.Results;

/// <summary>What <c>optimize</c> tells programs. Every outcome has all keys, with null for what it lacks.</summary>
internal static class OptimizeJson
{
    public static void WriteKeys(Utf8JsonWriter json, FinishedSearch search)
    {
        var (options, result) = (search.Options, search.Result);
        SpannerResult<string, string>? design = result.Design;
        json.WriteString("status", JsonNamingPolicy.CamelCase.ConvertName(result.Status.ToString()));
        WriteFigure(json, "kept", design?.Edges.Count);
        WriteFigure(json, "cost", result.Cost);
        WriteFigure(json, "lowerBound", result.LowerBound);
        WriteFigure(json, "gap", result.Gap);
        json.WriteBoolean("optimal", result.Status == OptimizeStatus.Optimal);
        WriteFigure(json, "maxDegree", result.MaxDegree);
        json.WriteGuarantee(options.GuaranteeIn(search.Network.Graph.Flat));
        json.WriteNumber("seed", options.Seed);
        json.WriteBoolean("timeLimitReached", result.TimeLimitReached);
        json.WriteBoolean("interrupted", search.Interrupted);
        WriteFigure(json, "existing", design?.Edges.Count - design?.Added);
        WriteFigure(json, "added", design?.Added);
        json.WriteString("reason", design is null ? NoDesign.Reason(search) : null);
        WriteConflict(json, search.Network.Graph, result.Conflict);
    }

    private static void WriteConflict(
        Utf8JsonWriter json, ColoredGraph<string, string> graph, DegreeConflict<string>? conflict)
    {
        if (conflict is null)
        {
            json.WriteNull("conflict");
            return;
        }

        json.WriteStartObject("conflict");
        json.WriteStrings("nodes", conflict.Nodes);
        WriteFigure(json, "cap", conflict.Cap);
        WriteFigure(json, "needed", conflict.Cap is null ? null : conflict.Needed);
        json.WriteObjects("edges", conflict.Edges, edge => json.WriteEdge(graph, edge));
        json.WriteEndObject();
    }

    private static void WriteFigure(Utf8JsonWriter json, string key, double? figure) =>
        json.WriteLength(key, figure ?? double.PositiveInfinity);
}
