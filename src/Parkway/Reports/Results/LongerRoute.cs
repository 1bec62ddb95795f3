using Parkway.Model;

namespace Parkway.Reports.Results;

/// <summary>A design's route under some faults, and a shorter length that it is compared with.</summary>
/// <param name="Ends">The two nodes, as <see cref="FlatGraph.Ends(int, int)"/> orders them.</param>
/// <param name="Faults">The failed risks, ascending.</param>
/// <param name="Distance">The route's length, which is finite.</param>
/// <param name="Baseline">The shorter length.</param>
internal sealed record LongerRoute((int Source, int Target) Ends, int[] Faults, double Distance, double Baseline)
{
    public double Ratio => Distance / Baseline;

    public double Extra => Distance - Baseline;

    /// <summary>Puts the largest ratio first.</summary>
    public static int ByRatio(LongerRoute first, LongerRoute second) =>
        first.Ratio == second.Ratio ? ByExtra(first, second) : second.Ratio.CompareTo(first.Ratio);

    /// <summary>Puts the most added length first. No two routes tie, so the order of finding them is lost.</summary>
    public static int ByExtra(LongerRoute first, LongerRoute second)
    {
        int order = (second.Extra, first.Ends, first.Distance, first.Faults.Length)
            .CompareTo((first.Extra, second.Ends, second.Distance, second.Faults.Length));
        return order != 0 ? order : first.Faults.AsSpan().SequenceCompareTo(second.Faults);
    }
}
