using Parkway.Formats.Networks;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Reports;

/// <summary>Tells how a network was read.</summary>
internal static class ReadingSummary
{
    /// <summary>What was read, the <see cref="Facts"/>, and then the notes and the warnings.</summary>
    public static List<string> Lines(Network network)
    {
        var (graph, report) = (network.Graph, network.Report);
        List<string> lines =
        [
            $"Read {Count(report.Edges, "edge")} among {Count(graph.Nodes.Count, "node")}, "
                + $"with {Count(graph.Colors.Count, "color")}, from {network.Table.Name}.",
        ];
        lines.AddRange(Facts(network).ConvertAll(fact => $"  {fact}"));
        lines.AddRange(report.Notes.ConvertAll(note => $"  {network.Spell(note)}"));
        lines.AddRange(report.Warnings.ConvertAll(warning => $"warning: {network.Spell(warning)}"));
        return lines;
    }

    /// <summary>Which columns were used, and what was merged, left out or has no color.</summary>
    public static List<string> Facts(Network network)
    {
        ReadReport report = network.Report;
        List<string> facts = [];
        if (report.SourceColumn is not null || network.Options.Complete)
        {
            facts.Add($"Columns: {Columns(network)}.");
        }

        if (report.MergedPairs > 0)
        {
            string taken = network.Options.Symmetrize switch
            {
                Symmetrize.Min => "lower",
                Symmetrize.Max => "higher",
                _ => "mean",
            };
            facts.Add($"Merged {Count(report.MergedPairs, "pair")} of opposite rows, taking the {taken} weight.");
        }

        if (report.SelfLoops > 0)
        {
            facts.Add($"Left out {Count(report.SelfLoops, "self loop")}.");
        }

        if (report.UncoloredEdges > 0 && report.UncoloredEdges < report.Edges)
        {
            facts.Add($"Edges without a color of their own: {Number(report.UncoloredEdges)}. "
                + "No color fails them directly.");
        }

        if (report.UncoloredNodes > 0 && report.UncoloredNodes < network.Graph.Nodes.Count)
        {
            facts.Add($"Nodes without a color: {Number(report.UncoloredNodes)}. No color fails them.");
        }

        return facts;
    }

    private static string Columns(Network network)
    {
        ReadReport report = network.Report;
        string ends = network.Options.Complete
            ? $"an edge for every pair of {Quote(report.NodeIdColumn!)}"
            : $"source {Quote(report.SourceColumn!)}, target {Quote(report.TargetColumn!)}";
        string weight = report switch
        {
            { CoordinateColumns.Length: > 0 } => $"weight the distance by {List(report.CoordinateColumns)}",
            { WeightColumn: string column } => $"weight {Quote(column)}",
            _ => "every weight 1",
        };
        List<string> parts = [ends, report.WeightUnit is string unit ? $"{weight} in {Printable(unit)}" : weight];
        if (report.CostColumn is string cost)
        {
            parts.Add($"cost {Quote(cost)}{(report.CostUnit is string currency ? $" in {Printable(currency)}" : "")}");
        }
        else if (network.Graph.HasCosts)
        {
            parts.Add("cost the weight");
        }

        if (report.EdgeColorColumns.Length > 0)
        {
            parts.Add($"edge colors {List(report.EdgeColorColumns)}");
        }

        if (report.NodeColorColumns.Length > 0)
        {
            parts.Add($"node colors {List(report.NodeColorColumns)} by {Quote(report.NodeIdColumn!)}");
        }

        if (network.Groups is not null)
        {
            parts.Add($"groups from {network.Groups.Name}");
        }

        return string.Join(", ", parts);
    }
}
