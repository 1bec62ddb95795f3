using Parkway.Cli.Terminal;
using Parkway.Formats.Messages;
using Parkway.Formats.Writers;

namespace Parkway.Cli.Results;

/// <summary>What <c>optimize</c> says about the way from the previous design to the new one.</summary>
internal static class ChangeSummary
{
    public static void Say(Streams streams, FinishedSearch search, DesignChanges changes)
    {
        streams.Say($"  {LinkChanges.Describe(changes.Added.Count, changes.Removed.Count, search.GoneLinks)}");
        if (search.Result.Budget is null)
        {
            streams.Say($"  {Total(search, changes)}");
        }
    }

    /// <summary>The cost with the charges for new links, which is what the search kept low.</summary>
    private static string Total(FinishedSearch search, DesignChanges changes)
    {
        string charge = search.Network.WithCostUnit(Figures.Length(changes.ChangeCost));
        string total = $"With {charge} charged for each added link, the total is {Figures.Length(changes.Total)}.";
        if (changes.IsOptimal)
        {
            return $"{total} No {search.ValidDesign} has a lower total.";
        }

        string bound = Figures.AtLeast(changes.LowerBound);
        return changes.LowerBound > 0 ? $"{total} No {search.ValidDesign} has a total below {bound}." : total;
    }
}
