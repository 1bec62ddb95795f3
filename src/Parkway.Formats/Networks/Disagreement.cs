namespace Parkway.Formats.Networks;

/// <summary>How many merged pairs had two directions of widely different weights, and the worst of them.</summary>
/// <param name="Count">How many pairs. If there are none, the rest means nothing.</param>
/// <param name="Source">One end of the worst.</param>
/// <param name="Target">Its other end.</param>
/// <param name="Row">The offset of its row.</param>
/// <param name="Low">Its lower weight.</param>
/// <param name="High">Its higher weight.</param>
internal readonly record struct Disagreement(long Count, int Source, int Target, long Row, double Low, double High)
{
    /// <summary>Two directions disagree widely if the higher weight is more than this many times the lower.</summary>
    public const double WideRatio = 1.5;

    private double Ratio => High / Low;

    /// <summary>Takes merged edges, and the other weights that their rows had.</summary>
    public static Disagreement Among(EdgeList edges, ReadOnlySpan<Measurement> measurements, Symmetrize rule)
    {
        Disagreement all = default;
        foreach (var (edge, measured) in measurements)
        {
            // A mean has both of its weights on record, and the lower one stands for the pair.
            double other = rule == Symmetrize.Mean ? (2 * edges.Weights[edge]) - measured : edges.Weights[edge];
            var (low, high) = (Math.Min(measured, other), Math.Max(measured, other));
            if (high > WideRatio * low && (rule != Symmetrize.Mean || measured < other))
            {
                all = all.And(new(Count: 1, edges.Sources[edge], edges.Targets[edge], edges.Rows[edge], low, high));
            }
        }

        return all;
    }

    /// <summary>Both together. Among equals the earlier row is the worst, so the order does not matter.</summary>
    public Disagreement And(Disagreement other)
    {
        bool isWorse = other.Ratio > Ratio || (other.Ratio == Ratio && other.Row < Row);
        return (Count == 0 || isWorse ? other : this) with { Count = Count + other.Count };
    }
}
