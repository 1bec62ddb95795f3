namespace Parkway.Model;

/// <summary>
/// What a design must meet besides the guarantee: the links that stay, and a cap on links at each node.
/// </summary>
/// <param name="Kept">The edges that must stay, distinct and in input order, without self loops.</param>
/// <param name="Caps">The most links at each node, or null if no node has a cap.</param>
internal sealed record DesignLimits(int[] Kept, int[]? Caps)
{
    public const int NoCap = int.MaxValue;

    public static DesignLimits None { get; } = new([], null);

    public int Cap(int node) => Caps?[node] ?? NoCap;

    public bool Keeps(int edge) => Array.BinarySearch(Kept, edge) >= 0;

    /// <summary>Whether some distinct edges leave every node within its cap.</summary>
    public bool Allows(FlatGraph graph, ReadOnlySpan<int> edges)
    {
        if (Caps is null)
        {
            return true;
        }

        int[] room = [.. Caps];
        foreach (int edge in edges)
        {
            room[graph.Sources[edge]]--;
            room[graph.Targets[edge]]--;
        }

        return Array.TrueForAll(room, left => left >= 0);
    }
}
