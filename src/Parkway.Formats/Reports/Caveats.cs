using Parkway.Formats.Messages;
using Parkway.Formats.Options;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Reports;

/// <summary>One thing that a guarantee does not cover.</summary>
/// <param name="Topic">What it is about, in a few words.</param>
/// <param name="Text">What was found, in whole sentences.</param>
/// <param name="IsAlarming">Whether some nodes lose their routes.</param>
internal sealed record Caveat(string Topic, string Text, bool IsAlarming = false)
{
    public string Line => $"{Topic}: {Text}";
}

/// <summary>Puts what a guarantee does not cover into words. In an audit, that is all there is to say.</summary>
/// <param name="findings">The report.</param>
/// <param name="noun">What to call an edge.</param>
internal sealed class Caveats(Findings findings, string noun)
{
    public const string Assumption =
        "Routes are the best ones once routing has reconverged. Traffic is lost until then, and capacity is ignored.";

    private const int MaxBusiest = 3;

    private readonly FailureReport<string, string> _report = findings.Report;
    private readonly Exposure<string, string> _exposure = findings.Report.Exposure;

    /// <summary>All of them, the gravest first.</summary>
    public List<Caveat> List()
    {
        List<Caveat> caveats = [CutOff(), Slowdown(), Bridges(), CutNodes()];
        if (_exposure.EdgeLoads.Count > 0)
        {
            caveats.AddRange(AddedLength(), Load(), Hops());
        }

        return caveats;
    }

    /// <summary>What to do about the findings of an audit.</summary>
    public string Remedy() => findings.Network.Spell(
        $"To see which new {noun}s help most, list them with these as candidates, and {OptionNames.SpendBudget}.");

    private static string AtLeast(bool isExact) => isExact ? "" : "at least ";

    private static string Capitalized(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private static string Busiest(IReadOnlyList<Load<string>> loads, Func<string, string> name) => string.Join(
        ", ", loads.Take(MaxBusiest).Select(load => $"{name(load.Element)} with {Figures.Share(load.Share, 1)}"));

    private Caveat CutOff()
    {
        string topic = _report.IsAudit ? "Cut off" : "Cut off in any design";
        string even = _report.IsAudit ? "" : $" even with every {noun}";
        FailureImpact<string, string>[] singles = [.. _report.Failures.Where(row => row.Failure.Count == 1)];
        int cutting = singles.Count(row => row.CutOffInInput.Count > 0);
        string listed = _report.OmittedFailures > 0 ? "listed " : "";
        string text = $"No {listed}single failure cuts a node off{even}.";
        if (cutting > 0)
        {
            NodeGroup<string> nodes = _exposure.CutOffInAnyDesign;
            text = $"{Number(cutting)} of {Count(singles.Length, $"{listed}single failure")} "
                + $"{(cutting == 1 ? "cuts" : "cut")} nodes off{even}, "
                + $"{AtLeast(_exposure.HasExactCutOffs)}{Count(nodes.Count, "node")} in all. {MostCutOff(singles)}";
        }

        FailureImpact<string, string>? worst = _report.Failures.MaxBy(row => row.CutOffInInput.Count);
        if (worst is { Failure.Count: > 1 })
        {
            text += $" Together, {findings.NameOf(worst.Failure)} cut off {Number(worst.CutOffInInput.Count)}.";
        }

        return new(topic, text, IsAlarming: worst?.CutOffInInput.Count > 0);
    }

    private string MostCutOff(FailureImpact<string, string>[] rows)
    {
        FailureImpact<string, string> worst = rows.MaxBy(row => row.CutOffInInput.Count)!;
        return $"The worst, {findings.NameOf(worst.Failure)}, cuts off {Number(worst.CutOffInInput.Count)}.";
    }

    private Caveat Slowdown()
    {
        if (_exposure.Slowest is not { } route)
        {
            string found = _exposure.HasExactSlowdown ? "makes" : "was found to make";
            return new("Slowdown", $"No failure {found} a surviving route longer.");
        }

        string growth = double.IsFinite(_exposure.WorstSlowdown)
            ? $"{Figures.Factor(_exposure.WorstSlowdown)} times as long as"
            : "longer than";
        string more = _exposure.HasExactSlowdown ? "" : " Worse may exist.";
        return new("Slowdown", $"{Under(route)} is {growth} with nothing down: {Lengths(route)}.{more}");
    }

    private Caveat AddedLength()
    {
        string baseline = _report.IsAudit ? "with nothing down" : "the best possible";
        if (_exposure.Detours is not [var route, ..])
        {
            string found = _exposure.HasExactGains ? "is" : "was found to be";
            return new("Added length", $"No surviving route {found} longer than {baseline}.");
        }

        string extra = Wording.WithUnit(findings.Network, Figures.Length(route.Distance - route.Baseline));
        string most = _exposure.HasExactGains ? "No route gains more." : "Others may gain more.";
        return new("Added length", $"{Under(route)} is {extra} longer than {baseline}: {Lengths(route)}. {most}");
    }

    private Caveat Bridges() => Splits(noun, FaultKinds.Edges, _exposure.Bridges, findings.NameOf);

    private Caveat CutNodes() => Splits("node", FaultKinds.Nodes, _exposure.CutNodes, findings.Names.Node);

    private Caveat Splits<T>(string thing, FaultKinds kind, IReadOnlyList<WeakPoint<T>> points, Func<T, string> name)
    {
        string topic = $"Single {thing}s";
        string whole = _report.IsAudit ? "network" : "design";
        if (points is not [var worst, ..])
        {
            string found = _exposure.HasExactSplits ? "splits" : "was found to split";
            return new(topic, $"No single {thing} {found} the {whole}.");
        }

        string count = Capitalized(AtLeast(_exposure.HasExactSplits) + Count(points.Count, thing));
        string splits = points.Count == 1 ? "splits" : "each split";
        string text = $"{count} {splits} the {whole} if lost. "
            + $"Losing {name(worst.Element)} cuts {Figures.Share(worst.Share, 1)} of all routes.";
        string remedy = _report.IsAudit ? "" : Mending(kind, points.Count(point => point.IsAvoidable), points.Count);
        return new(topic, text + remedy, IsAlarming: true);
    }

    /// <summary>Says which guarantee does away with as many splits as the input allows.</summary>
    private string Mending(FaultKinds kind, int avoidable, int all)
    {
        if (avoidable == 0)
        {
            return $" The input splits there too, so only new {noun}s can help.";
        }

        bool hasColors = findings.Graph.Colors.Count > 0;
        FaultKinds kinds = (_report.Faults > 0 ? _report.Fail : _report.Fail & FaultKinds.Colors) | kind;
        Message options = OptionNames.FailSetTo(hasColors ? kinds : kinds & ~FaultKinds.Colors);
        options = _report.Faults > 0 ? options : OptionNames.OneFault + options;
        string mended = (avoidable == all, all) switch
        {
            (true, 1) => "that",
            (true, _) => "all of them",
            _ => $"{Number(avoidable)} of them, and the input splits at the rest too",
        };
        return findings.Network.Spell($" Building with {options} mends {mended}.");
    }

    private Caveat Load()
    {
        string relays = _exposure.NodeLoads.Count == 0
            ? "No node relays."
            : $"The busiest relays are {Busiest(_exposure.NodeLoads, findings.Names.Node)}.";
        Load<GraphEdge<string>> link = _exposure.EdgeLoads[0];
        string about = _exposure.SampledShare < 1 ? "about " : "";
        return new("Load", $"The {noun} {findings.NameOf(link.Element)} carries "
            + $"{about}{Figures.Share(link.Share, 1)} of all routes. {relays}");
    }

    private Caveat Hops()
    {
        string most = _exposure.SampledShare < 1 ? "the longest found" : "the longest";
        return new("Hops", $"Routes have {Figures.Factor(_exposure.MeanHops)} on average, "
            + $"and {most} has {Number(_exposure.MaxHops)}.");
    }

    private string Under(Detour<string, string> route) =>
        $"With {findings.NameOf(route.Failure)} down, {findings.TheRoute(route.Source, route.Target)}";

    private string Lengths(Detour<string, string> route) =>
        $"{Wording.WithUnit(findings.Network, Figures.Length(route.Distance))} "
        + $"against {Figures.Length(route.Baseline)}";
}
