using System.Text.Json;
using Parkway.Formats.Reports;

namespace Parkway.Formats.Page;

/// <summary>What a page says of all that a guarantee does not cover.</summary>
/// <param name="findings">The report.</param>
/// <param name="elements">The page's numbers.</param>
internal sealed class PageExposure(Findings findings, PageElements elements)
{
    private const int MaxWeakPoints = 2_000;
    private const int MaxLoads = 10;

    private readonly Exposure<string, string> _exposure = findings.Report.Exposure;

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject("exposure");
        WriteSentences(json);
        WriteExactness(json);
        WriteLengths(json);
        json.WriteNumber("cutOffNodes", _exposure.CutOffInAnyDesign.Count);
        json.WriteNumber("meanHops", _exposure.MeanHops);
        json.WriteNumber("maxHops", _exposure.MaxHops);
        json.WriteNumber("bridgeCount", _exposure.Bridges.Count);
        json.WriteNumber("cutNodeCount", _exposure.CutNodes.Count);
        WriteWeakPoints(json, "bridges", _exposure.Bridges, WriteEdge);
        WriteWeakPoints(json, "cutNodes", _exposure.CutNodes, WriteNode);
        WriteLoads(json, "links", _exposure.EdgeLoads, WriteEdge);
        WriteLoads(json, "relays", _exposure.NodeLoads, WriteNode);
        json.WriteEndObject();

        void WriteEdge(GraphEdge<string> edge) => json.WriteNumber("edge", elements.Edge(edge.Index));

        void WriteNode(string node) => json.WriteNumber("node", elements.Node(node));
    }

    private static void WriteWeakPoints<T>(
        Utf8JsonWriter json, string key, IEnumerable<WeakPoint<T>> points, Action<T> writeElement) =>
        json.WriteObjects(key, points.Take(MaxWeakPoints), point =>
        {
            writeElement(point.Element);
            json.WriteNumber("share", point.Share);
            json.WriteBoolean("avoidable", point.IsAvoidable);
            json.WriteBoolean("splitsInput", point.SplitsInput);
        });

    private static void WriteLoads<T>(
        Utf8JsonWriter json, string key, IEnumerable<Load<T>> loads, Action<T> writeElement) =>
        json.WriteObjects(key, loads.Take(MaxLoads), load =>
        {
            writeElement(load.Element);
            json.WriteNumber("share", load.Share);
        });

    private void WriteSentences(Utf8JsonWriter json)
    {
        var caveats = new Caveats(findings, "link");
        json.WriteString("assumption", Caveats.Assumption);
        json.WriteString("remedy", findings.Report.IsAudit ? caveats.Remedy() : null);
        json.WriteObjects("caveats", caveats.List(), caveat =>
        {
            json.WriteString("topic", caveat.Topic);
            json.WriteString("text", caveat.Text);
            json.WriteBoolean("alarming", caveat.IsAlarming);
        });
    }

    private void WriteExactness(Utf8JsonWriter json)
    {
        json.WriteBoolean("exactShares", _exposure.FollowedShare == 1);
        json.WriteNumber("sampledShare", _exposure.SampledShare);
        json.WriteBoolean("exact", _exposure.IsExact);
        json.WriteBoolean("exactCutOffs", _exposure.HasExactCutOffs);
        json.WriteBoolean("exactRows", _exposure.HasExactRows);
        json.WriteBoolean("exactSlowdown", _exposure.HasExactSlowdown);
        json.WriteBoolean("exactGains", _exposure.HasExactGains);
        json.WriteBoolean("exactSplits", _exposure.HasExactSplits);
    }

    private void WriteLengths(Utf8JsonWriter json)
    {
        if (_exposure.Slowest is { } slowest)
        {
            json.WriteStartObject("slowest");
            WriteWithFaults(slowest);
            json.WriteEndObject();
        }

        json.WriteObjects("detours", _exposure.Detours, WriteWithFaults);
        json.WriteBands("bands", _exposure.AddedLengths);

        void WriteWithFaults(Detour<string, string> detour)
        {
            elements.WriteFaults(json, detour.Failure);
            elements.WriteDetour(json, detour);
        }
    }
}
