using System.CommandLine;
using System.Text.Json;
using Parkway.Cli.Options;
using Parkway.Cli.Terminal;
using Parkway.Formats.Networks;
using Parkway.Formats.Subgraphs;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cli.Commands;

/// <summary><c>parkway route</c>: the best surviving path, beside the full network's.</summary>
internal sealed class RouteCommand : ParkwayCommand
{
    private readonly InputArguments _input;
    private readonly GuaranteeArguments _guarantee;
    private readonly Argument<string> _spanner;
    private readonly Option<string?> _from;
    private readonly Option<string?> _to;
    private readonly Option<string[]> _down;
    private readonly Option<string[]> _downNode;
    private readonly Option<string[]> _downEdge;
    private readonly Option<bool> _json;

    public RouteCommand()
        : base(
            "route",
            "Show the best surviving path in a subgraph, beside the full network's (exit 1 if it has none).",
            "parkway route links.csv mesh.csv --edge-color carrier --from Lisbon --to Oslo --down Northline",
            "parkway route links.csv mesh.csv --from Lisbon --to Oslo --down-node Paris --down-edge Lisbon,Madrid --json")
    {
        _from = this.Text("--from", "NODE", "Where the route starts: a node's id or label.");
        _to = this.Text("--to", "NODE", "Where it ends.");
        _down = this.Texts("--down", "COLOR", "A color that has failed, or any fault as report and verify name it. May be repeated.");
        _downNode = this.Texts("--down-node", "NODE", "A node that has failed. May be repeated.");
        _downEdge = this.Texts("--down-edge", "A,B", "The edges between two nodes have failed; A,B#2 is only the second. May be repeated.");
        _from.Required = _to.Required = true;
        _guarantee = new(this);
        _json = this.Flag("--json", "Write the answer as one JSON object on standard output.");
        _input = new(this);
        _spanner = this.Positional("SPANNER", "A file with some of INPUT's edges.");
    }

    public override int Run(ParseResult parsed, Streams streams, CancellationToken cancellation)
    {
        VerifyOptions guarantee = _guarantee.Apply(parsed, new VerifyOptions());
        string path = parsed.GetRequiredValue(_spanner);
        using Network network = _input.Read(parsed, streams, out double read, cancellation, path);
        Wording.Reading(network).ForEach(streams.Say);
        var lookup = new NameLookup(network);
        var (from, to) = (lookup.Node(_from.Name, parsed.GetValue(_from)!), lookup.Node(_to.Name, parsed.GetValue(_to)!));
        Failure<string, string> failure = ReadFailure(parsed, lookup, guarantee.FailIn(network.Graph.Flat));
        int[] edges = SubgraphReader.Read(path, network, cancellation);

        RouteComparison<string, string> routes;
        double seconds;
        using (var stage = new Stage(streams, "Routing"))
        {
            routes = Planner.Route(network.Graph, edges, from, to, failure, cancellation);
            seconds = stage.Seconds;
        }

        var answer = new RouteAnswer(network, failure, from, to, routes);
        answer.Lines(Printable(path), _guarantee.HasStretch(parsed) ? guarantee.Stretch : null).ForEach(parsed.GetValue(_json) ? streams.Say : streams.Print);
        if (parsed.GetValue<string?>("--faults") is not null && failure.Count > guarantee.Faults)
        {
            streams.Say($"The guarantee does not cover this failure: it has {Count(failure.Count, "fault")}, and --faults allows {Number(guarantee.Faults)}.");
        }

        if (parsed.GetValue(_json))
        {
            JsonSummary.Write(streams, network, WriteKeys);
        }

        return routes.Kept is null ? ExitCode.Refuted : ExitCode.Done;

        void WriteKeys(Utf8JsonWriter json)
        {
            answer.Write(json);
            json.WriteSeconds(("read", read), ("route", seconds));
        }
    }

    private Failure<string, string> ReadFailure(ParseResult parsed, NameLookup lookup, FaultKinds fail)
    {
        Failure<string, string> named = lookup.Faults(_down.Name, parsed.GetValue(_down) ?? [], fail);
        return new()
        {
            Colors = [.. named.Colors.Distinct()],
            Nodes = [.. named.Nodes.Union((parsed.GetValue(_downNode) ?? []).Select(name => lookup.Node(_downNode.Name, name)))],
            EdgeIndices = [.. named.EdgeIndices.Union((parsed.GetValue(_downEdge) ?? []).SelectMany(name => lookup.Edges(_downEdge.Name, name)))],
        };
    }
}
