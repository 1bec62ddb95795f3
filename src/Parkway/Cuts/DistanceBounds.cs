using Parkway.Model;
using Parkway.Search;

namespace Parkway.Cuts;

/// <summary>Lower bounds on the distances from one node, by a Dijkstra that scans only so many arcs.</summary>
internal sealed class DistanceBounds(Design design, int maxEffort)
{
    private readonly DijkstraState _search = new(design.NodeCount);

    // Every distance below this is exact.
    private double _known;

    /// <summary>The arcs scanned so far.</summary>
    public long Effort { get; private set; }

    /// <summary>The node is at least this far from the center.</summary>
    public double AtLeast(int node) => Math.Min(_search[node], _known);

    /// <summary>Searches from a center that has not failed.</summary>
    public void Grow(int center, double radius, RiskSet? failed)
    {
        _search.Start(center);
        long lastEffort = Effort + maxEffort;
        while (Effort < lastEffort && _search.Next(out int node))
        {
            Effort += 8;
            foreach (ref readonly Arc arc in design.Arcs(node))
            {
                double reached = _search[node] + arc.Weight;
                if (reached > radius)
                {
                    break;
                }

                Effort++;
                if (reached < _search[arc.To] && (failed is null || !design.RiskCodes.IsDown(arc.RiskCode, failed)))
                {
                    _search.Reach(arc.To, reached);
                }
            }
        }

        _known = Math.Min(_search.Front, radius);
    }
}
