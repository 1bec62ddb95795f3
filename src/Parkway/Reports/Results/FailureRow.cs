namespace Parkway.Reports.Results;

/// <summary>What one failure does to routes and to nodes, by number.</summary>
internal sealed record FailureRow(Outcome Outcome, Separation Separation)
{
    public Slowing Slowing { get; init; }
}

/// <summary>Some nodes: how many, and the first of them.</summary>
internal sealed record NodeList(int Count, int[] First)
{
    public bool IsWhole => First.Length == Count;

    public static NodeList Of(int[] nodes, int named) =>
        new(nodes.Length, nodes.Length <= named ? nodes : nodes[..named]);
}

/// <summary>What one failure does to who can reach whom.</summary>
/// <param name="Down">The nodes that fail themselves.</param>
/// <param name="CutOffInInput">The nodes outside the largest piece that is left of their part of the input.</param>
/// <param name="CutOffBySubgraph">
/// The nodes outside the subgraph's largest piece within their piece of the input.
/// </param>
/// <param name="Bridge">The lightest surviving edge whose ends the subgraph does not connect, or -1.</param>
internal sealed record Separation(NodeList Down, NodeList CutOffInInput, NodeList CutOffBySubgraph, int Bridge)
{
    /// <summary>How many nodes are cut off, for either reason. One may count for both.</summary>
    public int CutOff => CutOffInInput.Count + CutOffBySubgraph.Count;
}
