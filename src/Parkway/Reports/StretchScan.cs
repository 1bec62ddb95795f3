using Parkway.Checking;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Reports;

/// <summary>
/// Finds the worst stretch under failures, exactly. A best route is a chain of input edges, so no
/// pair of nodes is stretched more than some surviving edge is, and only edges need a look.
/// </summary>
/// <remarks>
/// An edge matters only if it beats the worst found so far. That is a guarantee like any other, so
/// the verifier's filters clear nearly all edges in bulk, for every failure at once.
/// </remarks>
internal sealed class StretchScan(LinkTable links, EdgeScan scan)
{
    /// <summary>A screen is made anew once the floor has risen by this factor.</summary>
    private const double Stale = 1.03;

    private readonly bool[] _kept = links.Mark(_ => true);
    private readonly PerWorker<StretchSearch> _searches = new(scan.Workers, () => new(links, scan.Workers.Cancellation));

    /// <summary>The worst stretch under one given failure.</summary>
    public Outcome Under(int[] faults, Budget budget, Action<double> progress)
    {
        Stretched worst = Stretched.None;
        bool complete = Run(() => worst.IsUnbounded ? null : new(faults, 0, worst.Stretch, []), Note, budget, progress);
        return new(faults, worst, complete || worst.IsUnbounded);

        void Note(Outcome found) => worst = found.Worst.Exceeds(worst.Stretch) ? found.Worst : worst;
    }

    /// <summary>The worst stretch under each single risk, given that under none.</summary>
    public Outcome[] UnderEach(Outcome intact, Budget budget, Action<double> progress)
    {
        // The intact network's worst route is no better after a failure, unless that takes its edge too.
        var outcomes = new Outcome[links.RiskCount];
        var bars = new double[links.RiskCount];
        var apart = new RiskSet(links.RiskCount);
        if (intact.Worst.Edge >= 0)
        {
            apart.ResetTo(links.Problem, intact.Worst.Edge);
        }

        for (int risk = 0; risk < bars.Length; risk++)
        {
            outcomes[risk] = new([risk], intact.Worst);
            bars[risk] = apart.Contains(risk) ? double.PositiveInfinity : intact.Worst.Stretch;
        }

        int lowest = Lowest(bars);
        bool complete = Run(() => lowest < 0 ? null : new([], 1, bars[lowest], bars), Note, budget, ProgressSlice.Of(progress, 0, 0.8)) && intact.Exact;
        for (int risk = 0; risk < bars.Length; risk++)
        {
            outcomes[risk] = apart.Contains(risk)
                ? Under([risk], budget, ProgressSlice.Of(progress, 0.8, 1))
                : outcomes[risk] with { Exact = complete || outcomes[risk].Worst.IsUnbounded };
        }

        return outcomes;

        void Note(Outcome found)
        {
            int risk = found.Faults[0];
            if (found.Worst.Exceeds(bars[risk]))
            {
                (outcomes[risk], bars[risk]) = (found, found.Worst.Stretch);
                lowest = risk == lowest ? Lowest(bars) : lowest;
            }
        }
    }

    /// <summary>Takes every dropped edge through a quest, and returns whether the budget allowed that.</summary>
    /// <param name="quest">What is of interest now, or null if nothing is. Only its floor and bars may change, and only upward.</param>
    /// <param name="note">Takes each find, in an order that is the same on every run.</param>
    /// <param name="budget">Stops the scan when it is spent.</param>
    /// <param name="progress">Receives the share done.</param>
    public bool Run(Func<Quest?> quest, Action<Outcome> note, Budget budget, Action<double> progress)
    {
        var failed = new RiskSet(links.RiskCount);
        failed.Add(quest()?.Failed);
        Screen? screen = null;
        bool complete = true;
        return scan.Run(edge => !_kept[edge] && !failed.Damages(links.Problem, edge), Current, Visit, budget, progress) && complete;

        Screen? Current() => quest() is not Quest now ? null
            : screen = screen is not null && now.Floor <= Stale * screen.Stretch ? screen : ScreenFor(now, failed, budget);

        void Visit(int[] edges)
        {
            foreach (var (found, all) in quest() is Quest now ? Search(edges, now, budget) : [])
            {
                found.ForEach(note);
                complete &= all;
            }
        }
    }

    /// <summary>The last risk with the lowest bar, or -1 if every bar is infinite.</summary>
    private static int Lowest(double[] bars) =>
        bars.DefaultIfEmpty(double.PositiveInfinity).Min() is double least && double.IsFinite(least) ? Array.LastIndexOf(bars, least) : -1;

    private Screen ScreenFor(Quest quest, RiskSet failed, Budget budget)
    {
        budget.Spend(16L * (links.Count + links.Graph.NodeCount));
        return new(new(links.Graph, links.Fail, quest.Size, quest.Floor), links.Edges.Where((_, link) => !links.IsDown(link, failed)), scan.Workers);
    }

    private (List<Outcome>, bool)[] Search(int[] edges, Quest quest, Budget budget)
    {
        var results = new (List<Outcome>, bool)[edges.Length];
        scan.Workers.For(edges.Length, 8, (worker, start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                results[i] = _searches[worker].Run(edges[i], quest, budget);
            }
        });
        return results;
    }
}
