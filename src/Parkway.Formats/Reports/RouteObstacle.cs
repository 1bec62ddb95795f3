using Parkway.Formats.Lookup;
using Parkway.Formats.Networks;
using Parkway.Model;
using Parkway.Reports.Results;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Reports;

/// <summary>Finds out whether nodes that do not relay, or one-way links, are why a pair has no route.</summary>
/// <remarks>They are if a route appears once those rules are lifted. That route then breaks one of them.</remarks>
/// <param name="network">The input.</param>
/// <param name="query">The pair, and what is down.</param>
internal sealed class RouteObstacle(Network network, RouteQuery<string, string> query)
{
    private readonly ElementNames _names = new(network, []);

    /// <summary>What is in the way, as a sentence, or null if it is neither of the two.</summary>
    /// <param name="edges">The edges of a subgraph, or null for the full network.</param>
    public string? Among(IReadOnlyList<int>? edges)
    {
        foreach (FlatGraph lifted in WithRulesLifted())
        {
            ColoredGraph<string, string> graph = network.Graph.With(lifted);
            var routes = Planner.Route(graph, edges ?? [], query.Source, query.Target, query.Failure);
            if ((edges is null ? routes.Best : routes.Kept) is { } route)
            {
                return $"A route would have to {string.Join(", and ", Breaches(route))}.";
            }
        }

        return null;
    }

    /// <summary>The graph without each of its rules, and then without both.</summary>
    private IEnumerable<FlatGraph> WithRulesLifted()
    {
        FlatGraph graph = query.Graph;
        if (graph.NoRelay is not null)
        {
            yield return graph with { NoRelay = null };
        }

        if (graph.IsDirected)
        {
            yield return graph with { IsDirected = false };
        }

        if (graph is { NoRelay: not null, IsDirected: true })
        {
            yield return graph with { NoRelay = null, IsDirected = false };
        }
    }

    private IEnumerable<string> Breaches(Route<string, string> route)
    {
        ColoredGraph<string, string> graph = network.Graph.With(query.Graph);
        if (route.Nodes.Skip(1).SkipLast(1).FirstOrDefault(node => !graph.CanRelay(node)) is string closed)
        {
            yield return $"pass through a node that does not relay, such as {Quote(_names.Node(closed))}";
        }

        GraphEdge<string>[] against = [.. route.Edges.Where((edge, hop) => edge.Source != route.Nodes[hop])];
        if (graph.IsDirected && against is [var first, ..])
        {
            string arc = first.Source + query.Graph.EdgeSign() + first.Target;
            yield return $"go against a one-way link, such as {Quote(arc)}";
        }
    }
}
