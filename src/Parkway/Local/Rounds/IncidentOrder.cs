using Parkway.Local.Levels;
using Parkway.Support;

namespace Parkway.Local.Rounds;

/// <summary>Sorts a vertex's edges, with a quicksort that has no branch to mispredict in its inner loop.</summary>
internal static class IncidentOrder
{
    public static void Sort(Span<Incident> edges)
    {
        while (edges.Length > 12)
        {
            int pivot = Partition(edges);
            Sort(edges[..pivot]);
            edges = edges[(pivot + 1)..];
        }

        for (int i = 1; i < edges.Length; i++)
        {
            Incident moving = edges[i];
            int hole = i;
            for (; hole > 0 && moving.Precedes(edges[hole - 1]); hole--)
            {
                edges[hole] = edges[hole - 1];
            }

            edges[hole] = moving;
        }
    }

    private static int Partition(Span<Incident> edges)
    {
        int chosen = Hashing.Below(edges.Length, edges[0].Edge, edges.Length);
        Incident pivot = edges[chosen];
        edges[chosen] = edges[^1];
        int before = 0;
        for (int i = 0; i < edges.Length - 1; i++)
        {
            Incident edge = edges[i];
            edges[i] = edges[before];
            edges[before] = edge;
            before += (edge.Weight < pivot.Weight) | ((edge.Weight == pivot.Weight) & (edge.Edge < pivot.Edge)) ? 1 : 0;
        }

        edges[^1] = edges[before];
        edges[before] = pivot;
        return before;
    }
}
