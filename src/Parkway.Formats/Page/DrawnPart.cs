using Parkway.Formats.Options;
using Parkway.Formats.Reports;
using Parkway.Model;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Page;

/// <summary>As much of a network as a browser can draw and search: all of it, its kept edges, or a part of those.</summary>
internal sealed class DrawnPart
{
    private const int MaxNodes = 30_000;
    private const int MaxKept = 100_000;
    private const int MaxEdges = 250_000;

    public DrawnPart(Findings findings)
    {
        FlatGraph graph = findings.Graph.Flat;
        int[] kept = findings.Report.Edges;
        HasAllKept = graph.NodeCount <= MaxNodes && kept.Length <= MaxKept;
        HasDropped = HasAllKept && graph.EdgeCount <= MaxEdges;
        (Nodes, Kept) = HasAllKept ? ([.. Enumerable.Range(0, graph.NodeCount)], kept) : Around(findings.Busiest, graph, kept);
        Dropped = HasDropped ? [.. Enumerable.Range(0, graph.EdgeCount).Except(kept)] : [];
        if (!HasAllKept)
        {
            string noun = findings.Report.IsAudit ? "link" : "kept link";
            Note = findings.Network.Spell(
                $"Left out of the drawing: all but {Number(Nodes.Length)} of {Count(graph.NodeCount, "node")} "
                + $"and {Number(Kept.Length)} of {Count(kept.Length, noun)}, around the busiest node. "
                + $"The figures are for the whole network. For routes, use {OptionNames.RouteCommand}.");
        }
        else if (!HasDropped)
        {
            Note = findings.Network.Spell(
                $"Left out of this page: the {Count(graph.EdgeCount - kept.Length, "dropped link")}. "
                + $"So it shows a route without the full network's best; {OptionNames.RouteCommand} gives both.");
        }
    }

    public int[] Nodes { get; }

    public int[] Kept { get; }

    public int[] Dropped { get; }

    public bool HasAllKept { get; }

    public bool HasDropped { get; }

    /// <summary>What is left out, or null if nothing is.</summary>
    public string? Note { get; }

    /// <summary>Grows outward from the first of the seeds, and goes on from the next if it runs out.</summary>
    private static (int[] Nodes, int[] Edges) Around(IEnumerable<int> seeds, FlatGraph graph, int[] kept)
    {
        var incident = new EdgesByNode(graph, kept);
        var (seen, taken) = (new bool[graph.NodeCount], new bool[graph.NodeCount]);
        List<int> nodes = [], edges = [];
        var queue = new Queue<int>();
        foreach (int seed in seeds)
        {
            Meet(seed);
            while (nodes.Count < MaxNodes / 6 && edges.Count < MaxKept / 5 && queue.TryDequeue(out int node))
            {
                taken[node] = true;
                nodes.Add(node);
                foreach (int edge in incident[node])
                {
                    Meet(graph.Opposite(edge, node));
                    if (taken[graph.Opposite(edge, node)] && edges.Count < MaxKept)
                    {
                        edges.Add(edge);
                    }
                }
            }
        }

        return ([.. nodes], [.. edges]);

        void Meet(int node)
        {
            if (!seen[node])
            {
                seen[node] = true;
                queue.Enqueue(node);
            }
        }
    }
}
