using System.Text.Json;
using Parkway.Formats.Reports;

namespace Parkway.Formats.Exports;

/// <summary>Writes each node's neighbors in a design. In a directed graph those are where its arcs lead.</summary>
internal static class PeersWriter
{
    public static void Write(ColoredGraph<string, string> graph, int[] edges, ExportFormat format, Stream stream)
    {
        ILookup<int, string> peers = edges
            .SelectMany(edge => Directions(graph, edge))
            .Distinct()
            .Order()
            .ToLookup(arc => arc.From, arc => graph.Nodes[arc.To]);
        using Stream? packed = format.Pack(stream);
        if (format.Format == FileFormat.Json)
        {
            WriteJson(graph.Nodes, peers, packed ?? stream);
            return;
        }

        using CsvTable table = format.OpenTable(packed ?? stream);
        table.Row("node", "peer");
        foreach (var (node, name) in graph.Nodes.Index())
        {
            foreach (string? peer in peers[node].DefaultIfEmpty())
            {
                table.Row(name, peer);
            }
        }
    }

    private static (int From, int To)[] Directions(ColoredGraph<string, string> graph, int edge)
    {
        var (source, target) = (graph.Flat.Sources[edge], graph.Flat.Targets[edge]);
        return graph.IsDirected ? [(source, target)] : [(source, target), (target, source)];
    }

    private static void WriteJson(IReadOnlyList<string> nodes, ILookup<int, string> peers, Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            foreach (var (node, name) in nodes.Index())
            {
                json.WriteStrings(name, [.. peers[node]]);
            }

            json.WriteEndObject();
        }

        stream.Write("\n"u8);
    }
}
