using System.Text.Json;
using Parkway.Formats.Networks;
using Parkway.Model;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Reports;

/// <summary>How a network was read, with a sample of what it holds.</summary>
internal sealed class InputDocument(Network network) : Document
{
    private const int MaxListed = 8;

    public override IEnumerable<string> Summary() => ReadingSummary.Lines(network);

    public override IEnumerable<string> Lines()
    {
        List<string> lines = ReadingSummary.Lines(network);
        FlatGraph graph = network.Graph.Flat;
        if (graph.EdgeCount > 0)
        {
            lines.Add($"Weights run {Range(graph.Weights.AsSpan(0, graph.EdgeCount))}.");
            if (graph.Costs is not null)
            {
                lines.Add($"Costs run {Range(graph.Costs.AsSpan(0, graph.EdgeCount))}.");
            }

            lines.Add($"Nodes: {List(network.Graph.Nodes, MaxListed)}.");
        }

        lines.Add(graph.ColorCount > 0
            ? $"Colors: {List(network.Graph.Colors, MaxListed)}."
            : "There are no colors, so by default a fault is one edge.");
        return lines;
    }

    public override void WriteKeys(Utf8JsonWriter json)
    {
        // The network's keys, with which every document starts, are all that this one has.
    }

    private static string Range(ReadOnlySpan<double> amounts)
    {
        var (lowest, highest) = (double.PositiveInfinity, 0.0);
        foreach (double amount in amounts)
        {
            lowest = Math.Min(lowest, amount);
            highest = Math.Max(highest, amount);
        }

        return $"from {Amount(lowest)} to {Amount(highest)}";
    }
}
