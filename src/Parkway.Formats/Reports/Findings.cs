using Parkway.Formats.Lookup;
using Parkway.Formats.Messages;
using Parkway.Formats.Networks;
using Parkway.Formats.Options;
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
    public double[]? Costs => Report.Graph?.Costs;

    /// <summary>Whether the costs are the file's, and so have its column and its unit.</summary>
    public bool HasOwnCosts => Costs is not null && Costs == Graph.Flat.Costs;

    /// <summary>The gap to tell people of: 0 if it is only rounding, and null if there is no finite one.</summary>
    public double? Gap => Report.AboveOptimum switch
    {
        null or double.PositiveInfinity => null,
        double share => Report.After.Cost <= Report.LowerBound.ProvedUpTo ? 0 : share,
    };

    public ElementNames Names { get; } = new(Network, Report.Needs.Select(need => need.Edge.Index));

    /// <summary>The worst row among those that the guarantee covers.</summary>
    public FailureImpact<string, string> Worst => Report.Worst;

    /// <summary>The nodes by number: those with the most kept edges first.</summary>
    public IEnumerable<int> Busiest => Enumerable.Range(0, Graph.Nodes.Count)
        .OrderByDescending(node => Report.After.Degrees[node])
        .ThenByDescending(node => Report.Before.Degrees[node]);

    public static string NameOf<T>(T value)
        where T : Enum => value.ToString().ToLowerInvariant();

    public int CountOf(Need need) => Report.Needs.Count(edge => edge.Need == need);

    public string Guarantee(string noun) => Wording.Guarantee(Report.Stretch, Report.Faults, Fail).Replace("edge", noun, StringComparison.Ordinal);

    /// <summary>The result in a sentence, with <paramref name="noun"/> for an edge.</summary>
    public string Headline(string noun)
    {
        string size = $"{Number(Report.After.Edges)} of {Count(Report.Before.Edges, noun)}";
        return Report.Verdict switch
        {
            Verdict.Valid => $"{size} {(Report.After.Edges == 1 ? "is" : "are")} enough: {Guarantee(noun)}",
            Verdict.Invalid => $"{size} {(Report.After.Edges == 1 ? "is" : "are")} not enough: {Breach(noun)}",
            _ => $"{size} may be enough: no failure was found to disprove that, {Guarantee(noun)}",
        };
    }

    /// <summary>What the search covered, and what it left out.</summary>
    public List<string> Coverage(string noun)
    {
        List<Message> notes = [];
        if (Report.Faults == 0)
        {
            notes.Add("The guarantee allows no fault, so single failures are listed only to show what they would do.");
        }

        if (Report.Faults > 1)
        {
            notes.Add(Combinations());
        }

        if (Fail.HasFlag(FaultKinds.Edges))
        {
            notes.Add($"Only kept {noun}s are failed, since losing a dropped one lengthens no route over them.");
        }

        if (Report.OmittedFailures > 0)
        {
            notes.Add($"Left out: the {Count(Report.OmittedFailures, "single failure")} with the lowest stretch. "
                + $"Raise {OptionNames.Effort} to list them.");
        }

        if (Report.Failures.Count(row => !row.IsExact) is > 0 and int inexact)
        {
            notes.Add($"The search was cut short for {Count(inexact, "row")}, whose worst stretch may be higher. "
                + $"Raise {OptionNames.Effort} to finish it.");
        }

        if (Report.Failures.Any(HasShortenedList))
        {
            notes.Add($"Long lists of nodes are shortened, and their counts are exact. "
                + $"Raise {OptionNames.Effort} to name more.");
        }

        if (CountOf(Need.Undecided) is > 0 and int undecided)
        {
            notes.Add($"For {Count(undecided, noun)} it is undecided whether a failure needs them. "
                + $"Raise {OptionNames.Effort} to decide more.");
        }

        if (Report.Verdict == Verdict.Undecided)
        {
            notes.Add($"The proof of the guarantee was cut short. "
                + $"Raise {OptionNames.Effort}, or {OptionNames.RunVerify}.");
        }

        return notes.ConvertAll(Network.Spell);
    }

    private static bool HasShortenedList(FailureImpact<string, string> row) =>
        Array.Exists([row.Down, row.CutOffInInput, row.CutOffBySubgraph], group => group.Nodes.Count < group.Count);

    private static string Series(string[] names) => names.Length < 3 ? string.Join(" and ", names) : $"{string.Join(", ", names[..^1])} and {names[^1]}";

    private string Combinations()
    {
        string listed = Report.Failures.Count(row => row.Failure.Count > 1) is > 0 and int count ? $"{Number(count)} listed" : "none listed";
        return Report.IsExhaustive
            ? $"Combinations of up to {Number(Report.Faults)} faults: exhaustive, {listed}. No other has a higher stretch than the worst row."
            : $"Combinations of up to {Number(Report.Faults)} faults: not exhaustive, {listed}. "
                + (double.IsFinite(Worst.WorstStretch) ? "Worse ones may exist." : "Others may cut off more nodes.");
    }

    private string Breach(string noun)
    {
        FailureImpact<string, string> worst = Worst;
        var (failure, pair) = (worst.Failure, worst.WorstPair!.Value);
        string[] faults =
        [
            .. failure.Colors,
            .. failure.Nodes.Select(node => $"the node {Label(node)}"),
            .. failure.EdgeIndices.Select(edge => $"the {noun} {Label(Graph.Edges[edge].Source)} - {Label(Graph.Edges[edge].Target)}"),
        ];
        string when = faults.Length == 0 ? "even while nothing fails" : $"when {Series(faults)} {(faults.Length == 1 ? "fails" : "fail")}";
        string ends = $"{Label(pair.Source)} and {Label(pair.Target)}";
        return double.IsInfinity(worst.Distance) ? $"{when}, {ends} are cut apart, which the full network avoids."
            : pair.Weight == 0 ? $"{when}, the route between {ends} is {Figures.Length(worst.Distance)} long, where the best possible is 0."
            : $"{when}, the route between {ends} is {Figures.StretchRoundedUp(worst.WorstStretch)} "
                + $"times the best possible, where {Amount(Report.Stretch)} is allowed.";
    }

    private string Label(string id) => Network.LabelOf(id);
}
