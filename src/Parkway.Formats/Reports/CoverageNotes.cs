using Parkway.Formats.Messages;
using Parkway.Formats.Options;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Reports;

/// <summary>Says what the search for a report covered, and what it left out.</summary>
/// <param name="findings">The report.</param>
/// <param name="noun">What to call an edge.</param>
internal sealed class CoverageNotes(Findings findings, string noun)
{
    private readonly FailureReport<string, string> _report = findings.Report;

    public List<string> List() => [.. Scope().Concat(LeftOut()).Concat(Sampling()).Select(findings.Network.Spell)];

    private static bool HasShortenedList(FailureImpact<string, string> row) =>
        Array.Exists([row.Down, row.CutOffInInput, row.CutOffBySubgraph], group => group.Nodes.Count < group.Count);

    private static Message Sampled(string figures, double share) =>
        $"{figures} are sampled, from {Figures.Share(share, 1)} of the nodes. "
        + $"Raise {OptionNames.Effort} to count more.";

    /// <summary>What follows from the options.</summary>
    private IEnumerable<Message> Scope()
    {
        if (_report.Faults == 0)
        {
            yield return "The guarantee allows no fault, "
                + "so single failures are listed only to show what they would do.";
        }

        if (_report.Faults > 1)
        {
            yield return Combinations();
        }

        if (!_report.Guarantee.AllPairs)
        {
            yield return "Only the listed pairs are measured, and only their nodes count as cut off.";
        }

        if (_report.Fail.HasFlag(FaultKinds.Edges) && !_report.IsAudit)
        {
            yield return $"Only kept {noun}s are failed, since losing a dropped one lengthens no route over them.";
        }
    }

    /// <summary>What more effort would add to the tables and to the proof.</summary>
    private IEnumerable<Message> LeftOut()
    {
        if (_report.OmittedFailures > 0)
        {
            string failures = Count(_report.OmittedFailures, "single failure");
            string mildest = findings.IsByPairs ? "that leave routes the most room" : "with the lowest stretch";
            string which = _report.IsAudit ? $"{failures}, which were not tried" : $"the {failures} {mildest}";
            yield return $"Left out: {which}. Raise {OptionNames.Effort} to list them.";
        }

        if (_report.Failures.Count(row => !row.IsExact) is > 0 and int inexact)
        {
            string doubt = findings.IsByPairs ? "which may have worse routes" : "whose worst stretch may be higher";
            yield return $"The search was cut short for {Count(inexact, "row")}, {doubt}. "
                + $"Raise {OptionNames.Effort} to finish it.";
        }

        if (_report.Failures.Any(HasShortenedList))
        {
            yield return $"Long lists of nodes are shortened, and their counts are exact. "
                + $"Raise {OptionNames.Effort} to name more.";
        }

        if (findings.CountOf(Need.Undecided) is > 0 and int undecided)
        {
            yield return $"For {Count(undecided, noun)} it is undecided whether a failure needs them. "
                + $"Raise {OptionNames.Effort} to decide more.";
        }

        if (_report.Verdict == Verdict.Undecided)
        {
            yield return $"The proof of the guarantee was cut short. "
                + $"Raise {OptionNames.Effort}, or {OptionNames.RunVerify}.";
        }
    }

    /// <summary>Which figures about the routes come from a sample.</summary>
    private IEnumerable<Message> Sampling()
    {
        Exposure<string, string> exposure = _report.Exposure;
        if (exposure.SampledShare < 1)
        {
            yield return Sampled("Hops and loads", exposure.SampledShare);
        }

        if (exposure.FollowedShare < 1)
        {
            yield return Sampled("Added lengths and the shares of routes lengthened", exposure.FollowedShare);
        }

        if (!exposure.HasExactRows)
        {
            yield return $"Slowdowns are sampled, and may be higher. Raise {OptionNames.Effort} to try more routes.";
        }

        if (!exposure.HasAllCombinations)
        {
            yield return $"Combinations of faults are sampled for slowdowns and added lengths. "
                + $"Raise {OptionNames.Effort} to try more.";
        }

        if (!exposure.HasExactSplits)
        {
            yield return $"The single {noun}s and nodes that routes depend on are sampled. "
                + $"Raise {OptionNames.Effort} to find all.";
        }
    }

    private string Combinations()
    {
        int count = _report.Failures.Count(row => row.Failure.Count > 1);
        string listed = count > 0 ? $"{Number(count)} listed" : "none listed";
        string combinations = $"Combinations of up to {Number(_report.Faults)} faults";
        if (_report.IsAudit)
        {
            return $"{combinations}: {listed}, of those that slow a route most and of the pairs found to cut off most.";
        }

        string noWorse = findings.IsByPairs ? "takes a route to a larger share of its limit" : "has a higher stretch";
        bool isBounded = double.IsFinite(Findings.Severity(findings.Tightest).Main);
        return _report.IsExhaustive
            ? $"{combinations}: exhaustive, {listed}. No other {noWorse} than the worst row."
            : $"{combinations}: not exhaustive, {listed}. "
                + (isBounded ? "Worse ones may exist." : "Others may cut off more nodes.");
    }
}
