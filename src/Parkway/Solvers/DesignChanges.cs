using Parkway.Model;
using Parkway.Support;

namespace Parkway;

/// <summary>How a design differs from <see cref="OptimizeOptions.Previous"/>.</summary>
public sealed class DesignChanges
{
    internal DesignChanges(int[] added, int[] removed)
    {
        Added = added;
        Removed = removed;
    }

    /// <summary>The <see cref="GraphEdge{TNode}.Index"/> of each edge to open, ascending.</summary>
    public IReadOnlyList<int> Added { get; }

    /// <summary>The <see cref="GraphEdge{TNode}.Index"/> of each edge to close, ascending.</summary>
    public IReadOnlyList<int> Removed { get; }

    /// <summary>What each added edge was charged on top of its cost.</summary>
    public double ChangeCost { get; internal init; }

    /// <summary>The design's cost with those charges, which is what the search keeps low.</summary>
    public double Total { get; internal init; }

    /// <summary>No valid design has a lower <see cref="Total"/>.</summary>
    public double LowerBound { get; internal init; }

    /// <summary>Whether <see cref="Total"/> is proved the lowest.</summary>
    public bool IsOptimal { get; internal init; }

    /// <summary>Counts the changes, on one line.</summary>
    public override string ToString() =>
        $"{Describe.Count(Added.Count, "edge")} added and {Describe.Whole(Removed.Count)} removed";

    /// <summary>The changes that lead to some edges, with what is proved of their total.</summary>
    internal static DesignChanges Between(PreviousDesign previous, int[] edges, double bound, bool isOptimal) =>
        new([.. edges.Except(previous.Edges)], [.. previous.Edges.Except(edges)])
        {
            ChangeCost = previous.ChangeCost,
            Total = edges.Sum(previous.Charged),
            LowerBound = bound,
            IsOptimal = isOptimal,
        };
}
