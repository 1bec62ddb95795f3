using System.Text.Json;
using Parkway.Formats.Lookup;
using Parkway.Formats.Messages;
using Parkway.Formats.Networks;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Reports;

/// <summary>The best surviving route in a subgraph, beside the full network's.</summary>
internal sealed class RouteDocument(Network network, RouteComparison<string, string> routes) : Document
{
    private readonly string _from = routes.Query.Source;
    private readonly string _to = routes.Query.Target;
    private readonly Failure<string, string> _failure = routes.Query.Failure;
    private readonly ElementNames _names = new(network, routes.Query.Failure.EdgeIndices);

    /// <summary>What to call the subgraph.</summary>
    public required string Subgraph { get; init; }

    /// <summary>The stretch to measure the route against, if any.</summary>
    public required double? Stretch { get; init; }

    public override IEnumerable<string> Lines()
    {
        string[] faults =
        [
            .. _failure.Colors.Select(color => $"color {Quote(color)}"),
            .. _failure.Nodes.Select(node => $"node {Quote(node)}"),
            .. _failure.EdgeIndices.Select(edge => $"edge {Quote(_names.Edge(edge))}"),
        ];
        string down = faults.Length == 0 ? "nothing" : string.Join(" and ", faults);
        string heading = $"From {Quote(_names.Node(_from))} to {Quote(_names.Node(_to))}, with {down} down:";
        if (routes.Best is not { } best)
        {
            string reason = Array.Find([_from, _to], IsDown) is string end
                ? $"{Quote(_names.Node(end))} is itself down"
                : "even the full network has none";
            return [heading, $"No route: {reason}."];
        }

        string title = $"In {Printable(Subgraph)}";
        List<string> inSubgraph = routes.Kept is { } kept
            ? Describe(title, kept, $", {Comparison()}")
            : [$"{title}: no route. The full network still has one."];
        return [heading, "", .. inSubgraph, "", .. Describe("In the full network", best, "")];
    }

    public override void WriteKeys(Utf8JsonWriter json)
    {
        json.WriteString("from", _from);
        json.WriteString("to", _to);
        json.WriteStrings("down", _names.Faults(_failure));
        json.WriteFaultsByKind(network.Graph, _failure);
        Write(json, routes.Kept, "path", "distance");
        Write(json, routes.Best, "bestPath", "bestDistance");
        json.WriteLength("routeStretch", routes.Kept is null ? double.PositiveInfinity : routes.Stretch);
    }

    private bool IsDown(string node) =>
        _failure.Nodes.Contains(node) || network.Graph.GetNodeColors(node).Intersect(_failure.Colors).Any();

    private string Comparison()
    {
        string comparison = routes.Stretch <= 1 + 1e-12
            ? "as short as the best"
            : $"{Figures.Stretch(routes.Stretch)} times the best";
        if (Stretch is not double limit)
        {
            return comparison;
        }

        string side = routes.Stretch <= limit * Model.Tolerance.Verify ? "within" : "beyond";
        return $"{comparison} and {side} the stretch of {Amount(limit)}";
    }

    private List<string> Describe(string title, Route<string, string> route, string comparison)
    {
        string unit = network.Report.WeightUnit is string name ? $" {Printable(name)}" : "";
        var table = new TextTable("node", ">hop", ">total", "edge colors", "node colors");
        double total = 0;
        foreach (var (place, node) in route.Nodes.Index())
        {
            GraphEdge<string>? hop = place == 0 ? null : route.Edges[place - 1];
            total += hop?.Weight ?? 0;
            table.Add(
                _names.Node(node),
                hop is null ? "" : Figures.Length(hop.Value.Weight),
                Figures.Length(total),
                hop is null ? "" : string.Join(", ", network.Graph.GetEdgeColors(hop.Value.Index)),
                string.Join(", ", network.Graph.GetNodeColors(node)));
        }

        return
        [
            $"{title}: {Figures.Length(route.Distance)}{unit} in {Count(route.Edges.Count, "hop")}{comparison}.",
            .. table.Lines("  "),
            .. route.Colors.Count == 0 ? [] : new[] { $"  Colors on it: {List(route.Colors, int.MaxValue)}." },
        ];
    }

    /// <summary>Writes the keys such as <c>path</c>, <c>pathEdges</c> and <c>pathColors</c>, which are null without a route.</summary>
    private void Write(Utf8JsonWriter json, Route<string, string>? route, string path, string distance)
    {
        json.WriteLength(distance, route?.Distance ?? double.PositiveInfinity);
        if (route is null)
        {
            Array.ForEach([path, $"{path}Colors", $"{path}Edges"], json.WriteNull);
            return;
        }

        json.WriteStrings(path, route.Nodes);
        json.WriteStrings($"{path}Colors", route.Colors);
        json.WriteStartArray($"{path}Edges");
        foreach (var (hop, edge) in route.Edges.Index())
        {
            json.WriteStartObject();
            json.WriteEdge(network.Graph, edge with { Source = route.Nodes[hop], Target = route.Nodes[hop + 1] });
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
