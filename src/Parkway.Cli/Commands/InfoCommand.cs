using System.CommandLine;
using Parkway.Cli.Options;
using Parkway.Cli.Terminal;
using Parkway.Formats.Networks;
using Parkway.Model;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cli.Commands;

/// <summary><c>parkway info</c>: shows how a file was read.</summary>
internal sealed class InfoCommand : ParkwayCommand
{
    private readonly InputArguments _input;
    private readonly Option<bool> _json;

    public InfoCommand()
        : base(
            "info",
            "Show how a file is read.",
            "parkway info links.csv",
            "parkway info backbone.graphml --node-color Country --distance great-circle",
            "parkway info links.csv --weight latency --nodes sites.csv --node-color country --json")
    {
        _json = this.Flag("--json", "Write the summary as one JSON object on standard output.");
        _input = new(this);
    }

    public override int Run(ParseResult parsed, Streams streams, CancellationToken cancellation)
    {
        using Network network = _input.Read(parsed, streams, out double seconds, cancellation);
        List<string> lines = Wording.Reading(network);
        FlatGraph graph = network.Graph.Flat;
        if (graph.EdgeCount > 0)
        {
            var (lightest, heaviest) = (double.PositiveInfinity, 0.0);
            foreach (double weight in graph.Weights.AsSpan(0, graph.EdgeCount))
            {
                (lightest, heaviest) = (Math.Min(lightest, weight), Math.Max(heaviest, weight));
            }

            lines.Add($"Weights run from {Amount(lightest)} to {Amount(heaviest)}.");
            lines.Add($"Nodes: {List(network.Graph.Nodes, 8)}.");
        }

        lines.Add(graph.ColorCount > 0 ? $"Colors: {List(network.Graph.Colors, 8)}." : "There are no colors, so by default a fault is one edge.");
        if (parsed.GetValue(_json))
        {
            lines.ForEach(streams.Say);
            JsonSummary.Write(streams, network, json => json.WriteSeconds(("read", seconds)));
        }
        else
        {
            // Here the description is the result.
            lines.ForEach(streams.Print);
        }

        return ExitCode.Done;
    }
}
