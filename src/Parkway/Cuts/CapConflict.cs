using Parkway.Model;

namespace Parkway.Cuts;

/// <summary>Proved: no valid design keeps all of some nodes within their caps.</summary>
/// <param name="Nodes">The nodes, ascending.</param>
/// <param name="Cap">The cap, if there is only one node.</param>
/// <param name="Edges">If there is only one node, edges at it of which every design has more than the cap.</param>
/// <param name="Needed">How many of those edges every design has.</param>
internal sealed record CapConflict(int[] Nodes, int? Cap, int[] Edges, int Needed)
{
    /// <summary>The first node at which the edges that must stay are more than its cap, or null.</summary>
    public static CapConflict? AmongKept(FlatGraph graph, DesignLimits limits)
    {
        var kept = new EdgesByNode(graph, limits.Kept);
        for (int node = 0; node < graph.NodeCount; node++)
        {
            if (kept[node].Length > limits.Cap(node))
            {
                return new([node], limits.Cap(node), kept[node].ToArray(), kept[node].Length);
            }
        }

        return null;
    }
}
