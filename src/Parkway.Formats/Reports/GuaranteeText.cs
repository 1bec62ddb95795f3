using Parkway.Formats.Networks;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Reports;

/// <summary>Puts a guarantee into a planner's words, with every requirement that is part of it.</summary>
/// <param name="guarantee">The guarantee.</param>
/// <param name="network">The input, which gives lengths their unit.</param>
internal sealed class GuaranteeText(StatedGuarantee guarantee, Network network)
{
    /// <summary>The guarantee as a sentence that starts in lower case.</summary>
    public string Sentence()
    {
        string route = guarantee.Faults == 0 ? "route" : "surviving route";
        string? bound = double.IsFinite(guarantee.Stretch) ? Bound() : null;
        return $"{When()}, {Promise(route, bound)}";
    }

    /// <summary>The same for each row of a table that has the stretch and the faults as columns.</summary>
    public string ForEachRow() =>
        $"Each row guarantees that after its faults, {Promise("surviving route", Times("its stretch"))}";

    private string When()
    {
        string kinds = string.Join(" or ", StatedGuarantee.Kinds(guarantee.Fail, plural: guarantee.Faults > 1));
        return guarantee.Faults switch
        {
            0 => "while nothing fails",
            1 => $"after any one {kinds} fails",
            _ => $"after up to {Number(guarantee.Faults)} {kinds} fail together",
        };
    }

    private string Bound() => guarantee is { Stretch: 1, Slack: > 0 }
        ? $"at most {Slack()} longer than the best possible"
        : Times(Amount(guarantee.Stretch));

    private string Times(string stretch) =>
        $"within {stretch} times the best possible{(guarantee.Slack > 0 ? $" plus {Slack()}" : "")}";

    private string Slack() => Wording.WithUnit(network, Amount(guarantee.Slack));

    /// <summary>What is promised of which routes. Without a bound, they only have to exist.</summary>
    private string Promise(string route, string? bound)
    {
        int limited = guarantee.LimitedPairs;
        int others = (guarantee.Pairs?.Length ?? 0) - limited;
        string other = limited > 0 ? "other " : "";
        List<string> clauses = [];
        if (limited > 0)
        {
            clauses.Add($"every {route} of {The(limited, "pair")} with a limit "
                + "is within that limit or is the best possible");
        }

        if (guarantee.AllPairs)
        {
            clauses.Add(bound is null
                ? $"every two {other}nodes that the input still connects stay connected"
                : $"every {other}{route} is {bound}");
        }
        else if (others > 0 || limited == 0)
        {
            string listed = The(others, $"{other}listed pair");
            clauses.Add(bound is null
                ? $"a route remains for {listed} wherever the input still has one"
                : $"every {route} of {listed} is {bound}");
        }

        string rest = guarantee.AllPairs ? "" : " Pairs that are not listed have no guarantee.";
        return $"{string.Join(", and ", clauses)}{Conditions()}.{rest}";
    }

    /// <summary>What all routes must obey, the input's best included.</summary>
    private string Conditions()
    {
        List<string> conditions = [];
        if (guarantee.IsDirected)
        {
            conditions.Add("links are one-way");
        }

        if (guarantee.NoRelayNodes is > 0 and int nodes)
        {
            conditions.Add($"{Count(nodes, "node")} {(nodes == 1 ? "does" : "do")} not relay");
        }

        return conditions.Count == 0 ? "" : $", given that {string.Join(" and that ", conditions)}";
    }

    private static string The(int count, string noun) => count == 1 ? $"the one {noun}" : $"the {Count(count, noun)}";
}
