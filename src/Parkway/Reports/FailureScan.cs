using Parkway.Model;
using Parkway.Reports.Results;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Reports;

/// <summary>The failures that a <see cref="FailureScan"/> looks for.</summary>
/// <param name="Failed">Risks that are down in any case.</param>
/// <param name="Size">How many more fail.</param>
/// <param name="Floor">Only a stretch above this is of interest. If it is infinite, only being cut off is.</param>
/// <param name="Thresholds">What failures with each further risk must exceed too, or null if none fails.</param>
internal sealed record StretchQuery(int[] Failed, int Size, double Floor, RiskThresholds? Thresholds);

/// <summary>Finds the worst route of a design under failures, exactly.</summary>
/// <param name="problem">The design's problem.</param>
/// <param name="risks">Every risk that can harm the design.</param>
internal abstract class FailureScan(Problem problem, RiskSet risks)
{
    public RiskSet Risks => risks;

    /// <summary>What is the worst until some route exceeds it.</summary>
    public virtual Stretched Mildest => Stretched.None;

    /// <summary>The worst stretch under one given failure.</summary>
    public Outcome Under(int[] faults, Budget budget, Action<double> progress)
    {
        Stretched worst = Mildest;
        bool complete = Run(Query, Note, budget, progress);
        return new(faults, worst, complete || worst.IsUnbounded);

        StretchQuery? Query() => worst.IsUnbounded ? null : new(faults, Size: 0, worst.Stretch, Thresholds: null);

        void Note(Outcome found)
        {
            if (found.Worst.Exceeds(worst.Stretch))
            {
                worst = found.Worst;
            }
        }
    }

    /// <summary>The worst stretch under each of the <see cref="Risks"/> alone, given that under none.</summary>
    public Outcome[] UnderEach(Outcome intact, Budget budget, Action<double> progress)
    {
        // The intact network's worst route is no better after a failure, unless that takes the input's too.
        // Those few risks are left out of the common scan, and get one each.
        int[] singles = risks.Members.ToArray();
        Outcome[] outcomes = Array.ConvertAll(singles, risk => new Outcome([risk], intact.Worst));
        var thresholds = new RiskThresholds(risks, Array.ConvertAll(singles, FirstThreshold));

        bool complete = Run(Query, Note, budget, ProgressSlice.Of(progress, 0, 0.8)) && intact.Exact;
        for (int i = 0; i < singles.Length; i++)
        {
            outcomes[i] = NeedsOwnScan(singles[i])
                ? Under([singles[i]], budget, ProgressSlice.Of(progress, 0.8, 1))
                : outcomes[i] with { Exact = complete || outcomes[i].Worst.IsUnbounded };
        }

        return outcomes;

        // A route where the input needs none is unbounded at any length, so the common scan would not see it grow.
        bool NeedsOwnScan(int risk) =>
            intact.Worst.IsTakenBy(risk, problem)
            || (intact.Worst.IsUnbounded && double.IsFinite(intact.Worst.Distance));

        double FirstThreshold(int risk) => NeedsOwnScan(risk) ? double.PositiveInfinity : intact.Worst.Stretch;

        StretchQuery? Query() =>
            double.IsFinite(thresholds.Lowest) ? new([], Size: 1, thresholds.Lowest, thresholds) : null;

        void Note(Outcome found)
        {
            int risk = found.Faults[0];
            if (found.Worst.Exceeds(thresholds[risk]))
            {
                outcomes[risks.IndexOf(risk)] = found;
                thresholds.Raise(risk, found.Worst.Stretch);
            }
        }
    }

    /// <summary>Puts a query to every requirement, and returns whether the budget allowed that.</summary>
    /// <param name="currentQuery">
    /// What is of interest now, or null. Only its floor and thresholds may change, and only upward.
    /// </param>
    /// <param name="note">Takes each find, in an order that is the same on every run.</param>
    /// <param name="budget">Stops the scan when it is spent.</param>
    /// <param name="progress">Receives the share done.</param>
    public abstract bool Run(
        Func<StretchQuery?> currentQuery,
        Action<Outcome> note,
        Budget budget,
        Action<double> progress);
}
