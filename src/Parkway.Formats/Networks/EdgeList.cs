using Parkway.Formats.Colors;
using Parkway.Model;

namespace Parkway.Formats.Networks;

/// <summary>The edges of a network being read, in the arrays that its graph will take over, and where each one's row is.</summary>
internal sealed class EdgeList
{
    public int Count { get; set; }

    public int[] Sources { get; private set; } = [];

    public int[] Targets { get; private set; } = [];

    public double[] Weights { get; private set; } = [];

    /// <summary>The prices, or null if the rows have none.</summary>
    public double[]? Costs { get; private set; }

    public int[] Sets { get; private set; } = [];

    /// <summary>The offset of each edge's row in its table, ascending.</summary>
    public long[] Rows { get; private set; } = [];

    public long SelfLoops { get; set; }

    public RowCounts RowCounts { get; } = new();

    /// <summary>An empty list that has <see cref="Costs"/>.</summary>
    public static EdgeList Priced() => new() { Costs = [] };

    /// <summary>Makes room for <paramref name="needed"/> edges in all, or if that takes new arrays, for <paramref name="expected"/>.</summary>
    public void Reserve(long needed, long expected)
    {
        if (needed <= Sources.Length)
        {
            return;
        }

        if (needed > Array.MaxLength)
        {
            throw new InsufficientMemoryException("One process holds at most two billion edges.");
        }

        int capacity = (int)Math.Clamp(Math.Max(expected, Count + (Count / 4L)), needed, Array.MaxLength);
        Sources = Resized(Sources, capacity);
        Targets = Resized(Targets, capacity);
        Weights = Resized(Weights, capacity);
        Costs = Costs is null ? null : Resized(Costs, capacity);
        Sets = Resized(Sets, capacity);
        Rows = Resized(Rows, capacity);
    }

    /// <summary>Appends an edge without colors, for which there is room.</summary>
    public void Add(int source, int target, double weight, long row)
    {
        (Sources[Count], Targets[Count], Weights[Count], Sets[Count], Rows[Count]) = (source, target, weight, SetTable.Empty, row);
        Count++;
    }

    public void Move(int from, int to)
    {
        Sources[to] = Sources[from];
        Targets[to] = Targets[from];
        Weights[to] = Weights[from];
        Costs?[to] = Costs[from];
        Sets[to] = Sets[from];
        Rows[to] = Rows[from];
    }

    /// <summary>Puts behind each edge its opposite, which has the same row.</summary>
    public void AddOpposites()
    {
        Reserve(2L * Count, 2L * Count);
        for (int edge = Count - 1; edge >= 0; edge--)
        {
            int forward = 2 * edge;
            int backward = forward + 1;
            Move(edge, backward);
            Move(edge, forward);
            Sources[backward] = Targets[forward];
            Targets[backward] = Sources[forward];
        }

        Count *= 2;
    }

    public FlatGraph ToGraph(Palette palette, int[] nodeSets) => new()
    {
        EdgeCount = Count,
        ColorCount = palette.Names.Count,
        Sources = Sources,
        Targets = Targets,
        Weights = Weights,
        Costs = Costs,
        EdgeSets = Sets,
        NodeSets = nodeSets,
        Sets = palette.Sets,
    };

    // Pages that are never written take no memory, so a generous estimate is free.
    private T[] Resized<T>(T[] items, int capacity)
    {
        T[] larger = LargeArrays.Allocate<T>(capacity);
        Array.Copy(items, larger, Count);
        return larger;
    }
}
