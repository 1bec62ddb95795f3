using Parkway.Formats.Colors;
using Parkway.Formats.Messages;
using Parkway.Formats.Nodes;
using Parkway.Formats.Options;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Formats.Networks;

/// <summary>Reports how well the node and membership tables fit the graph. An id that matches nothing loses its colors.</summary>
internal static class NodeRemarks
{
    public const int Examples = 4;

    public static void OnTables(ReadReport report, NodeTables tables, ReadOptions options, Sites? sites, Names nodes, CancellationToken cancellation)
    {
        foreach (NodeTable table in tables.All)
        {
            report.NodeIdColumn ??= table.Table.Describe(table.Id);
            report.NodeColorColumns = [.. report.NodeColorColumns, .. Array.ConvertAll(table.ColorColumns, table.Table.Describe)];
            report.Warnings.AddRange(table.Table.Warnings);
            report.Warnings.AddRange(MissingCells.Warnings(table.Table));
            report.Notes.AddRange(MissingCells.Notes(table.Table, table.ColorColumns));
        }

        if (options.Distance is not null)
        {
            OnSites(report, sites!, options, nodes);
        }

        if (options.Complete && tables.Own is { } own && own.RowCount > own.Names.Count)
        {
            report.Warnings.Add($"{Phrases.Count(own.RowCount, "row")} name only "
                + $"{Phrases.Count(own.Names.Count, "node")} in column {Phrases.Quote(report.NodeIdColumn!)}. "
                + $"If each row is a node, name another column with {OptionNames.NodeId}.");
        }

        if (tables.Own is { Table.Keys: > 0, Names.Count: > 0 } declared && nodes.Count > declared.Names.Count)
        {
            report.Warnings.Add($"Edges lead to {Phrases.Count(nodes.Count - declared.Names.Count, "node")} that {declared.Table.Name} does not declare: "
                + $"{Phrases.List(nodes.Without(declared.Names), Examples)}. Check that the edges use the nodes' ids.");
        }

        if (tables.Own is { Table.Keys: > 0 })
        {
            OnLabels(report, tables, options, nodes);
        }

        if (tables.Side is { } side)
        {
            bool isNamed = (options.NodeLabel ?? options.NoRelay) is not null;
            bool onlyPlaces = side.Table.Columns.Length == 3 && CoordinateColumns.Find(side.Table, new()) is not null;
            bool isReadLater = options.NodesHaveCaps || options.NodesAreHosts;
            bool hasOtherUse = isNamed || isReadLater || sites?.Nodes == side || onlyPlaces;
            if (side.ColorColumns.Length == 0 && options.NodeColors.Count == 0 && !hasOtherUse)
            {
                report.Warnings.Add($"No column of {side.Table.Name} is used for colors. "
                    + $"Name one with {OptionNames.NodeColors}.");
            }

            OnMatches(report, side, nodes, cancellation);
        }
    }

    public static void OnRelays(ReadReport report, NodeColumn column, ColoredGraph<string, string> graph)
    {
        if (graph.Flat.NoRelay is null)
        {
            report.Warnings.Add($"{Phrases.Quote(column.Table.Describe(column.Position))} marks no node, so all relay. "
                + $"Check the column that {OptionNames.NoRelay} names.");
        }

        if (column.Doubt(graph, "mark against relaying") is string doubt)
        {
            report.Warnings.Add(doubt);
        }
    }

    public static void OnGroups(ReadReport report, Membership? groups, int nodes, long edges)
    {
        if (groups is null)
        {
            return;
        }

        report.Warnings.AddRange(groups.Warnings);
        Check(groups.Edges, "edge", edges);
        Check(groups.Nodes, "node", nodes);
        if (groups.Edges.Count + groups.Nodes.Count == 0)
        {
            report.Warnings.Add($"{groups.Name} lists no edge and no node. Check that it is the right file.");
        }

        void Check(ColorsById members, string noun, long total)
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

    private static void OnLabels(ReadReport report, NodeTables tables, ReadOptions options, Names nodes)
    {
        NodeTable own = tables.Own!;
        if (own.Id > 0 && tables.Side is { } side)
        {
            report.Notes.Add($"Nodes go by their {Phrases.Quote(own.Table.Describe(own.Id))}, as in {side.Table.Name}.");
        }

        if (own.Id > 0 || ColumnNames.Is(options.NodeId ?? "", "id") || own.Table.Where(header => header == "label") is not [int column, ..]
            || NodeTables.Labels(nodes.ToArray(), own, column) is not string[] labels || new HashSet<string>(labels).Count < labels.Length)
        {
            return;
        }

        // NetworkX numbers the nodes of a GML file anew, so a table with their old numbers would color the wrong ones.
        int clash = Enumerable.Range(0, labels.Length).FirstOrDefault(node => labels[node] != nodes[node] && nodes.Find(labels[node]) >= 0, -1);
        Message byId = OptionNames.SetTo(OptionNames.NodeId, "id");
        Message byLabel = OptionNames.SetTo(OptionNames.NodeId, "label");
        if (clash >= 0 && (options.Nodes ?? options.Groups) is not null)
        {
            report.Warnings.Add($"Nodes go by their ids, though {Phrases.Quote(labels[clash])} is the id of one and "
                + $"the label of another. Pass {byLabel} to name them by their labels, or {byId}.");
        }
        else if (options is { NodeId: null, Nodes: null })
        {
            report.Notes.Add($"Nodes go by their ids; {byLabel} names them by their labels.");
        }
    }

    private static void OnSites(ReadReport report, Sites sites, ReadOptions options, Names nodes)
    {
        report.CoordinateColumns = sites.Columns;
        report.WeightUnit = options.Distance == DistanceMetric.GreatCircle ? "km" : null;
        if (sites.Doubt is Message doubt)
        {
            report.Warnings.Add(doubt);
        }

        if (options is { Distance: DistanceMetric.Euclidean, Coordinates.Count: 0 } && sites.Nodes.Table.Where(header => ColumnNames.Is(header, "z")).Length > 0)
        {
            Message named = OptionNames.SetToList(OptionNames.Coordinates, sites.Columns);
            report.Warnings.Add($"Measured distances in the plane, without 'z'. If that is meant, pass {named}.");
        }

        if (options.Distance == DistanceMetric.GreatCircle && sites.MayBeSwapped)
        {
            report.Warnings.Add($"Took the first number in {Phrases.List(sites.Columns)} for the longitude. "
                + "If it is the latitude, call the column 'latlon', or split it in two. Call it 'lonlat' if this is right.");
        }

        if (options.Distance == DistanceMetric.GreatCircle && sites.AtNullIsland(nodes) is [_, ..] lost)
        {
            report.Warnings.Add($"Placed {Phrases.Count(lost.Count, "site")} at 0,0, in the Gulf of Guinea: "
                + $"{Phrases.List(lost, Examples)}. If that stands for an unknown position, correct or blank it.");
        }

        if (options.Distance == DistanceMetric.Euclidean && sites.IsGeographic)
        {
            report.Warnings.Add($"Measured straight lines between the degrees in {Phrases.List(sites.Columns)}. "
                + $"For kilometers on the Earth, pass {OptionNames.GreatCircle}.");
        }
    }

    private static void OnMatches(ReadReport report, NodeTable table, Names nodes, CancellationToken cancellation)
    {
        string name = table.Table.Name;
        List<string> missing = nodes.Without(table.Names);
        List<string> unused = table.Names.Without(nodes);
        int better = missing.Count > 0 && unused.Count > 0 ? NodeMatching.BetterColumn(table.Table, nodes, nodes.Count - missing.Count, cancellation) : -1;
        if (2 * missing.Count > nodes.Count || better >= 0)
        {
            Message remedy = $"Name the right column with {OptionNames.NodeId}.";
            if (better >= 0)
            {
                remedy = $"Column {Phrases.Quote(table.Table.Describe(better))} matches more: name it with "
                    + $"{OptionNames.NodeId}.";
            }

            report.Warnings.Add($"Column {Phrases.Quote(table.Table.Describe(table.Id))} of {name} matches only {Phrases.Number(nodes.Count - missing.Count)} "
                + $"of {Phrases.Count(nodes.Count, "node")}; it lacks {Phrases.List(missing, Examples)}. " + remedy);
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
