using Parkway.Formats.Networks;
using Parkway.Model;

namespace Parkway.Formats.Lookup;

/// <summary>Names a network's nodes, edges and faults, in ways that <see cref="NameLookup"/> takes back.</summary>
/// <param name="network">The network.</param>
/// <param name="named">The edges that may be asked for.</param>
internal sealed class ElementNames(Network network, IEnumerable<int> named)
{
    private readonly ColoredGraph<string, string> _graph = network.Graph;
    private Dictionary<(int, int), List<int>>? _parallel;

    /// <summary>The pair of nodes that an edge joins, whichever way it was written unless it is an arc.</summary>
    public static (int, int) Ends(FlatGraph graph, int edge) => graph.Ends(edge);

    /// <summary>A node's id, with its label if it has another.</summary>
    public string Node(string id)
    {
        string label = network.LabelOf(id);
        return label == id ? id : $"{id} ({label})";
    }

    /// <summary>"a - b", or "a - b #2" for the second of several between them. An arc is "a -> b".</summary>
    public string Edge(int edge) => Edge(edge, id => id);

    /// <summary>The same with other names for its ends, which is only for people to read.</summary>
    public string Edge(int edge, Func<string, string> nameOf)
    {
        string ends = nameOf(_graph.Edges[edge].Source) + _graph.Flat.EdgeSign() + nameOf(_graph.Edges[edge].Target);
        int ordinal = Ordinal(edge);
        return ordinal == 0 ? ends : $"{ends} #{ordinal}";
    }

    /// <summary>An edge's place among those between its ends, in input order and from 1, or 0 if alone.</summary>
    public int Ordinal(int edge)
    {
        _parallel ??= FindParallel();
        List<int> edges = _parallel[Ends(_graph.Flat, edge)];
        return edges.Count > 1 ? edges.BinarySearch(edge) + 1 : 0;
    }

    public string[] Faults(Failure<string, string> failure) =>
        [.. failure.Colors, .. failure.Nodes, .. failure.EdgeIndices.Select(Edge)];

    private Dictionary<(int, int), List<int>> FindParallel()
    {
        var parallel = named.Select(edge => Ends(_graph.Flat, edge)).Distinct().ToDictionary(ends => ends, _ => new List<int>());
        for (int edge = 0; edge < _graph.Flat.EdgeCount; edge++)
        {
            parallel.GetValueOrDefault(Ends(_graph.Flat, edge))?.Add(edge);
        }

        return parallel;
    }
}
