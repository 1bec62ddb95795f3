using Parkway.Formats.Tables;
using Parkway.Formats.Text;
using Parkway.Graphs;

namespace Parkway.Formats.Networks;

/// <summary>Fills a <see cref="ReadReport"/>. A misread gives a guarantee about the wrong failures, so it looks for the signs of one.</summary>
internal static class Remarks
{
    private const int Examples = 4;

    public static void OnColumns(ReadReport report, Table table, EdgeColumns columns, ReadOptions options, NodeTable? nodes)
    {
        report.NodeIdColumn = nodes?.IdColumn;
        report.NodeColorColumns = nodes?.ColorColumns ?? [];
        if (table.Columns.Length == 0)
        {
            report.Notes.Add($"{table.Name} is empty.");
            return;
        }

        report.SourceColumn = table.Describe(columns.Source);
        report.TargetColumn = table.Describe(columns.Target);
        report.WeightColumn = columns.Weight < 0 ? null : table.Describe(columns.Weight);
        report.EdgeColorColumns = Array.ConvertAll(columns.Colors, table.Describe);
        if (table.LinesAbove > 0)
        {
            report.Notes.Add($"Took {Phrases.Count(table.LinesAbove, "line")} above the table for a title or comments.");
        }

        if (!table.HasHeader && options.Header is null)
        {
            report.Notes.Add("Took the first row for data. If it names the columns, pass --header yes.");
        }

        int[] numeric = Array.FindAll(table.Where(header => !ColumnNames.Is(header, "id"), columns.Used), table.LooksNumeric);
        if (options.Weight is null && numeric.Length > 0)
        {
            string others = Phrases.List(Array.ConvertAll(numeric, table.Describe));
            if (columns.Weight < 0)
            {
                report.Warnings.Add($"Every weight is 1, though there are numbers in {others}. Pass --weight with a column, or --weight none.");
            }
            else
            {
                report.Notes.Add($"There are also numbers in {others}; --weight chooses another column.");
            }
        }
    }

    public static void OnNodeTable(ReadReport report, NodeTable table, List<string> missing, int nodeCount)
    {
        if (table.ColorColumns.Length == 0)
        {
            report.Warnings.Add($"No column of {table.Name} is used for colors. Name one with --node-color.");
        }

        if (2 * missing.Count > nodeCount)
        {
            report.Warnings.Add($"Column {Phrases.Quote(table.IdColumn)} of {table.Name} matches only {Phrases.Number(nodeCount - missing.Count)} of {Phrases.Count(nodeCount, "node")}; "
                + $"it lacks {Phrases.List(missing, Examples)}. Name the right column with --node-id.");
        }
        else if (missing.Count > 0)
        {
            report.Notes.Add($"{table.Name} lacks {Phrases.Count(missing.Count, "node")}: {Phrases.List(missing, Examples)}.");
        }

        if (table.Rows.Unmatched() is [_, ..] unused)
        {
            report.Notes.Add($"Left out {Phrases.Count(unused.Count, "node")} of {table.Name} that no edge touches: {Phrases.List(unused, Examples)}.");
        }
    }

    public static void OnGroups(ReadReport report, Membership? groups)
    {
        if (groups is not null)
        {
            Check(groups.Edges, "edge");
            Check(groups.Nodes, "node");
        }

        void Check(Members members, string noun)
        {
            if (members.Unmatched() is [_, ..] unknown)
            {
                report.Warnings.Add($"The graph lacks {Phrases.Number(unknown.Count)} of the {Phrases.Count(members.Count, noun)} that {groups.Name} lists: "
                    + $"{Phrases.List(unknown, Examples)}. Check that both files use the same ids.");
            }
        }
    }

    public static void OnGraph(ReadReport report, ColoredGraph<string, string> graph)
    {
        report.Edges = graph.Flat.EdgeCount;
        report.UncoloredEdges = graph.Flat.EdgeSets.AsSpan(0, graph.Flat.EdgeCount).Count(SetTable.Empty);
        OnLookAlikes(report, graph.Nodes, "nodes");
        OnLookAlikes(report, graph.Colors, "colors");
        foreach (string node in graph.Nodes)
        {
            if (node.StartsWith('#'))
            {
                report.Warnings.Add($"Read {Phrases.Quote(node)} as a node. If its row is a comment, remove the row.");
                break;
            }
        }
    }

    private static void OnLookAlikes(ReadReport report, IReadOnlyList<string> names, string kind)
    {
        var seen = new Dictionary<string, string>(names.Count, StringComparer.OrdinalIgnoreCase);
        foreach (string name in names)
        {
            string squeezed = string.Concat(name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            if (!seen.TryAdd(squeezed, name))
            {
                report.Warnings.Add($"{Phrases.Quote(seen[squeezed])} and {Phrases.Quote(name)} differ only by case or spaces, and count as two {kind}. If they are one, spell them alike.");
                return;
            }
        }
    }
}
