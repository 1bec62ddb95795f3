using Parkway.Formats.Messages;
using Parkway.Formats.Options;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Reports;

/// <summary>An audit's main figures and worst failures, as text.</summary>
internal static class AuditText
{
    private const int MaxRows = 10;
    private const int MaxNamed = 4;

    /// <summary>The result in a sentence, with <paramref name="noun"/> for an edge.</summary>
    public static string Headline(Findings findings, string noun)
    {
        FailureReport<string, string> report = findings.Report;
        Exposure<string, string> exposure = report.Exposure;
        int singles = report.Failures.Count(row => row.Failure.Count == 1) + report.OmittedFailures;
        int cutting = exposure.FailuresThatCutOff;
        string share = (cutting, report.OmittedFailures) switch
        {
            (0, 0) => "none",
            (0, _) => "none that is listed",
            (_, 0) => Number(cutting),
            _ => $"at least {Number(cutting)}",
        };
        string bound = exposure.HasExactSlowdown ? "up to" : "at least";
        string slowdown = exposure.WorstSlowdown switch
        {
            1 => $"no surviving route {(exposure.HasExactSlowdown ? "gets" : "was found to get")} longer",
            double.PositiveInfinity => "a route of length 0 can get longer",
            double factor => $"a surviving route can get {bound} {Figures.Factor(factor)} times as long",
        };
        return $"{Count(report.After.Edges, noun)} as {(report.After.Edges == 1 ? "it stands" : "they stand")}: "
            + $"of {Count(singles, "single failure")}, {share} {(cutting > 1 ? "cut" : "cuts")} nodes off, "
            + $"and {slowdown}.";
    }

    public static List<string> Summary(Findings findings) =>
    [
        Printable(Headline(findings, "edge")),
        .. FailureText.CaveatLines(findings),
        .. TotalCost(findings),
        .. FailureText.ChangeLines(findings),
        .. findings.Coverage("edge").Select(note => $"  {note}"),
        $"  {Caveats.Assumption}",
        new Caveats(findings, "edge").Remedy(),
    ];

    /// <summary>The failures that cut off the most nodes, and those that slow a route most, each after a gap.</summary>
    public static List<string> Tables(Findings findings)
    {
        IReadOnlyList<FailureImpact<string, string>> rows = findings.Report.Failures;
        var cutting = new TextTable(["down", ">nodes down", ">cut off", "among them"]);
        FailureImpact<string, string>[] cuts = Worst(rows, row => row.CutOffInInput.Count, above: 0);
        foreach (FailureImpact<string, string> row in cuts)
        {
            string names = string.Join(", ", row.CutOffInInput.Nodes.Take(MaxNamed).Select(findings.Network.LabelOf));
            cutting.Add([findings.NameOf(row.Failure), Number(row.Down.Count), Number(row.CutOffInInput.Count), names]);
        }

        var slowing = new TextTable(["down", ">slowdown", "between", ">route", ">healthy", ">routes lengthened"]);
        FailureImpact<string, string>[] slows = Worst(rows, row => row.WorstSlowdown, above: 1);
        foreach (FailureImpact<string, string> row in slows)
        {
            slowing.Add(SlowdownCells(findings, row));
        }

        List<string> lines = [];
        lines.AddRange(cuts.Length == 0 ? [] : ["", "Failures that cut off the most nodes:", .. cutting.Lines()]);
        lines.AddRange(slows.Length == 0 ? [] : ["", "Failures that slow a route most:", .. slowing.Lines()]);
        if (cuts.Length == MaxRows || slows.Length == MaxRows)
        {
            lines.Add(findings.Network.Spell($"{OptionNames.GiveOutput} for all {Count(rows.Count - 1, "failure")}."));
        }

        return lines;
    }

    private static FailureImpact<string, string>[] Worst(
        IEnumerable<FailureImpact<string, string>> rows, Func<FailureImpact<string, string>, double> by, int above) =>
        [.. rows.Where(row => by(row) > above).OrderByDescending(by).Take(MaxRows)];

    private static string[] SlowdownCells(Findings findings, FailureImpact<string, string> row)
    {
        Detour<string, string> route = row.Slowest!;
        return
        [
            findings.NameOf(row.Failure),
            FailureText.Slowdown(findings, row),
            findings.NamedPair(route.Source, route.Target),
            Figures.Length(route.Distance),
            Figures.Length(route.Baseline),
            Figures.Share(row.LengthenedShare, 1),
        ];
    }

    private static IEnumerable<string> TotalCost(Findings findings)
    {
        if (findings.Costs is not null)
        {
            yield return $"  Total cost: {findings.InCostUnit(Figures.Length(findings.Report.After.Cost))}.";
        }
    }
}
