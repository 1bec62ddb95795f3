namespace Parkway.Formats.Reports;

/// <summary>One of a failure report's tables, for a spreadsheet.</summary>
internal static class FailureCsv
{
    private static readonly string[] TightestHeader =
        ["tightestSource", "tightestTarget", "tightestDistance", "tightestBestDistance", "tightestAllowed"];

    private static readonly string[] SlowdownHeader =
        ["worstSlowdown", "slowestSource", "slowestTarget", "slowestDistance", "healthyDistance", "lengthenedShare"];

    public static void Write(Findings findings, ReportTable table, CsvTable csv)
    {
        Action<Findings, CsvTable> write = table switch
        {
            ReportTable.Failures => WriteFailures,
            ReportTable.Edges => findings.Report.IsAudit ? WriteAuditedEdges : WriteEdges,
            _ => WriteNodes,
        };
        write(findings, csv);
    }

    private static void WriteFailures(Findings findings, CsvTable csv)
    {
        object?[] header =
        [
            "faults", "faultCount", "worstStretch", "source", "target", "distance", "bestDistance",
            "down", "cutOffInInput", "cutOffBySubgraph",
            "downNodes", "cutOffInInputNodes", "cutOffBySubgraphNodes", "exact", "exhaustive",
        ];
        csv.Row([.. header, .. findings.IsByPairs ? TightestHeader : [], .. SlowdownHeader]);
        foreach (FailureImpact<string, string> row in findings.Report.Failures)
        {
            GraphEdge<string>? pair = row.WorstPair;
            bool exhaustive = row.Failure.Count switch
            {
                0 => true,
                1 => findings.Report.OmittedFailures == 0,
                _ => findings.Report.IsExhaustive,
            };
            object?[] cells =
            [
                findings.Names.Faults(row.Failure), row.Failure.Count, row.WorstStretch, pair?.Source, pair?.Target,
                pair is null ? null : row.Distance, pair?.Weight,
                row.Down.Count, row.CutOffInInput.Count, row.CutOffBySubgraph.Count,
                row.Down.Nodes, row.CutOffInInput.Nodes, row.CutOffBySubgraph.Nodes, row.IsExact, exhaustive,
            ];
            csv.Row([.. cells, .. findings.IsByPairs ? TightestCells(row.Tightest) : [], .. SlowdownCells(row)]);
        }
    }

    private static object?[] SlowdownCells(FailureImpact<string, string> row)
    {
        Detour<string, string>? route = row.Slowest;
        return [row.WorstSlowdown, route?.Source, route?.Target, route?.Distance, route?.Baseline, row.LengthenedShare];
    }

    /// <summary>Gives an element's cells under "load" and "routesLost".</summary>
    private static Func<T, object?[]> Reliance<T>(IReadOnlyList<Load<T>> loads, IReadOnlyList<WeakPoint<T>> weakPoints)
        where T : notnull
    {
        Dictionary<T, double> carried = loads.ToDictionary(load => load.Element, load => load.Share);
        Dictionary<T, double> lost = weakPoints.ToDictionary(point => point.Element, point => point.Share);
        return element => [carried.GetValueOrDefault(element), lost.GetValueOrDefault(element)];
    }

    private static object?[] TightestCells(PairDistance<string>? pair) =>
        [pair?.Source, pair?.Target, pair?.Distance, pair?.BestDistance, pair?.Allowed];

    private static void WriteEdges(Findings findings, CsvTable csv)
    {
        object?[] header =
        [
            "source", "target", "weight", "colors", "need", "faults",
            "pairSource", "pairTarget", "distanceWithout", "pairWeight", "load", "routesLost",
        ];
        header = findings.Costs is null ? header : [.. header, "cost"];
        csv.Row(findings.IsByPairs ? [.. header, "allowed"] : header);
        var reliance = Reliance(findings.Report.Exposure.EdgeLoads, findings.Report.Exposure.Bridges);
        foreach (EdgeNeed<string, string> need in findings.Report.Needs)
        {
            var (edge, pair) = (need.Edge, need.Pair);
            object?[] cells =
            [
                edge.Source, edge.Target, edge.Weight, findings.Graph.GetEdgeColors(edge.Index), Findings.NameOf(need.Need),
                findings.Names.Faults(need.Failure ?? new()),
                pair?.Source, pair?.Target, pair is null ? null : need.Distance, pair?.Weight, .. reliance(edge),
            ];
            cells = findings.Costs is double[] costs ? [.. cells, costs[edge.Index]] : cells;
            csv.Row(findings.IsByPairs ? [.. cells, pair is null ? null : findings.Allowed(pair.Value)] : cells);
        }
    }

    private static void WriteAuditedEdges(Findings findings, CsvTable csv)
    {
        object?[] header = ["source", "target", "weight", "colors", "load", "routesLost"];
        csv.Row(findings.Costs is null ? header : [.. header, "cost"]);
        var reliance = Reliance(findings.Report.Exposure.EdgeLoads, findings.Report.Exposure.Bridges);
        foreach (int index in findings.Report.Edges)
        {
            GraphEdge<string> edge = findings.Graph.Edges[index];
            object?[] cells =
                [edge.Source, edge.Target, edge.Weight, findings.Graph.GetEdgeColors(index), .. reliance(edge)];
            csv.Row(findings.Costs is double[] costs ? [.. cells, costs[index]] : cells);
        }
    }

    private static void WriteNodes(Findings findings, CsvTable csv)
    {
        csv.Row("node", "label", "colors", "degreeBefore", "degreeAfter", "load", "routesLost");
        FailureReport<string, string> report = findings.Report;
        var reliance = Reliance(report.Exposure.NodeLoads, report.Exposure.CutNodes);
        foreach (int node in findings.Busiest)
        {
            string id = findings.Graph.Nodes[node];
            object?[] names = [id, findings.Network.Labels?[node], findings.Graph.GetNodeColors(id)];
            csv.Row([.. names, report.Before.Degrees[node], report.After.Degrees[node], .. reliance(id)]);
        }
    }
}
