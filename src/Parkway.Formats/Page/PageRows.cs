using System.Text.Json;
using Parkway.Formats.Options;
using Parkway.Formats.Reports;
using Parkway.Model;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Page;

/// <summary>The rows of a page's two long tables: what each failure does, and why each link stays.</summary>
/// <param name="findings">The report.</param>
/// <param name="elements">The page's numbers.</param>
internal sealed class PageRows(Findings findings, PageElements elements)
{
    private const int MaxRows = 10_000;
    private const int MaxNeeds = 20_000;
    private const int MaxNamed = 8;
    private const int MaxMarked = 100;

    private readonly FailureReport<string, string> _report = findings.Report;
    private readonly FailureImpact<string, string>[] _failures = Choose(findings.Report.Failures);

    /// <summary>How many nodes a row names. Where the script cannot tell which are cut off, it marks these.</summary>
    private int Named => _report.Graph.IsPlain && _report.Guarantee.AllPairs ? MaxNamed : MaxMarked;

    public void Write(Utf8JsonWriter json)
    {
        IReadOnlyList<EdgeNeed<string, string>> all = _report.Needs;
        var needs = all.Count <= MaxNeeds ? all : all.OrderBy(need => need.Need).Take(MaxNeeds);
        json.WriteObjects("failures", _failures, row => WriteFailure(json, row));
        json.WriteObjects("needs", needs, need => WriteNeed(json, need));
    }

    public IEnumerable<string> LeftOut()
    {
        if (_report.Failures.Count - _failures.Length is > 0 and int rows)
        {
            yield return $"Left out of this page: the {Count(rows, "mildest single failure")}. "
                + "A .csv or .json report has them.";
        }

        if (_report.Needs.Count > MaxNeeds)
        {
            yield return findings.Network.Spell(
                $"Left out of this page: why {Number(_report.Needs.Count - MaxNeeds)} of the kept links stay. "
                + $"A .json report, or a .csv with {OptionNames.EdgesTable}, has all.");
        }
    }

    /// <summary>Keeps the single failures that rank highest by stretch, by nodes cut off or by slowdown.</summary>
    private static FailureImpact<string, string>[] Choose(IReadOnlyList<FailureImpact<string, string>> rows)
    {
        FailureImpact<string, string>[] byStretch = [.. rows.Where(row => row.Failure.Count == 1)];
        var byCutOff = byStretch.OrderByDescending(row => row.Row.Separation.CutOff);
        var bySlowdown = byStretch.OrderByDescending(row => row.WorstSlowdown);
        var inTurn = byStretch.Zip(byCutOff, bySlowdown).SelectMany(top => new[] { top.First, top.Second, top.Third });
        HashSet<FailureImpact<string, string>> chosen = [.. inTurn.Distinct().Take(MaxRows)];
        return [.. rows.Where(row => row.Failure.Count != 1 || chosen.Contains(row))];
    }

    private void WriteFailure(Utf8JsonWriter json, FailureImpact<string, string> row)
    {
        elements.WriteFaults(json, row.Failure);
        json.WriteLength("stretch", row.WorstStretch);
        json.WriteBoolean("exact", row.IsExact);
        if (row.Tightest is { } tightest)
        {
            GraphEdge<string> best = new(FlatGraph.NoEdge, tightest.Source, tightest.Target, tightest.BestDistance);
            WritePair(json, best, tightest.Distance);
            json.WriteLength("allowed", tightest.Allowed);
        }
        else if (!findings.IsByPairs)
        {
            WritePair(json, row.WorstPair, row.Distance);
        }

        json.WriteNumber("lengthened", row.LengthenedShare);
        json.WriteNumber("severed", row.LostShare);
        if (row.Slowest is { } slowest)
        {
            json.WriteStartObject("slowest");
            elements.WriteDetour(json, slowest);
            json.WriteEndObject();
        }

        // Each is a count, and then the first few nodes.
        json.WriteNumbers("down", Group(row.Down));
        json.WriteNumbers("unavoidable", Group(row.CutOffInInput));
        json.WriteNumbers("lost", Group(row.CutOffBySubgraph));

        IEnumerable<int> Group(NodeGroup<string> group) =>
            group.Nodes.Take(Named).Select(elements.Node).Prepend(group.Count);
    }

    private void WriteNeed(Utf8JsonWriter json, EdgeNeed<string, string> need)
    {
        json.WriteNumber("edge", elements.Edge(need.Edge.Index));
        json.WriteNumber("need", (int)need.Need);
        if (findings.Costs is double[] costs)
        {
            json.WriteNumber("cost", costs[need.Edge.Index]);
        }

        elements.WriteFaults(json, need.Failure ?? new());
        WritePair(json, need.Pair, need.Distance);
        if (findings.IsByPairs && need.Pair is { } pair)
        {
            json.WriteLength("allowed", findings.Allowed(pair));
        }
    }

    private void WritePair(Utf8JsonWriter json, GraphEdge<string>? pair, double distance)
    {
        if (pair is { } edge)
        {
            json.WriteNumbers("pair", [elements.Node(edge.Source), elements.Node(edge.Target)]);
            json.WriteNumber("best", edge.Weight);
            json.WriteLength("distance", distance);
        }
    }
}
