using Parkway.Search;

namespace Parkway.Cuts;

/// <summary>Lower bounds on the distances to one node, by a Dijkstra that scans only so many arcs.</summary>
internal sealed class DistanceBounds(Design design, int maxEffort)
{
    private readonly DijkstraState _search = new(design.NodeCount);

    // Every distance below this is exact.
    private double _known;

    /// <summary>A route that goes on from the node to the center is at least this long.</summary>
    public double AtLeast(int node) => Math.Min(_search[node], _known);

    /// <summary>Searches from a center.</summary>
    public void Grow(int center, double radius)
    {
        _search.Start(center);
        int effort = 0;
        while (effort < maxEffort && _search.Next(out int node))
        {
            effort += 8;
            foreach (ref readonly Arc arc in design.Arcs(node, backward: true))
            {
                double reached = _search[node] + arc.Weight;
                if (reached > radius)
                {
                    break;
                }

                effort++;
                if (reached < _search[arc.To] && design.Relays(arc.To))
                {
                    _search.Reach(arc.To, reached);
                }
            }
        }

        _known = Math.Min(_search.Front, radius);
    }
}
