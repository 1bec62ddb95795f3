namespace Parkway.Cuts;

/// <summary>Proved: no valid design keeps all of some nodes within their caps.</summary>
/// <param name="Nodes">The nodes, ascending.</param>
/// <param name="Cap">The cap, if there is only one node.</param>
/// <param name="Edges">If there is only one node, edges at it of which every design has more than the cap.</param>
/// <param name="Needed">How many of those edges every design has.</param>
internal sealed record CapConflict(int[] Nodes, int? Cap, int[] Edges, int Needed);
