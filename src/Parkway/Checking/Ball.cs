using Parkway.Search;

namespace Parkway.Checking;

/// <summary>
/// The nodes of a design near one node when nothing fails, nearest first, with a tree of shortest paths.
/// One object serves one thread for many balls.
/// </summary>
internal sealed class Ball(Design design)
{
    private readonly DijkstraState _search = new(design.NodeCount);

    /// <summary>The nodes, starting with the center. Each comes after its parent.</summary>
    public ReadOnlySpan<int> Nodes => _search.Taken;

    /// <summary>How many arcs were scanned.</summary>
    public long ArcCount { get; private set; }

    /// <summary>A node's label. Its rank is -1 outside the ball, and it notes the arc's risk code.</summary>
    public ref readonly DijkstraState.Label this[int node] => ref _search.LabelOf(node);

    /// <summary>
    /// Grows the ball up to a radius, or until <paramref name="maxArcs"/> arcs are scanned. Backward, its paths lead
    /// toward the center.
    /// </summary>
    public void Grow(int center, double radius, long maxArcs = long.MaxValue, bool backward = false)
    {
        DijkstraState search = _search;
        search.Start(center);
        ArcCount = 0;

        // No arc leads on from beyond the rim, so nodes there, often the most, skip the queue.
        double rim = radius - design.MinWeight;
        while (ArcCount < maxArcs && search.Next(out int node))
        {
            double distance = search[node];
            ReadOnlySpan<Arc> arcs = node == center || design.Relays(node) ? design.Arcs(node, backward) : [];
            ArcCount += arcs.Length;
            foreach (ref readonly Arc arc in arcs)
            {
                double reached = distance + arc.Weight;
                if (reached > radius)
                {
                    break;
                }

                if (reached <= rim)
                {
                    search.Reach(arc.To, reached, node, arc.RiskCode);
                }
                else
                {
                    search.Record(arc.To, reached, node, arc.RiskCode);
                }
            }
        }

        search.TakeRest();
    }
}
