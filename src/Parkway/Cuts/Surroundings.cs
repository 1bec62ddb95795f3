using Parkway.Search;

namespace Parkway.Cuts;

/// <summary>Lower bounds on the distances from one node, by a Dijkstra that scans only so many hops.</summary>
internal sealed class Surroundings(LinkTable links, int effort)
{
    private readonly Wave _wave = new(links.Graph.NodeCount);

    // Every distance below this is exact.
    private double _known;

    /// <summary>The hops scanned so far.</summary>
    public long Effort { get; private set; }

    /// <summary>The node is at least this far from the center.</summary>
    public double AtLeast(int node) => Math.Min(_wave[node], _known);

    public void Grow(int center, double radius, RiskSet? failed)
    {
        _wave.Start(center);
        long deadline = Effort + effort;
        while (Effort < deadline && _wave.Next(out int node))
        {
            Effort += 8;
            foreach (ref readonly Hop hop in links.Hops(node))
            {
                double reached = _wave[node] + hop.Weight;
                if (reached > radius)
                {
                    break;
                }

                Effort++;
                if (reached < _wave[hop.To] && (failed is null || !links.IsDown(hop.Link, failed)))
                {
                    _wave.Reach(hop.To, reached);
                }
            }
        }

        _known = Math.Min(_wave.Front, radius);
    }
}
