using Parkway.Model;

namespace Parkway.Formats.Networks;

/// <summary>The ends of an edge, in a form that is equal for just those edges that are parallel.</summary>
internal static class EdgeEnds
{
    public static (int, int) Ends(this FlatGraph graph, int edge) =>
        graph.Ends(graph.Sources[edge], graph.Targets[edge]);

    /// <summary>What stands between the names of the two ends.</summary>
    public static string EdgeSign(this FlatGraph graph) => graph.IsDirected ? " -> " : " - ";
}
