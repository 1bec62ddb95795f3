using System.Text.Json;
using Parkway.Formats.Networks;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cli.Terminal;

/// <summary>Two routes side by side, for people and as JSON.</summary>
internal sealed class RouteAnswer(Network network, Failure<string, string> failure, string from, string to, RouteComparison<string, string> routes)
{
    private readonly Naming _naming = new(network, failure.EdgeIndices);

    /// <summary>The answer, with the subgraph under the name <paramref name="subgraph"/>, and measured against a stretch if one is given.</summary>
    public List<string> Lines(string subgraph, double? stretch)
    {
        string[] faults =
        [
            .. failure.Colors.Select(color => $"color {Quote(color)}"),
            .. failure.Nodes.Select(node => $"node {Quote(node)}"),
            .. failure.EdgeIndices.Select(edge => $"edge {Quote(_naming.Edge(edge))}"),
        ];
        string heading = $"From {Quote(_naming.Node(from))} to {Quote(_naming.Node(to))}, with {(faults.Length == 0 ? "nothing" : string.Join(" and ", faults))} down:";
        if (routes.Best is not { } best)
        {
            return [heading, Array.Find([from, to], IsDown) is string down ? $"No route: {Quote(_naming.Node(down))} is itself down." : "No route: even the full network has none."];
        }

        return
        [
            heading,
            "",
            .. routes.Kept is { } kept ? Describe($"In {subgraph}", kept, $", {Comparison(stretch)}") : [$"In {subgraph}: no route. The full network still has one."],
            "",
            .. Describe("In the full network", best, ""),
        ];
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("from", from);
        json.WriteString("to", to);
        _naming.Write(json, failure, "down");
        Write(json, routes.Kept, "path", "distance");
        Write(json, routes.Best, "bestPath", "bestDistance");
        json.WriteLength("routeStretch", routes.Kept is null ? double.PositiveInfinity : routes.Stretch);
    }

    private bool IsDown(string node) => failure.Nodes.Contains(node) || network.Graph.GetNodeColors(node).Intersect(failure.Colors).Any();

    private string Comparison(double? stretch) =>
        (routes.Stretch <= 1 + 1e-12 ? "as short as the best" : $"{Figures.Stretch(routes.Stretch)} times the best")
        + (stretch is double limit ? $" and {(routes.Stretch <= limit * Model.Tolerance.Verify ? "within" : "beyond")} the stretch of {Amount(limit)}" : "");

    private List<string> Describe(string title, Route<string, string> route, string comparison)
    {
        string unit = network.Report.WeightUnit is string name ? $" {Printable(name)}" : "";
        var table = new TextTable("node", ">hop", ">total", "edge colors", "node colors");
        double total = 0;
        foreach (var (place, node) in route.Nodes.Index())
        {
            GraphEdge<string>? hop = place == 0 ? null : route.Edges[place - 1];
            table.Add(
                _naming.Node(node),
                hop is null ? "" : Figures.Length(hop.Value.Weight),
                Figures.Length(total += hop?.Weight ?? 0),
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
            _naming.Write(json, edge with { Source = route.Nodes[hop], Target = route.Nodes[hop + 1] });
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
