namespace Parkway.Formats.Reports;

/// <summary>The tables of what a guarantee does not cover, for a spreadsheet.</summary>
internal static class ExposureCsv
{
    public static void WriteSlowdowns(Findings findings, CsvTable csv)
    {
        csv.Row(
            "faults", "faultCount", "worstSlowdown", "source", "target", "distance", "healthyDistance",
            "lengthenedShare", "lostShare", "down", "cutOffInInput", "cutOffBySubgraph",
            "downNodes", "cutOffInInputNodes", "cutOffBySubgraphNodes", "exact");
        foreach (FailureImpact<string, string> row in findings.Report.Failures)
        {
            Detour<string, string>? route = row.Slowest;
            csv.Row(
                findings.Names.Faults(row.Failure), row.Failure.Count, row.WorstSlowdown,
                route?.Source, route?.Target, route?.Distance, route?.Baseline, row.LengthenedShare, row.LostShare,
                row.Down.Count, row.CutOffInInput.Count, row.CutOffBySubgraph.Count,
                row.Down.Nodes, row.CutOffInInput.Nodes, row.CutOffBySubgraph.Nodes,
                findings.Report.Exposure.HasExactRows);
        }
    }

    public static void WriteEdgeLoads(Findings findings, CsvTable csv)
    {
        Exposure<string, string> exposure = findings.Report.Exposure;
        IEnumerable<GraphEdge<string>> edges = findings.Report.Edges.Select(edge => findings.Graph.Edges[edge]);
        csv.Row("source", "target", "weight", "colors", "load", "routesLost");
        foreach (var (edge, load, lost) in BusiestFirst(edges, exposure.EdgeLoads, exposure.Bridges))
        {
            csv.Row(edge.Source, edge.Target, edge.Weight, findings.Graph.GetEdgeColors(edge.Index), load, lost);
        }
    }

    public static void WriteNodeLoads(Findings findings, CsvTable csv)
    {
        Exposure<string, string> exposure = findings.Report.Exposure;
        csv.Row("node", "label", "colors", "load", "routesLost");
        foreach (var (node, load, lost) in BusiestFirst(findings.Graph.Nodes, exposure.NodeLoads, exposure.CutNodes))
        {
            csv.Row(node, findings.Network.LabelOf(node), findings.Graph.GetNodeColors(node), load, lost);
        }
    }

    private static IEnumerable<(T Element, double Load, double Lost)> BusiestFirst<T>(
        IEnumerable<T> elements, IReadOnlyList<Load<T>> loads, IReadOnlyList<WeakPoint<T>> weakPoints)
        where T : notnull
    {
        Dictionary<T, double> carried = loads.ToDictionary(load => load.Element, load => load.Share);
        Dictionary<T, double> lost = weakPoints.ToDictionary(point => point.Element, point => point.Share);
        return from element in elements
               let load = carried.GetValueOrDefault(element)
               orderby load descending
               select (element, load, lost.GetValueOrDefault(element));
    }
}
