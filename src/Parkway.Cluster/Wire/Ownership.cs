using Parkway.Support;

namespace Parkway.Cluster.Wire;

/// <summary>Which partition holds what. Both rules bring opposite rows together, so that a worker can merge them.</summary>
internal static class Ownership
{
    public static int OfVertex(int vertex, int partitions) => vertex % partitions;

    public static int OfPair(int first, int second, int partitions) => Hashing.Below(partitions, Math.Min(first, second), Math.Max(first, second));
}
