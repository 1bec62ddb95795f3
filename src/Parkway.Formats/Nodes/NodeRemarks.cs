using Parkway.Formats.Networks;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Formats.Nodes;

/// <summary>Reports how well the node and membership tables fit the graph. An id that matches nothing loses its colors.</summary>
internal static class NodeRemarks
{
    public const int Examples = 4;

    public static void OnTables(ReadReport report, NodeTables tables, ReadOptions options, Sites? sites, Names nodes)
    {
        foreach (NodeTable table in tables.All)
        {
            report.NodeIdColumn ??= table.Table.Describe(table.Id);
            report.NodeColorColumns = [.. report.NodeColorColumns, .. Array.ConvertAll(table.ColorColumns, table.Table.Describe)];
        }

        if (options.Distance is not null)
        {
            OnSites(report, sites!, options);
        }

        if (options.Complete && tables.Own is { } own && own.RowCount > own.Names.Count)
        {
            report.Warnings.Add($"{Phrases.Count(own.RowCount, "row")} name only {Phrases.Count(own.Names.Count, "node")} in column {Phrases.Quote(report.NodeIdColumn!)}. "
                + "If each row is a node, name another column with --node-id.");
        }

        if (tables.Own is { Table.Keys: > 0, Names.Count: > 0 } declared && nodes.Count > declared.Names.Count)
        {
            report.Warnings.Add($"Edges lead to {Phrases.Count(nodes.Count - declared.Names.Count, "node")} that {declared.Table.Name} does not declare: "
                + $"{Phrases.List(nodes.Without(declared.Names), Examples)}. Check that the edges use the nodes' ids.");
        }

        if (tables.Own is { Table.Keys: > 0, Id: 0 } labelled && options is { NodeId: null, Nodes: null } && labelled.Table.Where(header => header == "label").Length > 0
            && tables.Labels(nodes.ToArray()) is string[] labels && new HashSet<string>(labels).Count == labels.Length)
        {
            report.Notes.Add("Nodes go by their ids; --node-id label names them by their labels.");
        }

        if (tables.Side is { } side)
        {
            if (side.ColorColumns.Length == 0 && options.NodeColors.Count == 0 && sites?.Nodes != side)
            {
                report.Warnings.Add($"No column of {side.Table.Name} is used for colors. Name one with --node-color.");
            }

            OnMatches(report, side, nodes);
        }
    }

    public static void OnGroups(ReadReport report, Membership? groups, int nodes, long edges)
    {
        if (groups is null)
        {
            return;
        }

        Check(groups.Edges, "edge", edges);
        Check(groups.Nodes, "node", nodes);
        if (groups.Edges.Count + groups.Nodes.Count == 0)
        {
            report.Warnings.Add($"{groups.Name} lists no edge and no node. Check that it is the right file.");
        }

        void Check(Members members, string noun, long total)
        {
            if (members.Unmatched() is [_, ..] unknown)
            {
                report.Warnings.Add($"The graph lacks {Phrases.Number(unknown.Count)} of the {Phrases.Count(members.Count, noun)} that {groups.Name} lists: "
                    + $"{Phrases.List(unknown, Examples)}. Check that both files use the same ids.");
            }
            else if (members.Count > 0 && 4L * groups.Edges.Count < Math.Max(edges, 1) && 4L * groups.Nodes.Count < nodes)
            {
                report.Warnings.Add($"{groups.Name} matches only {Phrases.Number(members.Count)} of {Phrases.Count(total, noun)}. "
                    + "No group fails the others; check that the table is complete.");
            }
        }
    }

    private static void OnSites(ReadReport report, Sites sites, ReadOptions options)
    {
        report.CoordinateColumns = sites.Columns;
        report.WeightUnit = options.Distance == DistanceMetric.GreatCircle ? "km" : null;
        if (sites.Doubt is string doubt)
        {
            report.Warnings.Add(doubt);
        }

        if (options.Distance == DistanceMetric.Euclidean && sites.IsGeographic)
        {
            report.Warnings.Add($"Measured straight lines between the degrees in {Phrases.List(sites.Columns)}. For kilometers on the Earth, pass --distance great-circle.");
        }
    }

    private static void OnMatches(ReadReport report, NodeTable table, Names nodes)
    {
        string name = table.Table.Name;
        List<string> missing = nodes.Without(table.Names);
        List<string> unused = table.Names.Without(nodes);
        if (2 * missing.Count > nodes.Count)
        {
            report.Warnings.Add($"Column {Phrases.Quote(table.Table.Describe(table.Id))} of {name} matches only {Phrases.Number(nodes.Count - missing.Count)} "
                + $"of {Phrases.Count(nodes.Count, "node")}; it lacks {Phrases.List(missing, Examples)}. Name the right column with --node-id.");
        }
        else if (missing.Count > 0)
        {
            report.Notes.Add($"{name} lacks {Phrases.Count(missing.Count, "node")}: {Phrases.List(missing, Examples)}.");
        }

        if (unused.Count == 0)
        {
            return;
        }

        report.Notes.Add($"Left out {Phrases.Count(unused.Count, "node")} of {name} that no edge touches: {Phrases.List(unused, Examples)}.");
        if (LookAlikes.Between(unused, nodes.ToArray()) is [string listed, string node])
        {
            report.Warnings.Add($"{Phrases.Quote(listed)} in {name} and the node {Phrases.Quote(node)} differ only by {LookAlikes.Difference(listed, node)}, "
                + "so that row is not used. If they are one, spell them alike.");
        }
    }
}
