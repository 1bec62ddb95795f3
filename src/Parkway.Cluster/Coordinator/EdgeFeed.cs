using Parkway.Cluster.Wire;
using Parkway.Formats.Networks;

namespace Parkway.Cluster.Coordinator;

/// <summary>Streams the input to an attempt's partitions. It holds about two pages for each, and no other edge.</summary>
internal sealed class EdgeFeed(NetworkSource source, Attempt attempt)
{
    private readonly PageWriter[] _outputs = [.. Enumerable.Range(0, attempt.Count).Select(_ => new PageWriter())];
    private double _share;

    /// <summary>Sends every edge, has the workers merge opposite rows, and returns the totals.</summary>
    public Census Run(Action<double> progress)
    {
        source.ReadEdges(Deal, share => progress(_share = share), attempt.Cancellation);
        for (int partition = 0; partition < _outputs.Length; partition++)
        {
            Send(partition, _outputs[partition].TakeAll());
        }

        byte[][] rule = new PageWriter().Write(new MergeRule(source.Symmetrize, source.Nodes.Count)).TakeAll();
        Census[] counts = Array.ConvertAll(attempt.RunAll(Operation.Merge, rule), output => output.Read<Census>());
        int copies = attempt.ByVertex ? 2 : 1;
        Disagreement wide = counts.Aggregate(default(Disagreement), (all, part) => all.And(part.Disagreement));
        return new(
            counts.Sum(part => part.Edges) / copies,
            counts.Sum(part => part.MergedPairs) / copies,
            counts.Sum(part => part.UncoloredEdges) / copies,
            wide with { Count = wide.Count / copies });
    }

    private void Deal(EdgeList edges)
    {
        var (partitions, byVertex) = (_outputs.Length, attempt.ByVertex);
        for (int index = 0; index < edges.Count; index++)
        {
            RowEdge edge = RowEdge.At(edges, index);
            int first = byVertex ? Ownership.OfVertex(edge.Source, partitions) : Ownership.OfPair(edge.Source, edge.Target, partitions);
            int second = byVertex ? Ownership.OfVertex(edge.Target, partitions) : first;
            _outputs[first].Write(edge);
            if (second != first)
            {
                _outputs[second].Write(edge);
            }
        }

        for (int partition = 0; partition < partitions; partition++)
        {
            if (_outputs[partition].HasFull)
            {
                Send(partition, _outputs[partition].TakeFull());
            }
        }
    }

    private void Send(int partition, byte[][] pages) => Array.ForEach(pages, page => attempt.Load(partition, page, _share));
}
