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
        json.WriteGuarantee(search.Guarantee, options.Budget is null ? options.Stretch : result.Budget?.Stretch);
        json.WriteNumber("seed", options.Seed);
        json.WriteBoolean("timeLimitReached", result.TimeLimitReached);
        json.WriteBoolean("interrupted", search.Interrupted);
        WriteFigure(json, "existing", design?.Edges.Count - design?.Added);
        WriteFigure(json, "added", result.Changes?.Added.Count ?? design?.Added);
        if (options.Previous is not null)
        {
            WriteChanges(json, result.Changes, search.GoneLinks);
        }

        if (options.Budget is double budget)
        {
            WriteBudget(json, budget, result.Budget);
        }

        json.WriteString("reason", design is null ? NoDesign.Reason(search) : null);
        WriteConflict(json, search.Network.Graph, result.Conflict);
    }

    private static void WriteChanges(Utf8JsonWriter json, DesignChanges? changes, int gone)
    {
        WriteFigure(json, "removed", changes?.Removed.Count + gone);
        json.WriteNumber("gone", gone);
        WriteFigure(json, "changeCost", changes?.ChangeCost);
        WriteFigure(json, "total", changes?.Total);
        WriteFigure(json, "totalLowerBound", changes?.LowerBound);
        json.WriteBoolean("totalOptimal", changes?.IsOptimal == true);
    }

    private static void WriteBudget(Utf8JsonWriter json, double budget, BudgetOutcome? outcome)
    {
        json.WriteNumber("budget", budget);
        WriteFigure(json, "spent", outcome?.Spent);
        json.WriteLimit("stretchBound", outcome?.StretchBound);
        WriteFigure(json, "cutOffCases", outcome?.CutOffCases);
        json.WriteBoolean("cutOffCasesEstimated", outcome?.IsEstimate == true);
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
