using Parkway.Search;
using Parkway.Support;

namespace Parkway.Reports;

/// <summary>Pairs of faults that a planner should see although they stretch no route more than their parts do.</summary>
/// <param name="design">The design.</param>
/// <param name="singles">The rows of the single faults, worst first.</param>
internal sealed class NotablePairs(Design design, List<FailureRow> singles)
{
    /// <summary>About how many nodes and links to visit in looking for pairs that part the input.</summary>
    private const double Visits = 2e7;

    /// <summary>The worst single fault with the next one that spares its worst route, unless a known combination is as bad.</summary>
    public IEnumerable<int[]> Worst(List<Outcome> known)
    {
        if (singles is not [{ Outcome: Outcome worst }, ..] || known.Exists(other => !worst.Worst.Exceeds(other.Worst.Stretch)))
        {
            return [];
        }

        var sparing = singles.Skip(1).Select(row => row.Outcome.Faults[0]).Where(risk => worst.Worst.Edge < 0 || !design.Problem.Damages(risk, worst.Worst.Edge));
        return sparing.Take(1).Select(risk => Pair(worst.Faults[0], risk));
    }

    /// <summary>
    /// The pairs that cut off more nodes in the input than their two parts do, the most first. If there
    /// are too many to try, it takes those among the risks that down the most links.
    /// </summary>
    public IEnumerable<int[]> Severing(Connectivity connectivity)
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

        int most = (int)Math.Sqrt(2 * Visits / ((4.0 * design.NodeCount) + design.Count + 100));
        FailureRow[] tried = [.. singles.OrderByDescending(row => downed.GetValueOrDefault(row.Outcome.Faults[0])).Take(most)];
        var pairs = tried.SelectMany((_, place) => tried.Take(place), (first, second) => (
            Outcome: new Outcome(Pair(first.Outcome.Faults[0], second.Outcome.Faults[0]), Stretched.None),
            Parts: first.Separation.CutOffInInput.Count + second.Separation.CutOffInInput.Count)).ToList();
        return pairs.Zip(connectivity.Under(pairs.ConvertAll(pair => pair.Outcome), named: 0, new(10 * Visits), _ => { }))
            .Where(pair => pair.Second.CutOffInInput.Count > pair.First.Parts)
            .OrderByDescending(pair => pair.Second.CutOffInInput.Count)
            .Select(pair => pair.First.Outcome.Faults);
    }

    private static int[] Pair(int first, int second) => [Math.Min(first, second), Math.Max(first, second)];
}
