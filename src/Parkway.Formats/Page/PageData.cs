using System.Text.Json;
using Parkway.Formats.Messages;
using Parkway.Formats.Networks;
using Parkway.Formats.Options;
using Parkway.Formats.Reports;
using Parkway.Model;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Page;

/// <summary>
/// What the page's script reads. Nodes, edges, colors and sets of colors have the page's own numbers:
/// first what is drawn, and then what only the tables mention. Null stands for infinity.
/// </summary>
internal sealed class PageData
{
    private const int MaxRows = 10_000;
    private const int MaxNeeds = 20_000;
    private const int MaxNamed = 8;
    private const int MaxMarked = 100;
    private const int MaxBusiest = 10;

    private readonly Findings _findings;
    private readonly FlatGraph _graph;
    private readonly DrawnPart _drawn;
    private readonly Placement _placement;
    private readonly Dictionary<string, int> _colorNumbers;
    private readonly Numbering _nodes = new();
    private readonly Numbering _edges = new();
    private readonly Numbering _sets = new();
    private readonly Numbering _colors = new();

    public PageData(Findings findings, CancellationToken cancellation)
    {
        (_findings, _graph, _drawn) = (findings, findings.Report.Graph!, new(findings));
        _colorNumbers = findings.Graph.Colors.Index().ToDictionary(color => color.Item, color => color.Index);
        _nodes.AddRange(_drawn.Nodes);
        _edges.AddRange([.. _drawn.Kept, .. _drawn.Dropped]);
        DrawnLink[] links = [.. _drawn.Kept.Select(LinkOf)];
        _placement = Placement.Of(findings.Network.Positions, _drawn.Nodes, links, cancellation);
    }

    public bool IsMap => _placement.Geographic;

    /// <summary>How many nodes a row names. Where the script cannot tell which are cut off, it marks these.</summary>
    private int Named => _graph.IsPlain && _findings.Report.Guarantee.AllPairs ? MaxNamed : MaxMarked;

    public void Write(Utf8JsonWriter json)
    {
        FailureReport<string, string> report = _findings.Report;
        json.WriteStartObject();
        WriteSummary(json);
        json.WriteNumbers("busiest", _findings.Busiest.Take(MaxBusiest).Select(node => _nodes[node]));
        json.WriteObjects("failures", Rows(), row => WriteFailure(json, row));
        json.WriteObjects("needs", report.Needs.Count <= MaxNeeds ? report.Needs : report.Needs.OrderBy(need => need.Need).Take(MaxNeeds), need => WriteNeed(json, need));

        // Each of these lists is complete only once those before it are written.
        WriteEdges(json);
        WriteNodes(json);
        json.WriteStartArray("sets");
        _sets.Items.ForEach(set => json.WriteNumbers(null, _graph.Sets[set].ToArray().Select(color => _colors[color])));
        json.WriteEndArray();
        json.WriteStrings("colors", _colors.Items.Select(color => _findings.Graph.Colors[color]));
        json.WriteEndObject();
    }

    /// <summary>The mildest single failures make way, since the report lists them last among their kind.</summary>
    private IEnumerable<FailureImpact<string, string>> Rows() => _findings.Report.Failures.Where((row, place) => place <= MaxRows || row.Failure.Count != 1);

    private void WriteSummary(Utf8JsonWriter json)
    {
        var (report, read) = (_findings.Report, _findings.Network.Report);
        ColorNoun noun = ColorNoun.Of(_findings.Network);
        json.WriteString("input", Path.GetFileName(_findings.Network.Table.Name));
        json.WriteString("subgraph", _findings.Subgraph);
        json.WriteString("verdict", Findings.NameOf(report.Verdict));
        json.WriteString("guarantee", noun.Reword(_findings.Guarantee("link")));
        noun.Write(json);
        json.WriteLength("stretch", _findings.Report.Stretch);
        json.WriteNumber("faults", _findings.Report.Faults);
        json.WriteStrings("fail", StatedGuarantee.Kinds(_findings.Fail, plural: true));
        PageRequirements.Write(json, report.Guarantee, _drawn.HasAllKept);
        json.WriteStrings("colorColumns", [.. read.EdgeColorColumns, .. read.NodeColorColumns]);
        json.WriteString("weightColumn", read.WeightColumn);
        json.WriteString("unit", read.WeightUnit);
        json.WriteNumber("nodeCount", _graph.NodeCount);
        json.WriteNumber("colorCount", _graph.ColorCount);
        json.WriteNumber("lowerBound", report.LowerBound.Edges);
        json.WriteString("aboveOptimum", _findings.Gap is double share ? Figures.AtMost(share) : null);
        WriteCosts(json);
        json.WriteBoolean("exhaustive", report.IsExhaustive);
        json.WriteNumbers("needCounts", Enum.GetValues<Need>().Select(_findings.CountOf));
        json.WriteSize("before", report.Before, withCost: _findings.Costs is not null);
        json.WriteSize("after", report.After, withCost: _findings.Costs is not null);
        json.WriteStrings("coverage", [.. _findings.Coverage("link"), .. LeftOut()]);
        json.WriteStrings("drawingNotes", new[] { _drawn.Note, _placement.Note }.OfType<string>());
        json.WriteStrings("reading", Reading().Select(noun.RewordFact));
        json.WriteBoolean("hasAllKept", _drawn.HasAllKept);
        json.WriteBoolean("hasDropped", _drawn.HasDropped);
        json.WriteBoolean("geographic", IsMap);
    }

    private void WriteCosts(Utf8JsonWriter json)
    {
        if (_findings.Costs is null)
        {
            return;
        }

        ReadReport? read = _findings.HasOwnCosts ? _findings.Network.Report : null;
        json.WriteString("costUnit", read?.CostUnit);
        json.WriteStartObject("costs");
        json.WriteString("column", read?.CostColumn);
        json.WriteString("lowerBound", Figures.AtLeast(_findings.Report.LowerBound.Cost));
        json.WriteEndObject();
    }

    /// <summary>How the input was read, without the advice and the folders that concern only its owner.</summary>
    private List<string> Reading()
    {
        Network network = _findings.Network;
        List<string> facts = ReadingSummary.Facts(network);
        if (network.Groups?.Name is string groups)
        {
            facts = facts.ConvertAll(fact => fact.Replace(groups, Path.GetFileName(groups), StringComparison.Ordinal));
        }

        if (network.Report.SkippedRows > 0)
        {
            facts.Add($"Skipped {Count(network.Report.SkippedRows, "unusable row")} of the input.");
        }

        return facts;
    }

    private IEnumerable<string> LeftOut()
    {
        FailureReport<string, string> report = _findings.Report;
        if (report.Failures.Count - Rows().Count() is > 0 and int rows)
        {
            yield return $"Left out of this page: the {Count(rows, "mildest single failure")}. A .csv or .json report has them.";
        }

        if (report.Needs.Count > MaxNeeds)
        {
            yield return _findings.Network.Spell(
                $"Left out of this page: why {Number(report.Needs.Count - MaxNeeds)} of the kept links stay. "
                + $"A .json report, or a .csv with {OptionNames.EdgesTable}, has all.");
        }
    }

    private void WriteFailure(Utf8JsonWriter json, FailureImpact<string, string> row)
    {
        WriteFaults(json, row.Failure);
        json.WriteLength("stretch", row.WorstStretch);
        json.WriteBoolean("exact", row.IsExact);
        if (row.Tightest is { } tightest)
        {
            GraphEdge<string> best = new(FlatGraph.NoEdge, tightest.Source, tightest.Target, tightest.BestDistance);
            WritePair(json, best, tightest.Distance);
            json.WriteLength("allowed", tightest.Allowed);
        }
        else if (!_findings.IsByPairs)
        {
            WritePair(json, row.WorstPair, row.Distance);
        }

        // Each is a count, and then the first few nodes.
        json.WriteNumbers("down", Group(row.Down));
        json.WriteNumbers("unavoidable", Group(row.CutOffInInput));
        json.WriteNumbers("lost", Group(row.CutOffBySubgraph));

        IEnumerable<int> Group(NodeGroup<string> group) => group.Nodes.Take(Named).Select(Node).Prepend(group.Count);
    }

    private void WriteNeed(Utf8JsonWriter json, EdgeNeed<string, string> need)
    {
        json.WriteNumber("edge", _edges[need.Edge.Index]);
        json.WriteNumber("need", (int)need.Need);
        if (_findings.Costs is double[] costs)
        {
            json.WriteNumber("cost", costs[need.Edge.Index]);
        }

        WriteFaults(json, need.Failure ?? new());
        WritePair(json, need.Pair, need.Distance);
        if (_findings.IsByPairs && need.Pair is { } pair)
        {
            json.WriteLength("allowed", _findings.Allowed(pair));
        }
    }

    /// <summary>A fault is a letter for its kind, and a number.</summary>
    private void WriteFaults(Utf8JsonWriter json, Failure<string, string> failure) => json.WriteStrings(
        "faults",
        [
            .. failure.Colors.Select(color => $"c{_colors[_colorNumbers[color]]}"),
            .. failure.Nodes.Select(node => $"n{Node(node)}"),
            .. failure.EdgeIndices.Select(edge => $"e{_edges[edge]}"),
        ]);

    private void WritePair(Utf8JsonWriter json, GraphEdge<string>? pair, double distance)
    {
        if (pair is { } edge)
        {
            json.WriteNumbers("pair", [Node(edge.Source), Node(edge.Target)]);
            json.WriteNumber("best", edge.Weight);
            json.WriteLength("distance", distance);
        }
    }

    private void WriteEdges(Utf8JsonWriter json)
    {
        json.WriteStartObject("edges");
        json.WriteNumber("kept", _drawn.Kept.Length);
        json.WriteNumber("drawn", _drawn.Kept.Length + _drawn.Dropped.Length);
        json.WriteNumbers("source", _edges.Items.Select(edge => _nodes[_graph.Sources[edge]]));
        json.WriteNumbers("target", _edges.Items.Select(edge => _nodes[_graph.Targets[edge]]));
        json.WriteNumbers("ordinal", _drawn.Kept.Select(_findings.Names.Ordinal));
        json.WriteNumbers("weight", _edges.Items.Select(edge => _graph.Weights[edge]));
        json.WriteNumbers("set", _edges.Items.Select(edge => _sets[_graph.EdgeSets[edge]]));
        json.WriteEndObject();
    }

    private void WriteNodes(Utf8JsonWriter json)
    {
        json.WriteStartObject("nodes");
        json.WriteStrings("id", _nodes.Items.Select(node => _findings.Graph.Nodes[node]));
        json.WriteStrings("label", _findings.Network.Labels is string[] labels ? _nodes.Items.Select(node => labels[node]) : []);
        json.WriteNumbers("set", _nodes.Items.Select(node => _sets[_graph.NodeSets[node]]));
        json.WriteNumbers("before", _nodes.Items.Select(node => _findings.Report.Before.Degrees[node]));
        json.WriteNumbers("after", _nodes.Items.Select(node => _findings.Report.After.Degrees[node]));
        if (_graph.NoRelay is not null)
        {
            json.WriteNumbers("noRelay", _nodes.Items.Select(node => _graph.Relays(node) ? 0 : 1));
        }

        json.WriteNumbers("x", _placement.X);
        json.WriteNumbers("y", _placement.Y);
        json.WriteEndObject();
    }

    private DrawnLink LinkOf(int edge) =>
        new(_nodes[_graph.Sources[edge]], _nodes[_graph.Targets[edge]], _graph.Weights[edge]);

    private int Node(string id) => _findings.Graph.TryGetNode(id, out int node) ? _nodes[node] : throw new KeyNotFoundException(id);

    /// <summary>Numbers things in the order in which they are first asked for.</summary>
    private sealed class Numbering
    {
        private readonly Dictionary<int, int> _numbers = [];

        public List<int> Items { get; } = [];

        public int this[int item]
        {
            get
            {
                if (_numbers.TryAdd(item, Items.Count))
                {
                    Items.Add(item);
                }

                return _numbers[item];
            }
        }

        public void AddRange(int[] items) => Array.ForEach(items, item => _ = this[item]);
    }
}
