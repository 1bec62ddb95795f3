namespace Parkway.Model;

/// <summary>The pairs of nodes that need a route and that the input connects, by source and then by target.</summary>
/// <param name="Graph">An edge for each pair, as long as the input's best route when nothing fails.</param>
/// <param name="Starts">The number of each node's first pair, and last the number of pairs.</param>
/// <param name="Limits">The limits of those pairs that have their own, by number.</param>
/// <param name="Listed">The numbers of the pairs that were asked for by name.</param>
internal sealed record PairList(FlatGraph Graph, int[] Starts, Dictionary<int, double> Limits, int[] Listed)
{
    public const int None = -1;

    /// <summary>For each node, what guides a search toward it if it is the source of some pair.</summary>
    public required SourceBounds[] Bounds { get; init; }

    public int Count => Graph.EdgeCount;

    /// <summary>The number of a pair, or <see cref="None"/>. A pair with two rules has two, and this is one.</summary>
    public int Find(int source, int target)
    {
        int number = FindFrom(source, target);
        return number == None && !Graph.IsDirected ? FindFrom(target, source) : number;
    }

    private int FindFrom(int from, int to)
    {
        int number = Array.BinarySearch(Graph.Targets, Starts[from], Starts[from + 1] - Starts[from], to);
        return number < 0 ? None : number;
    }
}
