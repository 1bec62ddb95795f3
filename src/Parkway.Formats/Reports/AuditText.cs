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
        int edges = report.After.Edges;
        string subject = $"{Count(edges, noun)} as {(edges == 1 ? "it stands" : "they stand")}";
        if (report.Faults == 1)
        {
            return $"{subject}: {SingleCuts(report)}, and {Slowdown(report.Exposure)}.";
        }

        int most = report.Failures.Max(row => row.CutOffInInput.Count);
        string cuts = most == 0 ? "" : $" at least {Count(most, "node")} can be cut off, and";
        return $"{subject}: {SingleCuts(report)}. "
            + $"Under up to {Number(report.Faults)} together,{cuts} {Slowdown(report.Exposure)}.";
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

    /// <summary>Where arcs are one-way or nodes do not relay, routes may be lost although no node is cut off.</summary>
    private static string SingleCuts(FailureReport<string, string> report)
    {
        FailureImpact<string, string>[] singles = [.. report.Failures.Where(row => row.Failure.Count == 1)];
        int cutting = report.Exposure.FailuresThatCutOff;
        int severing = singles.Count(row => row.LostShare > 0);
        var (count, effect) = cutting == 0 && severing > 0 ? (severing, "routes") : (cutting, "nodes off");
        bool isExact = report.OmittedFailures == 0 && (count == cutting || report.Exposure.HasExactGains);
        string share = (count, isExact) switch
        {
            (0, true) => "none",
            (0, false) => "none that is listed",
            (_, true) => Number(count),
            _ => $"at least {Number(count)}",
        };
        string all = Count(singles.Length + report.OmittedFailures, "single failure");
        return $"of {all}, {share} {(count > 1 ? "cut" : "cuts")} {effect}";
    }

    private static string Slowdown(Exposure<string, string> exposure)
    {
        string bound = exposure.HasExactSlowdown ? "up to" : "at least";
        return exposure.WorstSlowdown switch
        {
            1 => $"no surviving route {(exposure.HasExactSlowdown ? "gets" : "was found to get")} longer",
            double.PositiveInfinity => "a route of length 0 can get longer",
            double factor => $"a surviving route can get {bound} {Figures.Factor(factor)} times as long",
        };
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
