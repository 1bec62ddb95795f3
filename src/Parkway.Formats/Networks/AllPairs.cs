using Parkway.Formats.Messages;
using Parkway.Formats.Nodes;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Formats.Networks;

/// <summary>
/// The edges of <see cref="ReadOptions.Complete"/>, which are computed and never stored in a file.
/// An edge's row is its place in that order.
/// </summary>
internal sealed class AllPairs
{
    private const int Batch = 1 << 16;
    private const int BytesPerEdge = 28;

    private readonly Sites _sites;

    // Each node's number in the table of sites.
    private readonly List<int> _nodes = [];

    /// <summary>Adds to <paramref name="names"/> the nodes that have a position. The others are unusable rows.</summary>
    public AllPairs(Sites sites, Names names, InvalidRows invalid)
    {
        _sites = sites;
        NodeTable table = sites.Nodes;
        for (int node = 0; node < table.Names.Count; node++)
        {
            if (sites.Problem(node) is string problem)
            {
                invalid.Add(table.Table, table.Rows[node].Offset, $"the node {Phrases.Quote(table.Names[node])} {problem}");
            }
            else
            {
                names.Intern(table.Names[node]);
                _nodes.Add(node);
            }
        }
    }

    /// <summary>All the edges, or none if <paramref name="drain"/> takes them in batches.</summary>
    public EdgeList Read(Action<EdgeList>? drain, Action<double>? progress, CancellationToken cancellation)
    {
        long total = (long)_nodes.Count * (_nodes.Count - 1) / 2;
        long room = drain is null ? total : Math.Min(total, Batch);
        if (room > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / BytesPerEdge)
        {
            throw new InsufficientMemoryException($"{Phrases.Count(total, "pair")} do not fit in memory.");
        }

        var edges = new EdgeList();
        edges.Reserve(room, room);
        long row = 0;
        for (int source = 0; source < _nodes.Count; source++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int target = source + 1; target < _nodes.Count; target++)
            {
                edges.Add(source, target, _sites.Distance(_nodes[source], _nodes[target]), row++);
                if (drain is not null && (edges.Count == room || row == total))
                {
                    drain(edges);
                    edges.Count = 0;
                }
            }

            progress?.Invoke((double)row / Math.Max(total, 1));
        }

        return edges;
    }
}
