using System.Text.Json;
using Parkway.Formats.Networks;

namespace Parkway.Formats.Reports;

/// <summary>Writes the one JSON object that every answer is.</summary>
internal static class JsonSummary
{
    /// <summary>Writes an object with the keys that describe the network, and then the caller's own.</summary>
    public static void Write(Stream stream, Network network, Action<Utf8JsonWriter> keys)
    {
        using (var json = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            WriteNetwork(json, network);
            keys(json);
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
    }

    private static void WriteNetwork(Utf8JsonWriter json, Network network)
    {
        ReadReport report = network.Report;
        json.WriteNumber("nodes", network.Graph.Nodes.Count);
        json.WriteNumber("edges", report.Edges);
        json.WriteNumber("colors", network.Graph.Colors.Count);
        json.WriteString("format", Wording.Formats[(int)network.Input.Format]);
        json.WriteStartObject("columns");
        json.WriteString("source", report.SourceColumn);
        json.WriteString("target", report.TargetColumn);
        json.WriteString("weight", report.WeightColumn);
        if (network.Graph.HasCosts)
        {
            json.WriteString("cost", report.CostColumn ?? report.WeightColumn);
        }

        json.WriteStrings("edgeColors", report.EdgeColorColumns);
        json.WriteString("nodeId", report.NodeIdColumn);
        json.WriteStrings("nodeColors", report.NodeColorColumns);
        json.WriteStrings("coordinates", report.CoordinateColumns);
        json.WriteEndObject();
        json.WriteString("unit", report.WeightUnit);
        if (network.Graph.HasCosts)
        {
            json.WriteString("costUnit", report.CostUnit);
        }

        json.WriteNumber("mergedPairs", report.MergedPairs);
        json.WriteNumber("selfLoops", report.SelfLoops);
        json.WriteNumber("skippedRows", report.SkippedRows);
        json.WriteNumber("uncoloredEdges", report.UncoloredEdges);
        json.WriteNumber("uncoloredNodes", report.UncoloredNodes);
        json.WriteStrings("notes", report.Notes.ConvertAll(network.Spell));
        json.WriteStrings("warnings", report.Warnings.ConvertAll(network.Spell));
    }
}
