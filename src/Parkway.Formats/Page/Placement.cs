using Parkway.Formats.Nodes;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Page;

/// <summary>A kept edge between two drawn nodes, by their places in the drawing's list.</summary>
internal readonly record struct DrawnLink(int Source, int Target, double Weight);

/// <summary>Where a page draws its nodes: at their coordinates if most have some, and else by a <see cref="Layout"/>.</summary>
/// <param name="X">Longitudes, or any other horizontal positions.</param>
/// <param name="Y">Latitudes, or any other positions that grow upward.</param>
/// <param name="Geographic">Whether a map belongs behind them.</param>
/// <param name="Note">What a reader should know about the positions, if anything.</param>
internal sealed record Placement(double[] X, double[] Y, bool Geographic, string? Note)
{
    public static Placement Of(Positions? positions, int[] nodes, DrawnLink[] links, CancellationToken cancellation)
    {
        bool[] known = Array.ConvertAll(nodes, node => positions is not null && double.IsFinite(positions.X[node]) && double.IsFinite(positions.Y[node]));
        int missing = known.Count(isKnown => !isKnown);
        if (positions is null || 2 * missing >= nodes.Length)
        {
            var (x, y) = Layout.Of(nodes.Length, links, cancellation);
            string lack = missing < nodes.Length ? "Too few nodes have" : "The input has no";
            return new(x, y, false, $"{lack} coordinates, so nodes are placed by their distances over these links.");
        }

        var placement = new Placement(
            Array.ConvertAll(nodes, node => positions.X[node]),
            Array.ConvertAll(nodes, node => positions.Y[node]),
            positions.Geographic,
            missing == 0 ? null : $"{Count(missing, "node")} without coordinates {(missing == 1 ? "is" : "are")} drawn beside the nearest neighbor.");
        placement.Fill(known, links);
        return placement;
    }

    /// <summary>Puts each node without a position next to the one that its lightest link reaches, or else in a corner.</summary>
    private void Fill(bool[] known, DrawnLink[] links)
    {
        int[] located = [.. Enumerable.Range(0, known.Length).Where(node => known[node])];
        var (left, bottom) = (located.Min(node => X[node]), located.Min(node => Y[node]));
        double step = Math.Max((located.Max(node => X[node]) / 100) - (left / 100), (located.Max(node => Y[node]) / 100) - (bottom / 100));
        ILookup<int, DrawnLink> outward = links
            .Concat(links.Select(link => new DrawnLink(link.Target, link.Source, link.Weight)))
            .Where(link => !known[link.Target]).ToLookup(link => link.Source);
        var queue = new PriorityQueue<DrawnLink, double>(
            located.SelectMany(node => outward[node]).Select(link => (link, link.Weight)));
        while (queue.TryDequeue(out DrawnLink link, out _))
        {
            if (!known[link.Target])
            {
                Place(link.Target, X[link.Source], Y[link.Source]);
                queue.EnqueueRange(outward[link.Target].Select(next => (next, next.Weight)));
            }
        }

        foreach (int node in Enumerable.Range(0, known.Length).Where(node => !known[node]))
        {
            Place(node, left, bottom);
        }

        void Place(int node, double x, double y) => (X[node], Y[node], known[node]) = (x + (step * Math.Cos(node)), y + (step * Math.Sin(node)), true);
    }
}
