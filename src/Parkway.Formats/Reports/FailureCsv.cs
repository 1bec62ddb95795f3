namespace Parkway.Formats.Reports;

/// <summary>One of a failure report's tables, for a spreadsheet.</summary>
internal static class FailureCsv
{
    private static readonly string[] TightestHeader =
        ["tightestSource", "tightestTarget", "tightestDistance", "tightestBestDistance", "tightestAllowed"];

    public static void Write(Findings findings, ReportTable table, CsvTable csv)
    {
        // An audit has no stretches, reasons or smaller degrees to list.
        Action<Findings, CsvTable> write = (table, findings.Report.IsAudit) switch
        {
            (ReportTable.Slowdowns, _) or (ReportTable.Failures, true) => ExposureCsv.WriteSlowdowns,
            (ReportTable.EdgeLoads, _) or (ReportTable.Edges, true) => ExposureCsv.WriteEdgeLoads,
            (ReportTable.NodeLoads, _) or (ReportTable.Nodes, true) => ExposureCsv.WriteNodeLoads,
            (ReportTable.Failures, _) => WriteFailures,
            (ReportTable.Edges, _) => WriteEdges,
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
        csv.Row(findings.IsByPairs ? [.. header, .. TightestHeader] : header);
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
            csv.Row(findings.IsByPairs ? [.. cells, .. TightestCells(row.Tightest)] : cells);
        }
    }

    private static object?[] TightestCells(PairDistance<string>? pair) =>
        [pair?.Source, pair?.Target, pair?.Distance, pair?.BestDistance, pair?.Allowed];

    private static void WriteEdges(Findings findings, CsvTable csv)
    {
        object?[] header =
        [
            "source", "target", "weight", "colors", "need", "faults",
            "pairSource", "pairTarget", "distanceWithout", "pairWeight",
        ];
        header = findings.Costs is null ? header : [.. header, "cost"];
        csv.Row(findings.IsByPairs ? [.. header, "allowed"] : header);
        foreach (EdgeNeed<string, string> need in findings.Report.Needs)
        {
            var (edge, pair) = (need.Edge, need.Pair);
            object?[] cells =
            [
                edge.Source, edge.Target, edge.Weight, findings.Graph.GetEdgeColors(edge.Index), Findings.NameOf(need.Need),
                findings.Names.Faults(need.Failure ?? new()),
                pair?.Source, pair?.Target, pair is null ? null : need.Distance, pair?.Weight,
            ];
            cells = findings.Costs is double[] costs ? [.. cells, costs[edge.Index]] : cells;
            csv.Row(findings.IsByPairs ? [.. cells, pair is null ? null : findings.Allowed(pair.Value)] : cells);
        }
    }

    private static void WriteNodes(Findings findings, CsvTable csv)
    {
        csv.Row("node", "label", "colors", "degreeBefore", "degreeAfter");
        foreach (int node in findings.Busiest)
        {
            string id = findings.Graph.Nodes[node];
            csv.Row(id, findings.Network.Labels?[node], findings.Graph.GetNodeColors(id), findings.Report.Before.Degrees[node], findings.Report.After.Degrees[node]);
        }
    }
}
