using System.CommandLine;
using Parkway.Cli.Options;
using Parkway.Cli.Results;
using Parkway.Cli.Terminal;
using Parkway.Formats;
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
        using NetworkFile network = _input.Read(parsed, streams, out double read, cancellation, path);
        InputSummary.Say(streams, network);
        guarantee = _guarantee.WithPairs(parsed, guarantee, network, streams, cancellation, checkReach: false);
        string from = Find(_from, parsed.GetRequiredValue(_from)!, network.FindNode);
        string to = Find(_to, parsed.GetRequiredValue(_to)!, network.FindNode);
        Failure<string, string> failure = ReadFailure(parsed, network, guarantee.Fail);
        IReadOnlyList<int> edges = InputSummary.ReadSubgraph(streams, network, path, cancellation);

        RouteComparison<string, string> routes;
        double seconds;
        using (var stage = new Stage(streams, "Routing"))
        {
            routes = Planner.Route(network.Graph, edges, from, to, failure, cancellation);
            seconds = stage.Seconds;
        }

        double? stretch = _guarantee.HasStretch(parsed) ? guarantee.Stretch : null;
        ReportWriter answer = ReportWriter.ForRoute(network, routes, stretch, path, guarantee, edges);
        bool json = parsed.GetValue(_json);
        Action<string> show = json ? streams.Say : streams.Print;
        show(answer.ToText());
        if (parsed.GetValue<string?>("--faults") is not null && failure.Count > guarantee.Faults)
        {
            streams.Say($"The guarantee does not cover this failure: it has {Count(failure.Count, "fault")}, and --faults allows {Number(guarantee.Faults)}.");
        }

        if (json)
        {
            answer.WriteJson(streams.Output, keys => keys.WriteSeconds(("read", read), ("route", seconds)));
        }

        return routes.Kept is null ? ExitCode.Refuted : ExitCode.Done;
    }

    /// <summary>Looks up an option's value, and names the option if the network has no such thing.</summary>
    private static TFound Find<TValue, TFound>(Option option, TValue value, Func<TValue, TFound> find)
    {
        try
        {
            return find(value);
        }
        catch (InputException unknown)
        {
            throw new InputException($"{option.Name}: {unknown.Text}");
        }
    }

    private Failure<string, string> ReadFailure(ParseResult parsed, NetworkFile network, FaultKinds fail)
    {
        string[] faults = parsed.GetValue(_down) ?? [];
        string[] nodes = parsed.GetValue(_downNode) ?? [];
        string[] edges = parsed.GetValue(_downEdge) ?? [];
        Failure<string, string> named = Find(_down, faults, names => network.FindFailure(names, fail));
        IEnumerable<string> moreNodes = nodes.Select(name => Find(_downNode, name, network.FindNode));
        IEnumerable<int> moreEdges = edges.SelectMany(name => Find(_downEdge, name, network.FindEdges));
        return new()
        {
            Colors = named.Colors,
            Nodes = [.. named.Nodes.Union(moreNodes)],
            EdgeIndices = [.. named.EdgeIndices.Union(moreEdges)],
        };
    }
}
