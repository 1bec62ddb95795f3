using System.Text.Json;
using Parkway.Formats.Networks;
using Parkway.Model;

namespace Parkway.Cli.Terminal;

/// <summary>Names a network's nodes, edges and faults, in ways that <c>route</c> takes back.</summary>
/// <param name="network">The network.</param>
/// <param name="named">The edges that may be asked for.</param>
internal sealed class Naming(Network network, IEnumerable<int> named)
{
    private readonly ColoredGraph<string, string> _graph = network.Graph;
    private Dictionary<(int, int), List<int>>? _parallel;

    /// <summary>The pair of nodes that an edge joins, whichever way it was written.</summary>
    public static (int, int) Ends(FlatGraph graph, int edge) => (Math.Min(graph.Sources[edge], graph.Targets[edge]), Math.Max(graph.Sources[edge], graph.Targets[edge]));

    /// <summary>A node's id, with its label if it has another.</summary>
    public string Node(string id) =>
        network.Labels is string[] labels && _graph.TryGetNode(id, out int node) && labels[node] is { Length: > 0 } label && label != id ? $"{id} ({label})" : id;

    /// <summary>"a - b", or "a - b #2" for the second of several between them.</summary>
    public string Edge(int edge) => $"{_graph.Edges[edge].Source} - {_graph.Edges[edge].Target}{(Ordinal(edge) is > 0 and int ordinal ? $" #{ordinal}" : "")}";

    /// <summary>An edge's place among those between its ends, in input order and from 1; or 0 if it is alone.</summary>
    public int Ordinal(int edge) => (_parallel ??= FindParallel())[Ends(_graph.Flat, edge)] is { Count: > 1 } edges ? edges.BinarySearch(edge) + 1 : 0;

    public string[] Faults(Failure<string, string> failure) => [.. failure.Colors, .. failure.Nodes, .. failure.EdgeIndices.Select(Edge)];

    /// <summary>Writes a failure with the keys that a counterexample has.</summary>
    public void Write(Utf8JsonWriter json, Failure<string, string> failure, string key = "faults")
    {
        json.WriteStrings(key, Faults(failure));
        json.WriteStrings("failedColors", failure.Colors);
        json.WriteStrings("failedNodes", failure.Nodes);
        json.WriteStartArray("failedEdges");
        foreach (int edge in failure.EdgeIndices)
        {
            json.WriteStartObject();
            Write(json, _graph.Edges[edge]);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    /// <summary>Writes an edge's keys into the open object.</summary>
    public void Write(Utf8JsonWriter json, GraphEdge<string> edge)
    {
        json.WriteString("source", edge.Source);
        json.WriteString("target", edge.Target);
        json.WriteNumber("weight", edge.Weight);
        json.WriteStrings("colors", _graph.GetEdgeColors(edge.Index));
    }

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
