namespace Parkway.Formats.Networks;

/// <summary>Reads an edge table, with its node and membership tables, into a <see cref="Network"/>.</summary>
internal static class NetworkReader
{
    /// <exception cref="InputException">A file or an option cannot be used.</exception>
    public static Network Read(string path, ReadOptions options, Action<double>? progress = null, CancellationToken cancellation = default)
    {
        var source = new NetworkSource(path, options, cancellation);
        try
        {
            EdgeList edges = source.ReadEdges(drain: null, progress, cancellation);
            var symmetrizer = new Symmetrizer(edges, source.Nodes.Count, source.Symmetrize);
            symmetrizer.Run(cancellation);
            if (source.AddsOpposites)
            {
                edges.AddOpposites();
            }

            Disagreement disagreement = symmetrizer.Disagreement;
            return source.Finish(edges, symmetrizer.Merged, disagreement, symmetrizer.Measurements, cancellation);
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }
}
