using System.Text.Json;
using Parkway.Formats.Reports;
using Parkway.Model;

namespace Parkway.Formats.Page;

/// <summary>
/// The nodes, edges, colors and sets of colors of a page, which have the page's own numbers: first what is drawn,
/// and then what only the tables mention.
/// </summary>
internal sealed class PageElements
{
    private readonly Findings _findings;
    private readonly FlatGraph _graph;
    private readonly Dictionary<string, int> _colorNumbers;
    private readonly Numbering _nodes = new();
    private readonly Numbering _edges = new();
    private readonly Numbering _sets = new();
    private readonly Numbering _colors = new();

    public PageElements(Findings findings, CancellationToken cancellation)
    {
        (_findings, _graph, Drawn) = (findings, findings.Report.Graph, new(findings));
        _colorNumbers = findings.Graph.Colors.Index().ToDictionary(color => color.Item, color => color.Index);
        _nodes.AddRange(Drawn.Nodes);
        _edges.AddRange([.. Drawn.Kept, .. Drawn.Dropped]);
        DrawnLink[] links = [.. Drawn.Kept.Select(LinkOf)];
        Placement = Placement.Of(findings.Network.Positions, Drawn.Nodes, links, cancellation);
    }

    public DrawnPart Drawn { get; }

    public Placement Placement { get; }

    public int Node(int node) => _nodes[node];

    public int Node(string id) => _nodes[_findings.Graph.IndexOfNode(id, nameof(id))];

    public int Edge(int edge) => _edges[edge];

    /// <summary>A fault is a letter for its kind, and a number.</summary>
    public void WriteFaults(Utf8JsonWriter json, Failure<string, string> failure) => json.WriteStrings(
        "faults",
        [
            .. failure.Colors.Select(color => $"c{_colors[_colorNumbers[color]]}"),
            .. failure.Nodes.Select(node => $"n{Node(node)}"),
            .. failure.EdgeIndices.Select(edge => $"e{_edges[edge]}"),
        ]);

    /// <summary>Writes a detour's pair and both of its lengths into the open object.</summary>
    public void WriteDetour(Utf8JsonWriter json, Detour<string, string> detour)
    {
        json.WriteNumbers("pair", [Node(detour.Source), Node(detour.Target)]);
        json.WriteNumber("distance", detour.Distance);
        json.WriteNumber("baseline", detour.Baseline);
    }

    /// <summary>Writes all that has a number by now, so this comes last.</summary>
    public void Write(Utf8JsonWriter json)
    {
        // Each of these lists is complete only once those before it are written.
        WriteEdges(json);
        WriteNodes(json);
        json.WriteStartArray("sets");
        foreach (int set in _sets.Items)
        {
            json.WriteNumbers(null, _graph.Sets[set].ToArray().Select(color => _colors[color]));
        }

        json.WriteEndArray();
        json.WriteStrings("colors", _colors.Items.Select(color => _findings.Graph.Colors[color]));
    }

    private void WriteEdges(Utf8JsonWriter json)
    {
        json.WriteStartObject("edges");
        json.WriteNumber("kept", Drawn.Kept.Length);
        json.WriteNumber("drawn", Drawn.Kept.Length + Drawn.Dropped.Length);
        json.WriteNumbers("source", _edges.Items.Select(edge => _nodes[_graph.Sources[edge]]));
        json.WriteNumbers("target", _edges.Items.Select(edge => _nodes[_graph.Targets[edge]]));
        json.WriteNumbers("ordinal", Drawn.Kept.Select(_findings.Names.Ordinal));
        json.WriteNumbers("weight", _edges.Items.Select(edge => _graph.Weights[edge]));
        json.WriteNumbers("set", _edges.Items.Select(edge => _sets[_graph.EdgeSets[edge]]));
        json.WriteEndObject();
    }

    private void WriteNodes(Utf8JsonWriter json)
    {
        json.WriteStartObject("nodes");
        json.WriteStrings("id", _nodes.Items.Select(node => _findings.Graph.Nodes[node]));
        string[]? labels = _findings.Network.Labels;
        json.WriteStrings("label", labels is null ? [] : _nodes.Items.Select(node => labels[node]));
        json.WriteNumbers("set", _nodes.Items.Select(node => _sets[_graph.NodeSets[node]]));
        json.WriteNumbers("before", _nodes.Items.Select(node => _findings.Report.Before.Degrees[node]));
        json.WriteNumbers("after", _nodes.Items.Select(node => _findings.Report.After.Degrees[node]));
        if (_graph.NoRelay is not null)
        {
            json.WriteNumbers("noRelay", _nodes.Items.Select(node => _graph.Relays(node) ? 0 : 1));
        }

        json.WriteNumbers("x", Placement.X);
        json.WriteNumbers("y", Placement.Y);
        json.WriteEndObject();
    }

    private DrawnLink LinkOf(int edge) =>
        new(_nodes[_graph.Sources[edge]], _nodes[_graph.Targets[edge]], _graph.Weights[edge]);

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
