using Parkway.Model;

namespace Parkway.Search;

/// <summary>All that a <see cref="Design"/> needs to know of an edge.</summary>
/// <param name="Edge">The edge's number, which also gives its private risk.</param>
/// <param name="Source">One endpoint.</param>
/// <param name="Target">The other endpoint.</param>
/// <param name="Weight">The length.</param>
/// <param name="Colors">The number of its set of colors.</param>
internal readonly record struct Link(int Edge, int Source, int Target, double Weight, int Colors)
{
    public static Link Of(FlatGraph graph, int edge) =>
        new(edge, graph.Sources[edge], graph.Targets[edge], graph.Weights[edge], graph.EdgeSets[edge]);
}
