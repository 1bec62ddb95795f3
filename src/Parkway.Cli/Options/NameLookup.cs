using System.Globalization;
using Parkway.Cli.Terminal;
using Parkway.Formats;
using Parkway.Formats.Networks;
using Parkway.Model;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cli.Options;

/// <summary>Finds the nodes, colors and edges that options name, or says what may have been meant.</summary>
internal sealed class NameLookup(Network network)
{
    private static readonly string[] Separators = [",", " - "];

    private readonly ColoredGraph<string, string> _graph = network.Graph;

    private IEnumerable<(string Name, string Shown)> NodeChoices => _graph.Nodes.Select(id => (id, Quote(id)))
        .Concat((network.Labels ?? []).Zip(_graph.Nodes, (label, id) => (label, label == id ? Quote(id) : $"{Quote(label)} (id {Quote(id)})")));

    /// <summary>The id of the node with this id or, failing that, this label.</summary>
    public string Node(string option, string name) => FindNode(name) is int node
        ? _graph.Nodes[node]
        : throw Unknown(option, "node", name, Suggestions.For(name, NodeChoices)
            ?? (_graph.Nodes.Count > 0 ? $"Its nodes are {List(_graph.Nodes, 8)}." : "It has none at all: check that this is the right input."));

    /// <summary>The edges that "a,b" or "a - b" names: all between the two, or with " #2" after it the second.</summary>
    public int[] Edges(string option, string name)
    {
        if (FindEdges(name) is { Length: > 0 } edges)
        {
            return edges;
        }

        foreach (string end in Splits(name).Count() == 1 && !name.Contains('#', StringComparison.Ordinal) ? Splits(name).Single() : [])
        {
            Node(option, end.Trim());
        }

        throw Unknown(option, "edge", name, "Give the two ends of one of its edges as A,B, and A,B#2 for the second of parallel ones.");
    }

    /// <summary>Reads names as colors or, where there is no such color, as nodes or edges. Kinds that can fail go first.</summary>
    public Failure<string, string> Faults(string option, string[] names, FaultKinds fail)
    {
        Failure<string, string>[] each = Array.ConvertAll(names, name => Find(name, fail) ?? Find(name, ~fail) ?? throw UnknownFault(option, name));
        return new()
        {
            Colors = [.. each.SelectMany(one => one.Colors)],
            Nodes = [.. each.SelectMany(one => one.Nodes)],
            EdgeIndices = [.. each.SelectMany(one => one.EdgeIndices)],
        };
    }

    /// <summary>Every way to cut a text in two at a separator, since names may hold one themselves.</summary>
    private static IEnumerable<string[]> Splits(string text) =>
        from place in Enumerable.Range(0, text.Length)
        from separator in Separators
        where text.AsSpan(place).StartsWith(separator, StringComparison.Ordinal)
        select new[] { text[..place], text[(place + separator.Length)..] };

    private Failure<string, string>? Find(string name, FaultKinds kinds) =>
        kinds.HasFlag(FaultKinds.Colors) && _graph.Colors.Contains(name) ? new() { Colors = [name] }
        : kinds.HasFlag(FaultKinds.Nodes) && FindNode(name) is int node ? new() { Nodes = [_graph.Nodes[node]] }
        : kinds.HasFlag(FaultKinds.Edges) && FindEdges(name) is { Length: > 0 } edges ? new() { EdgeIndices = edges }
        : null;

    private int? FindNode(string name) => _graph.TryGetNode(name, out int node) ? node
        : network.Labels is string[] labels && Array.IndexOf(labels, name) is >= 0 and int first && first == Array.LastIndexOf(labels, name) ? first
        : null;

    private int[] FindEdges(string name)
    {
        int mark = name.LastIndexOf('#');
        int ordinal = mark > 0 && int.TryParse(name.AsSpan(mark + 1), NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;
        return Between(name) is { Length: > 0 } all ? all
            : ordinal > 0 ? [.. Between(name[..mark]).Skip(ordinal - 1).Take(1)]
            : [];
    }

    private int[] Between(string pair)
    {
        FlatGraph flat = _graph.Flat;
        foreach (string[] ends in Splits(pair))
        {
            if ((FindNode(ends[0]) ?? FindNode(ends[0].Trim())) is int first && (FindNode(ends[1]) ?? FindNode(ends[1].Trim())) is int second)
            {
                return [.. Enumerable.Range(0, flat.EdgeCount).Where(edge => Naming.Ends(flat, edge) == (Math.Min(first, second), Math.Max(first, second)))];
            }
        }

        return [];
    }

    private InputException UnknownFault(string option, string name) => Unknown(
        option,
        "color",
        name,
        Suggestions.For(name, _graph.Colors.Select(color => (color, Quote(color))))
            ?? Suggestions.For(name, NodeChoices.Select(node => (node.Name, $"the node {node.Shown}")))
            ?? (_graph.Colors.Count > 0
                ? $"Its colors are {List(_graph.Colors, 8)}."
                : "It has none: name colors with --edge-color, --node-color or --groups, or use --down-node or --down-edge."));

    private InputException Unknown(string option, string kind, string name, string remedy) =>
        new($"{option}: {network.Table.Name} has no {kind} {Quote(name)}. {remedy}");
}
