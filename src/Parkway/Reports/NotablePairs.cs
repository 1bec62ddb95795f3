using Parkway.Reports.Results;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Reports;

/// <summary>
/// Pairs of faults that a planner should see although they stretch no route more than their parts do.
/// </summary>
/// <param name="design">The design.</param>
/// <param name="singles">The rows of the single faults, worst first.</param>
internal sealed class NotablePairs(Design design, List<FailureRow> singles)
{
    /// <summary>About how many nodes and links to visit in looking for pairs that part the input.</summary>
    private const double Visits = 2e7;

    /// <summary>
    /// The worst single fault with the next one that spares its worst route, unless a known combination is as bad.
    /// </summary>
    public IEnumerable<int[]> Worst(List<Outcome> known)
    {
        if (singles.Count == 0)
        {
            return [];
        }

        Stretched route = singles[0].Outcome.Worst;
        if (known.Exists(other => !route.Exceeds(other.Worst.Stretch)))
        {
            return [];
        }

        return singles.Skip(1).Where(SparesRoute).Take(1).Select(row => Pair(singles[0], row));

        bool SparesRoute(FailureRow row) => !route.IsTakenBy(RiskOf(row), design.Problem);
    }

    /// <summary>
    /// The pairs that cut off more nodes in the input than their two parts do, the most first. If there
    /// are too many to try, it takes those among the risks that down the most links.
    /// </summary>
    public IEnumerable<int[]> Severing(Connectivity connectivity)
    {
        Dictionary<int, int> downed = CountDownedLinks();
        int most = (int)Math.Sqrt(2 * Visits / ((4.0 * design.NodeCount) + design.Count + 100));
        FailureRow[] tried = [.. singles.OrderByDescending(row => downed.GetValueOrDefault(RiskOf(row))).Take(most)];

        List<Outcome> pairs = [];
        List<int> cutOffByParts = [];
        for (int place = 0; place < tried.Length; place++)
        {
            foreach (FailureRow earlier in tried.AsSpan(0, place))
            {
                pairs.Add(new(Pair(tried[place], earlier), Stretched.None));
                cutOffByParts.Add(tried[place].Separation.CutOffInInput.Count + earlier.Separation.CutOffInInput.Count);
            }
        }

        List<Separation> separations = connectivity.Under(pairs, named: 0, new(10 * Visits), _ => { });
        return Enumerable.Range(0, separations.Count)
            .Where(i => separations[i].CutOffInInput.Count > cutOffByParts[i])
            .OrderByDescending(i => separations[i].CutOffInInput.Count)
            .Select(i => pairs[i].Faults);
    }

    private static int RiskOf(FailureRow single) => single.Outcome.Faults[0];

    private static int[] Pair(FailureRow first, FailureRow second) =>
        [Math.Min(RiskOf(first), RiskOf(second)), Math.Max(RiskOf(first), RiskOf(second))];

    private Dictionary<int, int> CountDownedLinks()
    {
        Dictionary<int, int> downed = [];
        var risks = new Buffer<int>();
        foreach (int link in design.ListEdges())
        {
            foreach (int risk in design.Problem.ListRisks(link, risks))
            {
                downed[risk] = downed.GetValueOrDefault(risk) + 1;
            }
        }

        return downed;
    }
}
