using Parkway.Formats.Lookup;
using Parkway.Formats.Messages;
using Parkway.Formats.Networks;
using Parkway.Formats.Writers;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Reports;

/// <summary>A report with what it is about, and the sentences that all its formats share.</summary>
/// <param name="Network">The input.</param>
/// <param name="Subgraph">What to call the subgraph.</param>
/// <param name="Report">What the library found.</param>
internal sealed record Findings(Network Network, string Subgraph, FailureReport<string, string> Report)
{
    public ColoredGraph<string, string> Graph => Network.Graph;

    public FaultKinds Fail => Report.Fail;

    /// <summary>The costs that the report was made with, or null. They need not be those of the file.</summary>
    public double[]? Costs => Report.Graph.Costs;

    /// <summary>Whether the costs are the file's, and so have its column and its unit.</summary>
    public bool HasOwnCosts => Costs is not null && Costs == Graph.Flat.Costs;

    /// <summary>The gap to tell people of: 0 if it is only rounding, and null if there is no finite one.</summary>
    public double? Gap => Report.AboveOptimum switch
    {
        null or double.PositiveInfinity => null,
        double share => Report.After.Cost <= Report.LowerBound.ProvedUpTo ? 0 : share,
    };

    public ElementNames Names { get; } = new(Network, Report.Edges);

    /// <summary>The way from a previous design to this one, or null if none was given.</summary>
    public LinkChanges? Changes { get; init; }

    /// <summary>The row with the highest stretch among those that the guarantee covers.</summary>
    public FailureImpact<string, string> Worst => Covered.MaxBy(row => row.WorstStretch)!;

    /// <summary>The row among those that comes nearest to breaking the guarantee, or breaks it most.</summary>
    public FailureImpact<string, string> Tightest => Covered.MaxBy(Severity)!;

    /// <summary>Whether routes have limits that are no multiple of their best, or only some pairs need one.</summary>
    public bool IsByPairs => Report.Guarantee.IsByPairs && !Report.IsAudit;

    public bool IsDirected => Report.Guarantee.IsDirected;

    /// <summary>Whether a failure without a row may have a higher stretch, as rows are chosen by limits.</summary>
    public bool MayHideStretch => IsByPairs && (Report.Faults > 1 || Report.OmittedFailures > 0);

    private IEnumerable<FailureImpact<string, string>> Covered =>
        Report.Failures.Where(row => row.Failure.Count <= Report.Faults);

    /// <summary>The nodes by number: those with the most kept edges first.</summary>
    public IEnumerable<int> Busiest => Enumerable.Range(0, Graph.Nodes.Count)
        .OrderByDescending(node => Report.After.Degrees[node])
        .ThenByDescending(node => Report.Before.Degrees[node]);

    public static string NameOf<T>(T value)
        where T : Enum => value.ToString().ToLowerInvariant();

    /// <summary>What rows are ranked by: the share of its limit that a pair's route takes, or the stretch.</summary>
    public static (double Main, double Stretch) Severity(FailureImpact<string, string> row) =>
        (row.Row.Outcome.Worst.Stretch, row.WorstStretch);

    public int CountOf(Need need) => Report.Needs.Count(edge => edge.Need == need);

    /// <summary>Two names, with an arrow if their order matters.</summary>
    public string Pair(string source, string target) => source + Report.Graph.EdgeSign() + target;

    /// <summary>Two nodes, each with its label.</summary>
    public string NamedPair(string source, string target) => Pair(Names.Node(source), Names.Node(target));

    /// <summary>An edge by the labels of its ends, and by its place if several join them.</summary>
    public string Label(GraphEdge<string> edge) => Names.Edge(edge.Index, Label);

    public string Label(string id) => Network.LabelOf(id);

    /// <summary>What is down, for a sentence, with <paramref name="noun"/> for an edge.</summary>
    public string InWords(Failure<string, string> failure, string noun)
    {
        string[] faults =
        [
            .. failure.Colors,
            .. failure.Nodes.Select(node => $"the node {Label(node)}"),
            .. failure.EdgeIndices.Select(edge => $"the {noun} {Label(Graph.Edges[edge])}"),
        ];
        return faults.Length == 0 ? "nothing" : Series(faults);
    }

    /// <summary>What is down, for a table, in the names that the route command takes.</summary>
    public string NameOf(Failure<string, string> failure) =>
        failure.Count == 0 ? "nothing" : string.Join(" + ", Names.Faults(failure));

    public string TheRoute(string source, string target) =>
        $"the route {Wording.Between(Label(source), Label(target), IsDirected)}";

    public string InCostUnit(string figure) => HasOwnCosts ? Network.WithCostUnit(figure) : figure;

    /// <summary>The longest route allowed for a pair that is given with its best, or infinity if any will do.</summary>
    public double Allowed(GraphEdge<string> pair)
    {
        int source = Graph.IndexOfNode(pair.Source, nameof(pair));
        int target = Graph.IndexOfNode(pair.Target, nameof(pair));
        return Report.Guarantee.Allowed(source, target, pair.Weight) ?? double.PositiveInfinity;
    }

    public string Guarantee(string noun) =>
        Wording.Guarantee(Report.Guarantee, Network).Replace("edge", noun, StringComparison.Ordinal);

    /// <summary>The result in a sentence, with <paramref name="noun"/> for an edge.</summary>
    public string Headline(string noun)
    {
        if (Report.IsAudit)
        {
            return AuditText.Headline(this, noun);
        }

        string size = $"{Number(Report.After.Edges)} of {Count(Report.Before.Edges, noun)}";
        return Report.Verdict switch
        {
            Verdict.Valid => $"{size} {(Report.After.Edges == 1 ? "is" : "are")} enough: {Guarantee(noun)}",
            Verdict.Invalid => $"{size} {(Report.After.Edges == 1 ? "is" : "are")} not enough: {Breach(noun)}",
            _ => $"{size} may be enough: no failure was found to disprove that, {Guarantee(noun)}",
        };
    }

    /// <summary>What the search covered, and what it left out.</summary>
    public List<string> Coverage(string noun) => new CoverageNotes(this, noun).List();

    private static string Series(string[] names) => names.Length < 3 ? string.Join(" and ", names) : $"{string.Join(", ", names[..^1])} and {names[^1]}";

    private string Breach(string noun)
    {
        FailureImpact<string, string> row = Tightest;
        int faults = row.Failure.Count;
        string when = faults == 0
            ? "even while nothing fails"
            : $"when {InWords(row.Failure, noun)} {(faults == 1 ? "fails" : "fail")}";
        return $"{when}, {(row.Tightest is { } pair ? BeyondLimit(pair) : BeyondStretch(row))}.";
    }

    private string BeyondLimit(PairDistance<string> pair)
    {
        if (double.IsInfinity(pair.Distance))
        {
            return CutApart(pair.Source, pair.Target);
        }

        string distance = Wording.WithUnit(Network, Amount(pair.Distance));
        return $"{TheRoute(pair.Source, pair.Target)} is {distance} long, where {Amount(pair.Allowed)} is allowed";
    }

    private string BeyondStretch(FailureImpact<string, string> row)
    {
        GraphEdge<string> pair = row.WorstPair!.Value;
        if (double.IsInfinity(row.Distance))
        {
            return CutApart(pair.Source, pair.Target);
        }

        string route = TheRoute(pair.Source, pair.Target);
        return pair.Weight == 0
            ? $"{route} is {Figures.Length(row.Distance)} long, where the best possible is 0"
            : $"{route} is {Figures.StretchRoundedUp(row.WorstStretch)} "
                + $"times the best possible, where {Amount(Report.Stretch)} is allowed";
    }

    private string CutApart(string source, string target) => IsDirected
        ? $"{Label(source)} cannot reach {Label(target)}, which the full network avoids"
        : $"{Label(source)} and {Label(target)} are cut apart, which the full network avoids";
}
