using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Formats.Nodes;

/// <summary>Finds the columns by which two files know the same nodes. Numbers may match by chance, so the most matches count.</summary>
internal static class NodeMatching
{
    /// <summary>
    /// The attribute by which a side table knows a graph file's nodes, or null for their ids. NetworkX
    /// numbers the nodes of a GML file, and keeps their names in the labels.
    /// </summary>
    public static string? Attribute(Table own, NodeTable? side, string? named, CancellationToken cancellation)
    {
        int asked = named is null || named.Equals("id", StringComparison.OrdinalIgnoreCase) ? -1 : own.Named(named);
        if (side is null || (asked >= 0 ? asked : own.Where(header => header == "label").FirstOrDefault(-1)) is not (>= 0 and int column))
        {
            return null;
        }

        var names = new HashSet<string>();
        var (lead, usable) = (0, true);
        own.Scan(
            (row, _) =>
            {
                string name = own.ValueOf(row, column).Text;
                usable &= name.Length > 0 && names.Add(name);
                lead += (side.Names.Find(name) >= 0 ? 1 : 0) - (side.Names.Find(own.ValueOf(row, 0).Text) >= 0 ? 1 : 0);
            },
            cancellation);
        return usable && (lead > 0 || (lead == 0 && asked >= 0)) ? own.Columns[column] : null;
    }

    /// <summary>The column of a side table that has the most of the nodes, if that is over half and more than <paramref name="matched"/>; or else -1.</summary>
    public static int BetterColumn(Table table, Names nodes, int matched, CancellationToken cancellation)
    {
        HashSet<string>[] found = Array.ConvertAll(table.Columns, _ => new HashSet<string>());
        var (best, most) = (-1, Math.Max(matched, nodes.Count / 2));
        table.Scan(
            (row, _) =>
            {
                for (int column = 0; column < Math.Min(row.Count, found.Length); column++)
                {
                    string name = table.ValueOf(row, column).Text;
                    if (nodes.Find(name) >= 0 && found[column].Add(name) && found[column].Count > most)
                    {
                        (best, most) = (column, found[column].Count);
                    }
                }
            },
            cancellation);
        return best;
    }
}
