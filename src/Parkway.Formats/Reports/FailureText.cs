using Parkway.Formats.Messages;
using Parkway.Formats.Options;
using Parkway.Formats.Writers;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Reports;

/// <summary>A failure report's main figures and worst rows, as text.</summary>
internal static class FailureText
{
    private const int MaxRows = 20;
    private const int MaxBusiest = 5;

    public static List<string> Summary(Findings findings)
    {
        FailureReport<string, string> report = findings.Report;
        var (before, after) = (report.Before, report.After);
        int needed = findings.CountOf(Need.Needed) + findings.CountOf(Need.Irreplaceable);
        IEnumerable<string> busiest = findings.Busiest.Take(MaxBusiest)
            .Select(node => $"{Quote(findings.Names.Node(findings.Graph.Nodes[node]))} "
                + $"{Number(after.Degrees[node])} of {Number(before.Degrees[node])}");
        return
        [
            Printable(findings.Headline("edge")),
            .. Test(findings),
            .. TightestRoute(findings),
            $"  Worst stretch{(findings.MayHideStretch ? " found" : "")}: {Stretch(findings.Worst)}, "
                + $"with {Printable(findings.NameOf(findings.Worst.Failure))} down.",
            $"  Total weight: {Figures.Length(after.Weight)} of {Figures.Length(before.Weight)} ({Figures.Share(after.Weight, before.Weight)}).",
            .. TotalCost(findings),
            $"  Most edges at a node: {string.Join(", ", busiest.DefaultIfEmpty("none"))}.",
            $"  Edges that some failure needs: {Number(needed)}, of which {Number(findings.CountOf(Need.Irreplaceable))} irreplaceable. "
                + $"Edges that none needs: {Number(findings.CountOf(Need.Spare))}.",
            $"  Any subgraph with this guarantee {Bound(findings)}.",
            .. ChangeLines(findings),
            .. findings.Coverage("edge").Select(note => $"  {note}"),
            "What the guarantee does not cover:",
            .. CaveatLines(findings),
            $"  {Caveats.Assumption}",
        ];
    }

    public static IEnumerable<string> CaveatLines(Findings findings) =>
        new Caveats(findings, "edge").List().Select(caveat => $"  {Printable(caveat.Line)}");

    public static string[] ChangeLines(Findings findings) =>
        findings.Changes is LinkChanges changes ? [$"  {changes.Describe()}"] : [];

    public static string Slowdown(Findings findings, FailureImpact<string, string> row)
    {
        bool isExact = findings.Report.Exposure.HasExactRows || row.Failure.Count == 0;
        return (isExact ? "" : "at least ") + Figures.Stretch(row.WorstSlowdown);
    }

    public static List<string> Table(Findings findings)
    {
        IReadOnlyList<FailureImpact<string, string>> rows = findings.Report.Failures;
        string[] routes = findings.IsByPairs
            ? ["tightest pair", ">route", ">best", ">allowed", ">worst stretch"]
            : [">worst stretch", "between"];
        string[] nodes = [">nodes down", ">cut off in input", ">cut off by subgraph"];
        var table = new TextTable(["down", .. routes, .. nodes, ">slowdown"]);
        IEnumerable<FailureImpact<string, string>> ranked = rows.Skip(1)
            .OrderByDescending(Findings.Severity)
            .ThenByDescending(row => (row.CutOffBySubgraph.Count, row.CutOffInInput.Count, row.WorstSlowdown));
        foreach (var row in rows.Take(1).Concat(ranked).Take(MaxRows))
        {
            NodeGroup<string>[] groups = [row.Down, row.CutOffInInput, row.CutOffBySubgraph];
            IEnumerable<string> counts = groups.Select(group => Number(group.Count));
            table.Add([findings.NameOf(row.Failure), .. RouteCells(findings, row), .. counts, Slowdown(findings, row)]);
        }

        List<string> lines = table.Lines();
        if (rows.Count > MaxRows)
        {
            lines.Add(findings.Network.Spell($"And {Count(rows.Count - MaxRows, "row")}, none worse. "
                + $"Slowdowns may be higher there. {OptionNames.GiveOutput} for the whole report."));
        }

        return lines;
    }

    private static string[] RouteCells(Findings findings, FailureImpact<string, string> row)
    {
        if (!findings.IsByPairs)
        {
            return [Stretch(row), row.WorstPair is { } edge ? findings.NamedPair(edge.Source, edge.Target) : ""];
        }

        if (row.Tightest is not { } pair)
        {
            return ["", "", "", "", Stretch(row)];
        }

        string distance = double.IsFinite(pair.Distance) ? Figures.Length(pair.Distance) : "none";
        string allowed = double.IsFinite(pair.Allowed) ? Figures.Length(pair.Allowed) : "any";
        string ends = findings.NamedPair(pair.Source, pair.Target);
        return [ends, distance, Figures.Length(pair.BestDistance), allowed, Stretch(row)];
    }

    /// <summary>Names the guarantee where the headline has only its breach, and it is more than a stretch.</summary>
    private static IEnumerable<string> Test(Findings findings)
    {
        if (findings.Report is { Verdict: Verdict.Invalid, Guarantee.IsPlain: false })
        {
            yield return $"  The test was that {findings.Guarantee("edge")}";
        }
    }

    private static IEnumerable<string> TightestRoute(Findings findings)
    {
        FailureImpact<string, string> row = findings.Tightest;
        if (row.Tightest is { } pair && double.IsFinite(pair.Distance) && double.IsFinite(pair.Allowed))
        {
            string distance = Wording.WithUnit(findings.Network, Figures.Length(pair.Distance));
            yield return Printable($"  Tightest route: {findings.NamedPair(pair.Source, pair.Target)}, {distance} "
                + $"where {Figures.Length(pair.Allowed)} is allowed, with {findings.NameOf(row.Failure)} down.");
        }
    }

    private static IEnumerable<string> TotalCost(Findings findings)
    {
        var (before, after) = (findings.Report.Before.Cost, findings.Report.After.Cost);
        if (findings.Costs is not null)
        {
            string whole = findings.InCostUnit(Figures.Length(before));
            yield return $"  Total cost: {Figures.Length(after)} of {whole} ({Figures.Share(after, before)}).";
        }
    }

    private static string Bound(Findings findings)
    {
        LowerBound bound = findings.Report.LowerBound;
        string least = $"has at least {Count(bound.Edges, "edge")}";
        if (findings.Costs is not null)
        {
            least += $" and costs at least {findings.InCostUnit(Figures.AtLeast(bound.Cost))}";
        }

        return findings.Gap switch
        {
            null => least,
            0 => $"{least}, so this one is the {(findings.Costs is null ? "smallest" : "cheapest")} possible",
            double share => $"{least}, so this one is at most {Figures.AtMost(share)} above the optimum",
        };
    }

    private static string Stretch(FailureImpact<string, string> row) =>
        double.IsInfinity(row.Distance) ? "cut off" : (row.IsExact ? "" : "at least ") + Figures.Stretch(row.WorstStretch);
}
