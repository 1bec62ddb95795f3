using System.Text.Json;
using Parkway.Formats.Messages;
using Parkway.Formats.Networks;

namespace Parkway.Cli.Terminal;

/// <summary>Writes the one JSON object of <c>--json</c>.</summary>
internal static class JsonSummary
{
    /// <summary>Writes an object with the keys that describe the network, if there is one, and then the command's own.</summary>
    public static void Write(Streams streams, Network? network, Action<Utf8JsonWriter> keys)
    {
        using (var json = new Utf8JsonWriter(streams.Output, new() { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            if (network is not null)
            {
                WriteNetwork(json, network);
            }

            keys(json);
            json.WriteEndObject();
        }

        streams.Output.Write("\n"u8);
    }

    public static void WriteGuarantee(this Utf8JsonWriter json, double stretch, int faults, FaultKinds fail)
    {
        // JSON has no infinite number, so that stretch is spelled as the option takes it.
        if (double.IsFinite(stretch))
        {
            json.WriteNumber("stretch", stretch);
        }
        else
        {
            json.WriteString("stretch", "inf");
        }

        json.WriteNumber("faults", faults);
        json.WriteStrings("fail", Wording.Kinds(fail, plural: true));
    }

    /// <summary>Writes a length, or null for an infinite one.</summary>
    public static void WriteLength(this Utf8JsonWriter json, string key, double length)
    {
        if (double.IsFinite(length))
        {
            json.WriteNumber(key, length);
        }
        else
        {
            json.WriteNull(key);
        }
    }

    public static void WriteSeconds(this Utf8JsonWriter json, params ReadOnlySpan<(string Stage, double Seconds)> stages)
    {
        json.WriteStartObject("seconds");
        foreach (var (stage, seconds) in stages)
        {
            json.WriteNumber(stage, Math.Round(seconds, 6));
        }

        json.WriteEndObject();
    }

    public static void WriteStrings(this Utf8JsonWriter json, string key, IEnumerable<string> values)
    {
        json.WriteStartArray(key);
        foreach (string value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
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
        json.WriteStrings("edgeColors", report.EdgeColorColumns);
        json.WriteString("nodeId", report.NodeIdColumn);
        json.WriteStrings("nodeColors", report.NodeColorColumns);
        json.WriteStrings("coordinates", report.CoordinateColumns);
        json.WriteEndObject();
        json.WriteString("unit", report.WeightUnit);
        json.WriteNumber("mergedPairs", report.MergedPairs);
        json.WriteNumber("selfLoops", report.SelfLoops);
        json.WriteNumber("skippedRows", report.SkippedRows);
        json.WriteNumber("uncoloredEdges", report.UncoloredEdges);
        json.WriteNumber("uncoloredNodes", report.UncoloredNodes);
        json.WriteStrings("notes", report.Notes.ConvertAll(note => note.For(Audience.CommandLine)));
        json.WriteStrings("warnings", report.Warnings.ConvertAll(warning => warning.For(Audience.CommandLine)));
    }
}
