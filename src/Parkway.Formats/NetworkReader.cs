using Parkway.Formats.Networks;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;
using Parkway.Graphs;

namespace Parkway.Formats;

/// <summary>Reads an edge table, with its node and membership tables, into a <see cref="Network"/>.</summary>
internal static class NetworkReader
{
    /// <exception cref="InputException">A file or an option cannot be used.</exception>
    public static Network Read(string path, ReadOptions options, Action<double>? progress = null, CancellationToken cancellation = default)
    {
        if (options.Nodes is null && (options.NodeId is not null || (options.NodeColors.Count > 0 && !ReadOptions.IsNone(options.NodeColors[0]))))
        {
            throw new InputException("--node-color and --node-id name columns of a node table. Give that table with --nodes FILE.");
        }

        var invalid = new InvalidRows(options.SkipInvalid);
        NodeTable? nodeTable = options.Nodes is null ? null : NodeTable.Read(options.Nodes, options, invalid, cancellation);
        Membership? groups = options.Groups is null ? null : Membership.Read(options.Groups, invalid, cancellation);
        string[] named = [options.Source ?? "source", options.Target ?? "target", options.Weight ?? "weight", .. options.EdgeColors];
        Table table = Table.Open(path, new(options.Delimiter, options.Header, named), cancellation);
        try
        {
            var (nodes, palette) = (new Names(), new Palette());
            EdgeColumns columns = EdgeColumns.Resolve(table, options, needsId: groups?.Edges.Count > 0);
            EdgeList edges = new EdgeTableReader(table, columns, nodes, palette, groups, invalid).Read(new(options.Threads, cancellation), progress);
            var symmetrizer = new Symmetrizer(edges, nodes.Count, options.Symmetrize);
            symmetrizer.Run(cancellation);

            var report = new ReadReport { SelfLoops = edges.SelfLoops, MergedPairs = symmetrizer.Merged, SkippedRows = invalid.Count };
            int[] nodeSets = ColorNodes(nodes, palette, nodeTable, groups, report);
            var graph = new ColoredGraph<string, string>(edges.ToGraph(palette, nodeSets), nodes.ToArray(), palette.Names.ToArray());
            Remarks.OnColumns(report, table, columns, options, nodeTable);
            Remarks.OnGroups(report, groups);
            Remarks.OnGraph(report, graph);
            if (invalid.First is not null)
            {
                report.Warnings.Add($"Skipped {Phrases.Count(invalid.Count, "unusable row")}. The first is at {invalid.First}");
            }

            return new()
            {
                Graph = graph,
                Options = options,
                Report = report,
                Table = table,
                Columns = columns,
                Rows = edges.Rows,
                Groups = groups,
                Measurements = symmetrizer.Measurements,
            };
        }
        catch
        {
            table.Dispose();
            throw;
        }
    }

    private static int[] ColorNodes(Names nodes, Palette palette, NodeTable? table, Membership? groups, ReadReport report)
    {
        var sets = new int[nodes.Count];
        var missing = new List<string>();
        for (int node = 0; node < sets.Length && (table is not null || groups is not null); node++)
        {
            IReadOnlyList<string>? own = table?.Rows.GroupsOf(nodes[node]);
            if (own is null)
            {
                missing.Add(nodes[node]);
            }

            sets[node] = palette.Sets.Union(palette.SetOf(own ?? []), palette.SetOf(groups?.Nodes.GroupsOf(nodes[node]) ?? []));
        }

        if (table is not null)
        {
            Remarks.OnNodeTable(report, table, missing, nodes.Count);
        }

        report.UncoloredNodes = sets.AsSpan().Count(SetTable.Empty);
        return sets;
    }
}
