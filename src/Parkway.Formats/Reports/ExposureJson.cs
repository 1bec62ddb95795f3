using System.Text.Json;

namespace Parkway.Formats.Reports;

/// <summary>The keys of a failure report that tell what its guarantee does not cover.</summary>
internal sealed class ExposureJson(Utf8JsonWriter json, Findings findings)
{
    private const int MaxBusiest = 20;

    private readonly Exposure<string, string> _exposure = findings.Report.Exposure;

    public void WriteFigures()
    {
        json.WriteLength("worstSlowdown", _exposure.WorstSlowdown);
        json.WriteNumber("failuresThatCutOff", _exposure.FailuresThatCutOff);
        json.WriteLength("worstExtra", _exposure.WorstExtra);
        json.WriteNumber("meanHops", _exposure.MeanHops);
        json.WriteNumber("maxHops", _exposure.MaxHops);
        json.WriteNumber("maxNodeLoad", _exposure.NodeLoads is [var node, ..] ? node.Share : 0);
        json.WriteNumber("maxEdgeLoad", _exposure.EdgeLoads is [var edge, ..] ? edge.Share : 0);
        json.WriteNumber("bridges", _exposure.Bridges.Count);
        json.WriteNumber("cutNodes", _exposure.CutNodes.Count);
        json.WriteNumber("unconnectedShare", _exposure.UnconnectedShare);
        json.WriteBoolean("sampled", !_exposure.IsExact);
        json.WriteNumber("sampledShare", _exposure.SampledShare);
        IEnumerable<Caveat> caveats = new Caveats(findings, "edge").List();
        json.WriteStrings("notCovered", [.. caveats.Select(caveat => caveat.Line), Caveats.Assumption]);
    }

    public void WriteLists()
    {
        json.WriteGroup("cutOffInAnyDesign", _exposure.CutOffInAnyDesign);
        WriteSlowest(_exposure.Slowest, withFaults: true);
        json.WriteObjects("detours", _exposure.Detours, route => WriteDetour(route, withFaults: true));
        json.WriteBands("addedLengths", _exposure.AddedLengths);
        WriteLoads("nodeLoads", _exposure.NodeLoads, WriteNode);
        WriteLoads("edgeLoads", _exposure.EdgeLoads, WriteEdge);
        WriteWeakPoints("splittingEdges", _exposure.Bridges, WriteEdge);
        WriteWeakPoints("splittingNodes", _exposure.CutNodes, WriteNode);
    }

    /// <summary>Writes what one failure does to the subgraph's own routes into the open object.</summary>
    public void WriteSlowdown(FailureImpact<string, string> row)
    {
        json.WriteLength("worstSlowdown", row.WorstSlowdown);
        WriteSlowest(row.Slowest, withFaults: false);
        json.WriteNumber("lengthenedShare", row.LengthenedShare);
        json.WriteNumber("lostShare", row.LostShare);
    }

    private void WriteSlowest(Detour<string, string>? route, bool withFaults)
    {
        if (route is null)
        {
            json.WriteNull("slowest");
            return;
        }

        json.WriteStartObject("slowest");
        WriteDetour(route, withFaults);
        json.WriteEndObject();
    }

    private void WriteDetour(Detour<string, string> route, bool withFaults)
    {
        if (withFaults)
        {
            json.WriteFaults(findings, route.Failure);
        }

        json.WriteString("source", route.Source);
        json.WriteString("target", route.Target);
        json.WriteNumber("distance", route.Distance);
        json.WriteNumber("baseline", route.Baseline);
    }

    private void WriteLoads<T>(string key, IReadOnlyList<Load<T>> loads, Action<T> writeElement) =>
        json.WriteObjects(key, loads.Take(MaxBusiest), load =>
        {
            writeElement(load.Element);
            json.WriteNumber("load", load.Share);
        });

    private void WriteWeakPoints<T>(string key, IReadOnlyList<WeakPoint<T>> points, Action<T> writeElement) =>
        json.WriteObjects(key, points, point =>
        {
            writeElement(point.Element);
            json.WriteNumber("routesLost", point.Share);
            json.WriteBoolean("avoidable", point.IsAvoidable);
        });

    private void WriteNode(string node) => json.WriteString("node", node);

    private void WriteEdge(GraphEdge<string> edge) => json.WriteEdge(findings.Graph, edge);
}
