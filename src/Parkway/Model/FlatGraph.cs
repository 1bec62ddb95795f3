namespace Parkway.Model;

/// <summary>
/// A colored multigraph by number, which is all that the algorithms see: 20 bytes per edge, and 8 for a cost.
/// The edge arrays may be longer than <see cref="EdgeCount"/>. Nothing writes to them.
/// </summary>
internal sealed record FlatGraph
{
    /// <summary>The largest weight. Below it, no path's length overflows.</summary>
    public const double MaxWeight = 1e290;

    /// <summary>Stands where there is no edge.</summary>
    public const int NoEdge = -1;

    public required int EdgeCount { get; init; }

    public required int ColorCount { get; init; }

    public required int[] Sources { get; init; }

    public required int[] Targets { get; init; }

    /// <summary>The lengths, from positive zero to <see cref="MaxWeight"/>, so their bits sort as they do.</summary>
    public required double[] Weights { get; init; }

    /// <summary>The costs, in the same range as the lengths, or null if every edge costs 1.</summary>
    public double[]? Costs { get; init; }

    /// <summary>Each edge's colors, as a number in <see cref="Sets"/>.</summary>
    public required int[] EdgeSets { get; init; }

    /// <summary>Each node's colors, as a number in <see cref="Sets"/>.</summary>
    public required int[] NodeSets { get; init; }

    public required SetTable Sets { get; init; }

    /// <summary>Whether each edge leads only from its source to its target.</summary>
    public bool IsDirected { get; init; }

    /// <summary>Marks the nodes that start and end routes but carry none, or is null if there are none.</summary>
    public bool[]? NoRelay { get; init; }

    public int NodeCount => NodeSets.Length;

    /// <summary>Whether routes run both ways and through any node, so that they part the nodes into pieces.</summary>
    public bool IsPlain => !IsDirected && NoRelay is null;

    /// <summary>Whether a route may pass through a node.</summary>
    public bool Relays(int node) => NoRelay is null || !NoRelay[node];

    public double Cost(int edge) => Costs?[edge] ?? 1;

    /// <summary>Every edge but the self loops, ascending.</summary>
    public int[] ListLinks() => [.. Enumerable.Range(0, EdgeCount).Where(edge => Sources[edge] != Targets[edge])];

    public double TotalCost(ReadOnlySpan<int> edges)
    {
        double total = 0;
        foreach (int edge in edges)
        {
            total += Cost(edge);
        }

        return total;
    }

    public ReadOnlySpan<int> EdgeColors(int edge) => Sets[EdgeSets[edge]];

    public ReadOnlySpan<int> NodeColors(int node) => Sets[NodeSets[node]];

    /// <summary>The endpoint of <paramref name="edge"/> that is not <paramref name="node"/>.</summary>
    public int Opposite(int edge, int node) => Sources[edge] ^ Targets[edge] ^ node;

    /// <summary>Whether a route may leave a node by one of its edges.</summary>
    public bool Leaves(int edge, int node) => !IsDirected || Sources[edge] == node;

    /// <summary>
    /// Two nodes in a form that is equal for just the same pair: the lower first, unless order matters.
    /// </summary>
    public (int Source, int Target) Ends(int source, int target) =>
        IsDirected || source < target ? (source, target) : (target, source);

    /// <summary>The same graph at other costs.</summary>
    public FlatGraph WithCosts(double[]? costs) => this with { Costs = costs };

    /// <summary>A graph of the same nodes and colors with other edges, which cost 1 each.</summary>
    public FlatGraph WithEdges(int[] sources, int[] targets, double[] weights, int[] edgeSets) =>
        With(weights.Length, sources, targets, weights, edgeSets, costs: null);

    /// <summary>The graph of some distinct edges, numbered by their position in the list.</summary>
    public FlatGraph Restrict(int[] edges)
    {
        if (edges.SequenceEqual(Enumerable.Range(0, EdgeCount)))
        {
            return this;
        }

        double[]? costs = Costs is null ? null : Pick(Costs);
        return With(edges.Length, Pick(Sources), Pick(Targets), Pick(Weights), Pick(EdgeSets), costs);

        T[] Pick<T>(T[] values) => Array.ConvertAll(edges, edge => values[edge]);
    }

    private FlatGraph With(int count, int[] sources, int[] targets, double[] weights, int[] sets, double[]? costs) =>
        this with
        {
            EdgeCount = count,
            Sources = sources,
            Targets = targets,
            Weights = weights,
            Costs = costs,
            EdgeSets = sets,
        };
}
