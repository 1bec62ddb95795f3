using Parkway.Model;
using Parkway.Support;

namespace Parkway;

/// <summary>Things that are down together. By default, nothing is.</summary>
/// <typeparam name="TNode">The caller's node type.</typeparam>
/// <typeparam name="TColor">The caller's color type.</typeparam>
public sealed class Failure<TNode, TColor>
{
    /// <summary>The colors that fail, as <see cref="ColoredGraph{TNode, TColor}.Colors"/> has them.</summary>
    /// <exception cref="ArgumentNullException">The value is null.</exception>
    public IReadOnlyList<TColor> Colors { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = [];

    /// <summary>The single nodes that fail.</summary>
    /// <exception cref="ArgumentNullException">The value is null.</exception>
    public IReadOnlyList<TNode> Nodes { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = [];

    /// <summary>The <see cref="GraphEdge{TNode}.Index"/> of each single edge that fails.</summary>
    /// <exception cref="ArgumentNullException">The value is null.</exception>
    public IReadOnlyList<int> EdgeIndices { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = [];

    /// <summary>The number of faults, of all kinds.</summary>
    public int Count => Colors.Count + Nodes.Count + EdgeIndices.Count;

    /// <summary>Lists what is down, on one line.</summary>
    public override string ToString() => Describe.Faults(Colors, Nodes, EdgeIndices);

    internal static Failure<TNode, TColor> Of(
        FaultsByKind faults, IReadOnlyList<TNode> nodes, IReadOnlyList<TColor> colors) => new()
        {
            Colors = Array.ConvertAll(faults.Colors, color => colors[color]),
            Nodes = Array.ConvertAll(faults.Nodes, node => nodes[node]),
            EdgeIndices = faults.Edges,
        };
}
