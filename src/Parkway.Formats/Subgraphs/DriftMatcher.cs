using Parkway.Model;

namespace Parkway.Formats.Subgraphs;

/// <summary>Finds the edge of each listed row by its ends and colors, whatever its weight and price were.</summary>
/// <remarks>
/// Among parallel edges, a row takes the one that agrees in the most other cells, such as an id, and then the one
/// nearest in weight and price. The rows that fit best choose first, so the row of a link that is gone cannot take
/// the edge of one that is not.
/// </remarks>
/// <param name="rows">The listed rows.</param>
/// <param name="settlesTies">Whether a row that fits different edges alike takes the cheapest, or is an error.</param>
internal sealed class DriftMatcher(ListedEdges rows, bool settlesTies)
{
    private readonly FlatGraph _graph = rows.Network.Graph.Flat;

    /// <summary>The edge of each row, or <see cref="FlatGraph.NoEdge"/>.</summary>
    /// <exception cref="InputException">A row could be any of several edges that differ.</exception>
    public int[] Match(CancellationToken cancellation)
    {
        var edges = new int[rows.Count];
        foreach (int row in Enumerable.Range(0, rows.Count).OrderBy(BestRank))
        {
            cancellation.ThrowIfCancellationRequested();
            edges[row] = Take(row);
        }

        return edges;

        (bool, int, double) BestRank(int row)
        {
            cancellation.ThrowIfCancellationRequested();
            return rows.CandidatesOf(row).RowsLeft == 1 ? default : Fits(row).DefaultIfEmpty().Min(fit => fit.Rank);
        }
    }

    /// <summary>How far a figure has moved, from 0 to 1. An unknown one has not.</summary>
    private static double Gap(double old, double now) =>
        !double.IsFinite(old) || old == now ? 0 : Math.Abs(old - now) / (Math.Abs(old) + now);

    private int Take(int row)
    {
        Candidates candidates = rows.CandidatesOf(row);
        if (candidates.Edges is [int only] && rows.FitsColors(row, only))
        {
            return candidates.Take(only);
        }

        Fit[] fits = Fits(row);
        if (fits.Length == 0)
        {
            return FlatGraph.NoEdge;
        }

        Fit best = fits.MinBy(fit => (fit.Rank, _graph.Cost(fit.Edge), _graph.Weights[fit.Edge]));
        if (!settlesTies && candidates.AreSpare && Array.Exists(fits, other => Rivals(other, best)))
        {
            throw rows.Ambiguous(row);
        }

        return candidates.Take(best.Edge);
    }

    /// <summary>Whether the row could as well be another edge, with which the answer might differ.</summary>
    private bool Rivals(Fit other, Fit best)
    {
        if ((other.HasMoreColors, other.Agreeing) != (best.HasMoreColors, best.Agreeing))
        {
            return false;
        }

        // A weight that is merely nearer is no reason to believe in an edge's colors.
        if (_graph.EdgeSets[other.Edge] != _graph.EdgeSets[best.Edge])
        {
            return best.Drift > 0 || other.Drift == 0;
        }

        bool areAlike = _graph.Weights[other.Edge] == _graph.Weights[best.Edge]
            && _graph.Cost(other.Edge) == _graph.Cost(best.Edge);
        return other.Drift == best.Drift && !areAlike;
    }

    private Fit[] Fits(int row)
    {
        List<int> edges = rows.CandidatesOf(row).Edges.FindAll(edge => rows.FitsColors(row, edge));
        if (edges.Count == 0)
        {
            return [];
        }

        double weight = rows.Weight(row);
        double price = rows.Chooser.PriceAt(rows.Offset(row));
        Func<int, int> agreeing = rows.Chooser.AgreementWith(rows.Offset(row));
        return [.. edges.Select(edge => new Fit(edge, !rows.HasJustColors(row, edge), agreeing(edge), Drift(edge)))];

        double Drift(int edge) => Gap(weight, _graph.Weights[edge]) + Gap(price, _graph.Cost(edge));
    }

    /// <summary>How well an edge fits a row.</summary>
    /// <param name="Edge">The edge.</param>
    /// <param name="HasMoreColors">Whether it has colors that the row does not name.</param>
    /// <param name="Agreeing">In how many other cells the two agree.</param>
    /// <param name="Drift">How far the weight and the price have moved.</param>
    private readonly record struct Fit(int Edge, bool HasMoreColors, int Agreeing, double Drift)
    {
        /// <summary>The lowest is the best.</summary>
        public (bool, int, double) Rank => (HasMoreColors, -Agreeing, Drift);
    }
}
