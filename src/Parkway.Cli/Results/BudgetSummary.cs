using Parkway.Cli.Terminal;
using Parkway.Formats.Messages;
using Parkway.Formats.Reports;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cli.Results;

/// <summary>What <c>optimize</c> says that a budget has bought.</summary>
internal static class BudgetSummary
{
    public static void Say(Streams streams, FinishedSearch search, BudgetOutcome outcome)
    {
        string spent = $"Spent {Figures.Length(outcome.Spent)} of {Budget(search)}.";
        streams.Say($"  {(search.Options.Keep is null ? "" : search.CostSentence)}{spent}");
        if (outcome.Stretch is double stretch)
        {
            streams.Say($"  Stretch reached: {Amount(RoundedUp(stretch))}. {Bound(search, outcome)}".TrimEnd());
        }
        else if (double.IsPositiveInfinity(outcome.StretchBound))
        {
            streams.Say($"  Every design {Limits(search)} cuts some pair off.");
        }
    }

    /// <summary>A sentence on what could give a better design, or null if none exists.</summary>
    public static string? Advice(FinishedSearch search, BudgetOutcome outcome) => search.Result.Status switch
    {
        OptimizeStatus.Optimal => null,
        OptimizeStatus.CutsOff when double.IsPositiveInfinity(outcome.StretchBound) =>
            $"To keep all pairs connected, {Raise(search)}{(search.Options.Faults > 0 ? ", or lower -f" : "")}.",
        OptimizeStatus.CutsOff => $"To keep all pairs connected, {Raise(search)}, or {search.HowToTryHarder}.",
        _ => $"To look for a lower stretch, {search.HowToTryHarder}.",
    };

    /// <summary>The last line: the guarantee at the stretch that was shown, or that there is none.</summary>
    public static string Conclusion(FinishedSearch search, BudgetOutcome outcome)
    {
        if (outcome.Stretch is double stretch)
        {
            StatedGuarantee reached = search.Guarantee with { Stretch = RoundedUp(stretch) };
            return $"Guarantee: {Wording.Guarantee(reached, search.Network)}";
        }

        double count = Math.Round(outcome.CutOffCases);
        string cases = $"{Figures.Length(count)} {(count == 1 ? "case" : "cases")}";
        return $"No guarantee holds: in {(outcome.IsEstimate ? "an estimated " : "")}{cases} "
            + "the input has a route and this design has none. A case is one pair under one set of faults.";
    }

    /// <summary>A phrase such as "the budget of 5 links".</summary>
    public static string Budget(FinishedSearch search)
    {
        double budget = search.Options.Budget!.Value;
        string figure = Figures.Length(budget);
        string links = $"{figure} {(budget == 1 ? "link" : "links")}";
        return $"the budget of {(search.Network.Graph.HasCosts ? search.Network.WithCostUnit(figure) : links)}";
    }

    private static string Bound(FinishedSearch search, BudgetOutcome outcome)
    {
        if (search.Result.Status == OptimizeStatus.Optimal)
        {
            return $"This is optimal: no design {Limits(search)} has a lower one.";
        }

        double bound = Math.Floor(1000 * outcome.StretchBound) / 1000;
        return bound > 1 ? $"No design {Limits(search)} has one below {Amount(bound)}." : "";
    }

    private static string Raise(FinishedSearch search) =>
        search.HasCaps ? "raise --budget or --max-degree" : "raise --budget";

    private static string Limits(FinishedSearch search) =>
        search.HasCaps ? "within the budget and the caps" : "within the budget";

    /// <summary>A stretch in thousandths that <c>verify</c> accepts. Its margin covers the noise left out.</summary>
    private static double RoundedUp(double stretch) => Math.Ceiling(1000 * stretch * (1 - 1e-13)) / 1000;
}
