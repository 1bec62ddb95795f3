namespace Parkway.Model;

/// <summary>The design in service, and what it costs to depart from it.</summary>
/// <param name="Graph">The graph at its plain costs.</param>
/// <param name="Edges">Distinct edges in input order, without self loops.</param>
/// <param name="ChangeCost">What every other edge costs on top.</param>
internal sealed record PreviousDesign(FlatGraph Graph, int[] Edges, double ChangeCost)
{
    public bool Has(int edge) => Array.BinarySearch(Edges, edge) >= 0;

    /// <summary>An edge's cost with its surcharge.</summary>
    public double Charged(int edge) => Graph.Cost(edge) + (Has(edge) ? 0 : ChangeCost);

    /// <summary>Every edge's cost with its surcharge, or null if that is 1.</summary>
    public double[]? ChargedCosts() =>
        ChangeCost == 0 ? Graph.Costs : [.. Enumerable.Range(0, Graph.EdgeCount).Select(Charged)];
}
