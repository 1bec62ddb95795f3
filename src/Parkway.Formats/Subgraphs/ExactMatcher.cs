using Parkway.Formats.Messages;
using Parkway.Model;

namespace Parkway.Formats.Subgraphs;

/// <summary>
/// Finds the edge of each listed row. A row needs only its ends; the weight and colors that it has must agree,
/// and tell parallel edges apart.
/// </summary>
internal sealed class ExactMatcher(ListedEdges rows)
{
    private readonly FlatGraph _graph = rows.Network.Graph.Flat;

    /// <summary>The edge of each row, or <see cref="FlatGraph.NoEdge"/>.</summary>
    /// <exception cref="InputException">A row could be any of several edges that differ.</exception>
    public int[] Match()
    {
        // Rows with an edge's exact weight choose first, so that a near match cannot take their edge.
        var edges = new int[rows.Count];
        for (int row = 0; row < edges.Length; row++)
        {
            edges[row] = Take(row, exact: true);
        }

        for (int row = 0; row < edges.Length; row++)
        {
            edges[row] = edges[row] == FlatGraph.NoEdge ? Take(row, exact: false) : edges[row];
        }

        return edges;
    }

    private int Take(int row, bool exact)
    {
        Candidates candidates = rows.CandidatesOf(row);
        bool literal = rows.Table.Keys > 0 && candidates.Edges.Exists(edge => IsLiterally(row, edge));
        Predicate<int> fits = edge => literal ? IsLiterally(row, edge) : Fits(row, edge, exact);
        int place = Choose(row, candidates, fits, out bool priceIsOpen);
        if (place < 0)
        {
            return FlatGraph.NoEdge;
        }

        int taken = candidates.Edges[place];
        bool mayDiffer = !literal && !(rows.HasWeights && rows.HasColors) && candidates.AreSpare;
        if (mayDiffer && candidates.Edges.Exists(edge => Differs(edge, taken) && Fits(row, edge, exact)))
        {
            throw rows.Ambiguous(row);
        }

        if (priceIsOpen)
        {
            string column = Phrases.Quote(rows.Network.Report.CostColumn!);
            throw rows.Error(row, $"could be any of several parallel edges of {rows.Network.Table.Name}, "
                + $"which differ in price. Give it the {column} that it has there.");
        }

        return candidates.Take(taken);
    }

    private int Choose(int row, Candidates candidates, Predicate<int> fits, out bool priceIsOpen)
    {
        priceIsOpen = false;
        int first = candidates.Edges.FindIndex(fits);
        bool settled = first < 0 || !candidates.AreSpare || candidates.Edges.FindIndex(first + 1, fits) < 0;
        return settled ? first : rows.Chooser.Choose(rows.Offset(row), candidates.Edges, fits, out priceIsOpen);
    }

    private bool Differs(int edge, int other) => _graph.EdgeSets[edge] != _graph.EdgeSets[other]
        || (!rows.HasWeights && _graph.Weights[edge] != _graph.Weights[other]);

    private bool Fits(int row, int edge, bool exact)
    {
        double weight = rows.Weight(row);
        bool weighsAlike = !rows.HasWeights || _graph.Weights[edge] == weight || (!exact && rows.IsNear(weight, edge));
        return weighsAlike && rows.FitsColors(row, edge);
    }

    /// <summary>
    /// A graph file has no trace of an attribute that all its edges lack. There a missing one means what it would in
    /// an input.
    /// </summary>
    private bool IsLiterally(int row, int edge) =>
        (rows.Network.Rules?.Weights is null || _graph.Weights[edge] == rows.Weight(row))
        && rows.HasJustColors(row, edge);
}
