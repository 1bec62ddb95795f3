using System.Text.Json;
using Parkway.Formats.Lookup;
using Parkway.Formats.Messages;
using Parkway.Formats.Networks;
using Parkway.Model;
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

    /// <summary>The graph's rules, and any slack and pairs to measure the route against in place of that.</summary>
    public required StatedGuarantee Guarantee { get; init; }

    /// <summary>The subgraph's edges, if they are known. They tell why it has no route.</summary>
    public IReadOnlyList<int>? Edges { get; init; }

    private bool HasSlackOrPairs => Guarantee.Slack > 0 || Guarantee.Pairs is not null;

    private bool IsRequired => Allowed(best: 0) is not null;

    /// <summary>Whether the route is short enough, or null if none is owed.</summary>
    private bool? IsWithin =>
        routes.Best is { } best && Allowed(best.Distance, Tolerance.Verify) is double allowed
            ? routes.Kept?.Distance <= allowed
            : null;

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
            return Array.Find([_from, _to], IsDown) is string end
                ? [heading, $"No route: {Quote(_names.Node(end))} is itself down."]
                : [heading, "No route: even the full network has none.", .. Obstacle(edges: null)];
        }

        string title = $"In {Printable(Subgraph)}";
        List<string> inSubgraph = routes.Kept is { } kept
            ? Describe(title, kept, $", {Comparison()}")
            : [$"{title}: no route. The full network still has one.", .. Edges is null ? [] : Obstacle(Edges)];
        string[] verdict = HasSlackOrPairs ? [$"  {Verdict(best.Distance)}"] : [];
        return [heading, "", .. inSubgraph, .. verdict, "", .. Describe("In the full network", best, "")];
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
        json.WriteRequirements(Guarantee);
        if (HasSlackOrPairs)
        {
            WriteVerdict(json);
        }
    }

    private void WriteVerdict(Utf8JsonWriter json)
    {
        double? allowed = routes.Best is { } best ? Allowed(best.Distance) : null;
        json.WriteBoolean("required", IsRequired);
        json.WriteLength("allowed", allowed ?? double.PositiveInfinity);
        if (IsWithin is bool within)
        {
            json.WriteBoolean("withinAllowed", within);
        }
        else
        {
            json.WriteNull("withinAllowed");
        }
    }

    private double? Allowed(double best, double margin = 1)
    {
        int from = network.Graph.IndexOfNode(_from, nameof(routes));
        int to = network.Graph.IndexOfNode(_to, nameof(routes));
        return Guarantee.Allowed(from, to, best, margin);
    }

    private string[] Obstacle(IReadOnlyList<int>? edges) =>
        new RouteObstacle(network, routes.Query).Among(edges) is string obstacle ? [$"  {obstacle}"] : [];

    /// <summary>Holds the route to what this pair is allowed.</summary>
    private string Verdict(double best)
    {
        if (Allowed(best) is not double allowed)
        {
            return "This pair is not listed, so the guarantee asks nothing of it.";
        }

        if (double.IsPositiveInfinity(allowed))
        {
            return "This pair needs a route, which may have any length.";
        }

        string limit = Wording.WithUnit(network, IsWithin == true ? Figures.Length(allowed) : Amount(allowed));
        return routes.Kept is null
            ? $"This pair needs a route of at most {limit}."
            : $"That is {(IsWithin == true ? "within" : "beyond")} the {limit} allowed for this pair.";
    }

    private bool IsDown(string node) =>
        _failure.Nodes.Contains(node) || network.Graph.GetNodeColors(node).Intersect(_failure.Colors).Any();

    private string Comparison()
    {
        string comparison = routes.Stretch <= 1 + 1e-12
            ? "as short as the best"
            : $"{Figures.Stretch(routes.Stretch)} times the best";
        if (HasSlackOrPairs || Stretch is not double limit)
        {
            return comparison;
        }

        string side = routes.Stretch <= limit * Tolerance.Verify ? "within" : "beyond";
        return $"{comparison} and {side} the stretch of {Amount(limit)}";
    }

    private List<string> Describe(string title, Route<string, string> route, string comparison)
    {
        string distance = Wording.WithUnit(network, Figures.Length(route.Distance));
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
            $"{title}: {distance} in {Count(route.Edges.Count, "hop")}{comparison}.",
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
