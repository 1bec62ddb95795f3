using Parkway.Formats;
using Parkway.Formats.Messages;
using Parkway.Formats.Networks;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cli.Terminal;

/// <summary>The sentences that several commands share, in a planner's words.</summary>
internal static class Wording
{
    /// <summary>The name of each <see cref="FileFormat"/>.</summary>
    public static readonly string[] Formats = ["csv", "tsv", "edgelist", "graphml", "gml", "dot", "json", "parquet", "matrix", "xlsx", "mtx", "dimacs"];

    /// <summary>What was read, and from which columns.</summary>
    public static List<string> Reading(Network network)
    {
        var (graph, report) = (network.Graph, network.Report);
        List<string> lines =
        [
            $"Read {Count(report.Edges, "edge")} among {Count(graph.Nodes.Count, "node")}, with {Count(graph.Colors.Count, "color")}, from {network.Table.Name}.",
        ];
        if (report.SourceColumn is not null || network.Options.Complete)
        {
            lines.Add($"  Columns: {Columns(network)}.");
        }

        Add(report.MergedPairs, $"Merged {Count(report.MergedPairs, "pair")} of opposite rows, taking the {network.Options.Symmetrize switch { Symmetrize.Min => "lower", Symmetrize.Max => "higher", _ => "mean" }} weight.");
        Add(report.SelfLoops, $"Left out {Count(report.SelfLoops, "self loop")}.");
        Add(report.UncoloredEdges < report.Edges ? report.UncoloredEdges : 0, $"Edges without a color of their own: {Number(report.UncoloredEdges)}. No color fails them directly.");
        Add(report.UncoloredNodes < graph.Nodes.Count ? report.UncoloredNodes : 0, $"Nodes without a color: {Number(report.UncoloredNodes)}. No color fails them.");
        lines.AddRange(report.Notes.ConvertAll(note => $"  {note.For(Audience.CommandLine)}"));
        lines.AddRange(report.Warnings.ConvertAll(warning => $"warning: {warning.For(Audience.CommandLine)}"));
        return lines;

        void Add(long count, string line)
        {
            if (count > 0)
            {
                lines.Add($"  {line}");
            }
        }
    }

    /// <summary>Says so where what can fail is not what a user might expect.</summary>
    public static void NoteFaults(Streams streams, Network network, GuaranteeOptions options)
    {
        if (network.Graph.Colors.Count > 0 || options.Faults == 0)
        {
            return;
        }

        if (options.Fail == FaultKinds.Automatic)
        {
            streams.Say("  The input has no colors, so a fault is one edge. Name colors with --edge-color, --node-color or --groups.");
        }
        else if (options.Fail == FaultKinds.Colors)
        {
            streams.Say("warning: The input has no colors, so nothing can fail. Name colors with --edge-color, --node-color or --groups.");
        }
    }

    /// <summary>The guarantee as a sentence that starts in lower case.</summary>
    public static string Guarantee(double stretch, int faults, FaultKinds fail)
    {
        string kinds = string.Join(" or ", Kinds(fail, plural: faults > 1));
        string when = faults switch
        {
            0 => "while nothing fails",
            1 => $"after any one {kinds} fails",
            _ => $"after up to {Number(faults)} {kinds} fail together",
        };
        return double.IsFinite(stretch)
            ? $"{when}, every {(faults == 0 ? "" : "surviving ")}route is within {Amount(stretch)} times the best possible."
            : $"{when}, every two nodes that the input still connects stay connected.";
    }

    public static List<string> Kinds(FaultKinds fail, bool plural)
    {
        List<string> kinds = [];
        string[] names = ["color", "edge", "node"];
        for (int bit = 0; bit < names.Length; bit++)
        {
            if (((int)fail & (1 << bit)) != 0)
            {
                kinds.Add(plural ? names[bit] + "s" : names[bit]);
            }
        }

        return kinds;
    }

    private static string Columns(Network network)
    {
        ReadReport report = network.Report;
        string weight = report.CoordinateColumns.Length > 0 ? $"weight the distance by {List(report.CoordinateColumns)}"
            : report.WeightColumn is string column ? $"weight {Quote(column)}"
            : "every weight 1";
        return (network.Options.Complete ? $"an edge for every pair of {Quote(report.NodeIdColumn!)}" : $"source {Quote(report.SourceColumn!)}, target {Quote(report.TargetColumn!)}")
            + $", {weight}{(report.WeightUnit is string unit ? $" in {Printable(unit)}" : "")}"
            + (report.EdgeColorColumns.Length > 0 ? $", edge colors {List(report.EdgeColorColumns)}" : "")
            + (report.NodeColorColumns.Length > 0 ? $", node colors {List(report.NodeColorColumns)} by {Quote(report.NodeIdColumn!)}" : "")
            + (network.Groups is null ? "" : $", groups from {network.Groups.Name}");
    }
}
