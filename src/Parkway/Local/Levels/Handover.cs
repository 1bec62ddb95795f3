namespace Parkway.Local.Levels;

/// <summary>What one vertex carries from a level to the next.</summary>
/// <param name="Paths">Its paths to the next level's centers, which seed its local parks there.</param>
/// <param name="Single">The parks of the edges that it postponed one by one, in order.</param>
/// <param name="Last">
/// Its onward paths when it stopped. They are the park of every edge that it postponed by stopping,
/// and along a kept edge they give the neighbor paths at no cost.
/// </param>
internal sealed record Handover(List<ParkPath> Paths, List<(Incident Edge, Park Park)> Single, Park Last)
{
    /// <summary>The state of a vertex before level 0, where every vertex is a center.</summary>
    public static Handover Initial(int vertex)
    {
        Park self = Park.At(vertex);
        return new([self.Paths[0]], [], self);
    }

    /// <summary>The park that the vertex sends along an edge that is undecided or kept.</summary>
    public Park ParkOf(in Incident edge)
    {
        int low = Single.Count > 0 && !Single[^1].Edge.Precedes(edge) ? 0 : Single.Count;
        for (int high = Single.Count; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = Single[middle].Edge.Precedes(edge) ? (middle + 1, high) : (low, middle);
        }

        return low < Single.Count && Single[low].Edge.Edge == edge.Edge ? Single[low].Park : Last;
    }
}
