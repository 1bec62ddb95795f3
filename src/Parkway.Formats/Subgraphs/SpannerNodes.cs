using Parkway.Formats.Networks;
using Parkway.Formats.Nodes;
using Parkway.Formats.Tables;

namespace Parkway.Formats.Subgraphs;

/// <summary>Decides by which names the nodes of a spanner in a graph format are the input's: by their ids, or by an attribute.</summary>
internal static class SpannerNodes
{
    /// <summary>The spanner's nodes under the input's names, or null if their ids are those names.</summary>
    public static NodeTable? Read(Input spanner, Network network, InvalidRows invalid, CancellationToken cancellation)
    {
        if (spanner.Nodes is not Table nodes)
        {
            return null;
        }

        if (spanner.NameAttribute is string declared)
        {
            return new(nodes, nodes.Require(declared, "the names"), [], invalid, cancellation);
        }

        // NetworkX numbers the nodes of a GML file anew, and keeps their names in the labels.
        NodeTable? own = network.NodeTables.Own;
        int column = nodes.Named(own is { Id: > 0 } ? own.Table.Columns[own.Id] : "label");
        if (column < 0)
        {
            return null;
        }

        string[]? labels = WrittenLabels(network);
        var names = new HashSet<string>();
        bool idsFit = true, namesFit = true, labelsAgree = true;
        nodes.Scan(
            (row, _) =>
            {
                var (id, name) = (nodes.ValueOf(row, 0).Text, nodes.ValueOf(row, column).Text);
                idsFit &= network.Graph.TryGetNode(id, out int node);
                labelsAgree &= idsFit && labels?[node] == name;
                namesFit &= network.Graph.TryGetNode(name, out int _) && names.Add(name);
            },
            cancellation);
        bool byName = namesFit && (!idsFit || (!labelsAgree && (own is { Id: > 0 } || spanner.Format == FileFormat.Gml)));
        return byName ? new(nodes, column, [], invalid, cancellation) : null;
    }

    /// <summary>The labels that the nodes have in an output, which need not be those that reports show.</summary>
    private static string[]? WrittenLabels(Network network)
    {
        foreach (NodeTable table in network.NodeTables.All)
        {
            if (table.Table.Where(header => ColumnNames.Is(header, "label")) is [int column, ..] && column != table.Id)
            {
                return NodeTables.Labels(network.Graph.Nodes, table, column);
            }
        }

        return null;
    }
}
