using Parkway.Formats.Messages;
using Parkway.Formats.Options;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Reports;

/// <summary>One thing that a guarantee does not cover.</summary>
/// <param name="Topic">What it is about, in a few words. The page finds its main figure by these.</param>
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
        List<Caveat> caveats = _exposure.UnconnectedShare > 0 ? [Unconnected()] : [];
        caveats.AddRange(CutOff(), Slowdown(), Bridges(), CutNodes());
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

    private static string About(bool isExact) => isExact ? "" : "about ";

    private static string Capitalized(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private Caveat Unconnected()
    {
        string share = Figures.Share(_exposure.UnconnectedShare, 1);
        return new("Not connected", $"Even with nothing down, {About(_exposure.SampledShare == 1)}{share} "
            + "of all pairs have no route. They count for no other figure.", IsAlarming: true);
    }

    private Caveat CutOff()
    {
        FailureImpact<string, string>[] singles = [.. _report.Failures.Where(row => row.Failure.Count == 1)];
        List<string> sentences = [CutOffInInput(singles)];
        FailureImpact<string, string> worst = _report.Failures.MaxBy(row => row.CutOffInInput.Count)!;
        if (worst.Failure.Count > 1)
        {
            sentences.Add($"Together, {InWords(worst.Failure)} cut off {Number(worst.CutOffInInput.Count)}.");
        }

        // Where the guarantee allows a fault, this would be a breach, which the headline has.
        if (_report.Faults == 0 && singles.Count(row => row.CutOffBySubgraph.Count > 0) is > 0 and int own)
        {
            sentences.Add($"Under {Count(own, "single failure")}, this design loses nodes that the input keeps.");
        }

        if (singles.Count(row => row is { LostShare: > 0, Row.Separation.CutOff: 0 }) is > 0 and int uncounted)
        {
            sentences.Add($"Under {Count(uncounted, "single failure")}, pairs lose their routes "
                + "although no node counts as cut off.");
        }

        bool isAlarming = sentences.Count > 1 || worst.CutOffInInput.Count > 0;
        bool isOfInput = !_report.IsAudit && (worst.CutOffInInput.Count > 0 || !isAlarming);
        return new(isOfInput ? "Cut off in any design" : "Cut off", string.Join(' ', sentences), isAlarming);
    }

    private string CutOffInInput(FailureImpact<string, string>[] singles)
    {
        // A design that is not valid may lack an edge whose loss cuts the input, and such an edge has no row.
        bool lacksRows = _report.Fail.HasFlag(FaultKinds.Edges) && _report.Verdict != Verdict.Valid;
        string failure = lacksRows || _report.OmittedFailures > 0 ? "listed single failure" : "single failure";
        int cutting = singles.Count(row => row.CutOffInInput.Count > 0);
        if (cutting == 0)
        {
            return $"No {failure} cuts a node off{(_report.IsAudit ? "" : " from the full network")}.";
        }

        string nodes = AtLeast(_exposure.HasExactCutOffs) + Count(_exposure.CutOffInAnyDesign.Count, "node");
        return $"{Number(cutting)} of {Count(singles.Length, failure)} {(cutting == 1 ? "cuts" : "cut")} nodes off"
            + $"{(_report.IsAudit ? "" : $" even with every {noun}")}, {nodes} in all. {MostCutOff(singles)}";
    }

    private string MostCutOff(FailureImpact<string, string>[] rows)
    {
        FailureImpact<string, string> worst = rows.MaxBy(row => row.CutOffInInput.Count)!;
        return $"The worst, {InWords(worst.Failure)}, cuts off {Number(worst.CutOffInInput.Count)}.";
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

    private Caveat Bridges() => Splits(noun, FaultKinds.Edges, _exposure.Bridges, findings.Label);

    private Caveat CutNodes() => Splits("node", FaultKinds.Nodes, _exposure.CutNodes, findings.Label);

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
        string share = About(_exposure.HasExactSplits) + Figures.Share(worst.Share, 1);
        string text = $"{count} {splits} the {whole} if lost. "
            + $"Losing {name(worst.Element)} cuts {share} of all routes.";
        string remedy = _report.IsAudit ? "" : Mending(kind, points);
        return new(topic, text + remedy, IsAlarming: true);
    }

    /// <summary>Says which guarantee saves as many routes as the input allows.</summary>
    private string Mending<T>(FaultKinds kind, IReadOnlyList<WeakPoint<T>> points)
    {
        int mended = points.Count(point => !point.SplitsInput);
        int eased = points.Count(point => point is { SplitsInput: true, IsAvoidable: true });
        if (mended + eased == 0)
        {
            return $" The input splits there too, so only new {noun}s can help.";
        }

        bool hasColors = findings.Graph.Colors.Count > 0;
        FaultKinds kinds = (_report.Faults > 0 ? _report.Fail : _report.Fail & FaultKinds.Colors) | kind;
        Message options = OptionNames.FailSetTo(hasColors ? kinds : kinds & ~FaultKinds.Colors);
        options = _report.Faults > 0 ? options : OptionNames.OneFault + options;
        string effect = (mended, points.Count - mended) switch
        {
            (1, 0) => "mends that",
            (_, 0) => "mends all of them",
            (0, _) => "saves some of those routes, although the input splits there too",
            _ => $"mends {Number(mended)} of them, and the input splits at the rest too",
        };
        return findings.Network.Spell($" Building with {options} {effect}.");
    }

    private Caveat Load()
    {
        string relays = _exposure.NodeLoads.Count == 0
            ? "No node relays."
            : $"The busiest relays are {string.Join(", ", _exposure.NodeLoads.Take(MaxBusiest).Select(Relay))}.";
        Load<GraphEdge<string>> link = _exposure.EdgeLoads[0];
        return new("Load", $"The {noun} {findings.Label(link.Element)} carries "
            + $"{ShareOf(link)} of all routes. {relays}");

        string Relay(Load<string> load) => $"{findings.Label(load.Element)} with {ShareOf(load)}";
    }

    private string ShareOf<T>(Load<T> load) => About(_exposure.SampledShare == 1) + Figures.Share(load.Share, 1);

    private Caveat Hops()
    {
        string most = _exposure.SampledShare < 1 ? "the longest found" : "the longest";
        return new("Hops", $"Routes have {Figures.Factor(_exposure.MeanHops)} on average, "
            + $"and {most} has {Number(_exposure.MaxHops)}.");
    }

    private string InWords(Failure<string, string> failure) => findings.InWords(failure, noun);

    private string Under(Detour<string, string> route) =>
        $"With {InWords(route.Failure)} down, {findings.TheRoute(route.Source, route.Target)}";

    private string Lengths(Detour<string, string> route) =>
        $"{Wording.WithUnit(findings.Network, Figures.Length(route.Distance))} "
        + $"against {Figures.Length(route.Baseline)}";
}
