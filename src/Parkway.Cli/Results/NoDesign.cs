using Parkway.Formats.Lookup;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cli.Results;

/// <summary>Says why a search ended without a design, and what to do about it.</summary>
internal static class NoDesign
{
    public static string Reason(FinishedSearch search)
    {
        if (search.Result.Conflict is { } conflict)
        {
            return $"No design exists within the caps: {Explain(search, conflict)}.";
        }

        if (search.Options.Budget is not null)
        {
            string within = $"within {BudgetSummary.Budget(search)}{(search.HasCaps ? " and the caps" : "")}";
            return search.Result.Status == OptimizeStatus.Impossible
                ? $"No design {within} keeps the listed pairs within their own limits."
                : $"No design {within} was found in {search.Seconds:0.00} s, though one may exist.";
        }

        return search.HasCaps
            ? $"No design within the caps was found in {search.Seconds:0.00} s, though one may exist."
            : $"No design was found in {search.Seconds:0.00} s.";
    }

    /// <summary>A sentence, or nothing if the user stopped the search.</summary>
    public static string Remedy(FinishedSearch search)
    {
        if (search.Result is { Status: OptimizeStatus.Impossible, Conflict: null })
        {
            return "Raise --budget or the limits in --pairs, or ask for less with -f.";
        }

        if (search.Result.Conflict is not { } conflict)
        {
            string easier = search.Options.Budget is null ? "Higher caps make" : "A higher budget makes";
            return search.Interrupted ? "" : $"To find one, {search.HowToTryHarder}. {easier} it easier.";
        }

        string caps = conflict.Cap is null ? "Raise those caps" : $"Raise that cap to at least {conflict.Needed}";
        string keep = search.Options.Keep is null ? "" : ", take links out of --keep";
        return $"{caps}{keep}, or ask for less with -t or -f.";
    }

    private static string Explain(FinishedSearch search, DegreeConflict<string> conflict)
    {
        var names = new ElementNames(search.Network, conflict.Edges.Select(edge => edge.Index));
        string nodes = List([.. conflict.Nodes.Select(names.Node)]);
        if (conflict.Cap is not int cap)
        {
            return $"every valid design takes at least one of {nodes} over its cap";
        }

        string links = List([.. conflict.Edges.Select(edge => names.Edge(edge.Index))]);
        string needed = conflict.Needed == conflict.Edges.Count
            ? $"cannot do without {Count(conflict.Needed, "link")}"
            : $"needs at least {Number(conflict.Needed)} of {Count(conflict.Edges.Count, "link")}";
        return $"{nodes} has a cap of {Number(cap)}, and {needed}: {links}";
    }
}
