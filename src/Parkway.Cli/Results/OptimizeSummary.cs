using Parkway.Cli.Terminal;
using Parkway.Formats.Messages;
using Parkway.Formats.Networks;
using Parkway.Formats.Reports;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cli.Results;

/// <summary>What <c>optimize</c> says to people, before and after its search.</summary>
internal static class OptimizeSummary
{
    /// <summary>Says, while there is still time to stop, where the search may not be the one that was meant.</summary>
    public static void SayStart(Streams streams, Network network, OptimizeOptions options, string? capColumn)
    {
        if (capColumn is not null)
        {
            int capped = options.MaxDegrees!.Count(cap => cap is not null);
            streams.Say($"{(capped == 0 ? "warning: " : "  ")}Caps from {Quote(capColumn)}: "
                + $"{Number(capped)} of {Count(network.Graph.Nodes.Count, "node")}.");
        }

        if (network.Options.Cost is null && CostRemarks.LikelyPrices(network) is string prices)
        {
            streams.Say($"  Links are counted, and not priced. "
                + $"If {Quote(prices)} has their prices, name it with --cost.");
        }
    }

    public static void Say(Streams streams, FinishedSearch search, string? path)
    {
        var (network, _, result, seconds) = search;
        bool interrupted = search.Interrupted;
        if (result.Design is not { } design)
        {
            streams.Say($"{(interrupted ? "Interrupted. " : "")}{NoDesign.Reason(search)}");
            streams.Say($"  Nothing was written. {NoDesign.Remedy(search)}".TrimEnd());
            return;
        }

        if (interrupted)
        {
            string valid = result.Status == OptimizeStatus.CutsOff ? "" : ", and it is valid";
            streams.Say($"Interrupted. This is the best design so far{valid}.");
        }

        streams.Say($"Kept {Number(design.Edges.Count)} of {Count(network.Report.Edges, "link")} in {seconds:0.00} s"
            + $"{(path is null ? "" : $", and wrote them to {Printable(path)}")}.");
        SayFigures(streams, search, design);
        streams.Say($"  Most links at a node: {Number(result.MaxDegree!.Value)}.");
        if (!interrupted && Advice(search) is string advice)
        {
            streams.Say($"  {advice}");
        }

        streams.Say(result.Budget is { } outcome
            ? BudgetSummary.Conclusion(search, outcome)
            : $"Guarantee: {Wording.Guarantee(design.Guarantee, network)}");
    }

    private static void SayFigures(Streams streams, FinishedSearch search, SpannerResult<string, string> design)
    {
        if (search.Result.Budget is { } outcome)
        {
            BudgetSummary.Say(streams, search, outcome);
        }
        else
        {
            streams.Say($"  {CostAndBound(search)}");
        }

        if (search.Result.Changes is { } changes)
        {
            ChangeSummary.Say(streams, search, changes);
        }
        else if (search.Options.Keep is not null)
        {
            streams.Say($"  {KeepSummary.Added(design, "link")}");
        }
    }

    /// <summary>What could give a better design, or null if what the search kept low is proved the lowest.</summary>
    private static string? Advice(FinishedSearch search)
    {
        if (search.Result.Budget is { } outcome)
        {
            return BudgetSummary.Advice(search, outcome);
        }

        bool isProved = search.Result.Changes?.IsOptimal ?? search.Result.Status == OptimizeStatus.Optimal;
        return isProved ? null : $"To narrow the gap, {search.HowToTryHarder}.";
    }

    private static string CostAndBound(FinishedSearch search)
    {
        var (network, result) = (search.Network, search.Result);
        bool priced = network.Graph.HasCosts;
        string cost = search.CostSentence;
        if (result.Status == OptimizeStatus.Optimal)
        {
            return $"{cost}This is optimal: no {search.ValidDesign} {(priced ? "costs less" : "has fewer links")}.";
        }

        if (result.LowerBound == 0 && (result.TimeLimitReached || result.Stopped))
        {
            return $"{cost}It stopped before the search began, so this first design may be far above the optimum.";
        }

        string bound = Figures.AtLeast(result.LowerBound);
        string below = priced ? $"costs less than {network.WithCostUnit(bound)}" : $"has fewer than {bound} links";
        string gap = result.Gap is double share && double.IsFinite(share)
            ? $", so this one is at most {Figures.AtMost(share)} above the optimum"
            : "";
        return $"{cost}No {search.ValidDesign} {below}{gap}.";
    }
}
