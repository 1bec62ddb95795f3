using System.Net;
using Parkway.Formats.Messages;
using Parkway.Formats.Networks;
using Parkway.Formats.Options;
using Parkway.Model;

namespace Parkway.Formats.Tunnels;

/// <summary>A design as routers and tunnels, with all their numbers and costs.</summary>
internal sealed class Overlay
{
    // OSPF lists a router's links in one packet, at 16 bytes each. It also leaves a free number for every tunnel.
    private const int MaxTunnelsAtNode = 4000;

    // Every 32 bits but all zeros and all ones are a router's id.
    private const long RouterIds = uint.MaxValue - 1;

    private readonly ColoredGraph<string, string> _graph;
    private readonly ILookup<Router, Tunnel> _tunnelsAt;

    /// <summary>Lays out some edges, and keeps the numbers and the unit of costs of an earlier export.</summary>
    /// <exception cref="InputException">The design or the node table cannot be served.</exception>
    public Overlay(Network network, int[] edges, Manifest? earlier, CancellationToken cancellation)
    {
        _graph = network.Graph;
        FlatGraph flat = _graph.Flat;
        int[] linked = LinkedNodes(edges);
        Routers = MakeRouters(new(network, linked, cancellation), linked, earlier);
        Costs = new(Array.ConvertAll(edges, edge => flat.Weights[edge]), linked.Length, earlier?.CostUnit);
        Tunnels = MakeTunnels(edges, earlier);
        _tunnelsAt = Tunnels
            .SelectMany(tunnel => new[] { (End: tunnel.First, tunnel), (End: tunnel.Second, tunnel) })
            .ToLookup(each => each.End, each => each.tunnel);
        ThrowIfPortsClash();
    }

    /// <summary>A router for each node, in the graph's order.</summary>
    public Router[] Routers { get; }

    /// <summary>A tunnel for each link, in an order that the order of the input's rows does not change.</summary>
    public Tunnel[] Tunnels { get; }

    public OspfCosts Costs { get; }

    /// <summary>Refuses a directed graph, before anything is read.</summary>
    /// <exception cref="InputException">The graph is directed.</exception>
    public static void ThrowIfDirected(bool isDirected)
    {
        if (isDirected)
        {
            throw new InputException($"WireGuard cannot serve one-way arcs, since OSPF uses a tunnel only while it "
                + $"works both ways. Plan and export without {OptionNames.Directed}, or export next hops.");
        }
    }

    public IEnumerable<Tunnel> TunnelsAt(Router router) => _tunnelsAt[router];

    /// <summary>A unique local address, in a block of Parkway's own, which ends in the router's id.</summary>
    private static IPAddress DerivedAddress(uint id) => IPAddress.Parse($"fd3c:9e51:7a42::{id >> 16:x}:{(ushort)id:x}");

    /// <summary>Only nodes behind one host can clash, since a node's tunnels have distinct numbers.</summary>
    private void ThrowIfPortsClash()
    {
        Dictionary<(string?, int), Router> listeners = [];
        foreach (Router router in Routers)
        {
            foreach (int port in TunnelsAt(router).Select(tunnel => tunnel.PortAt(router)))
            {
                var place = (router.Host?.TrimEnd('.'), port);
                if (!listeners.TryAdd(place, router))
                {
                    throw new InputException($"{Phrases.Quote(listeners[place].Name)} and {Phrases.Quote(router.Name)} "
                        + $"would both listen on {router.Host!}:{port}. {HostTable.SharedHostRule}");
                }
            }
        }
    }

    private int[] LinkedNodes(int[] edges)
    {
        var degrees = edges.SelectMany(edge => new[] { _graph.Flat.Sources[edge], _graph.Flat.Targets[edge] })
            .CountBy(node => node)
            .ToList();
        if (degrees.Find(degree => degree.Value > MaxTunnelsAtNode) is (int hub, > 0 and int count))
        {
            throw new InputException($"{Phrases.Quote(_graph.Nodes[hub])} has {Phrases.Count(count, "link")}, and "
                + $"OSPF serves at most {Phrases.Number(MaxTunnelsAtNode)} at a node. Plan with a cap on them.");
        }

        return [.. degrees.Select(degree => degree.Key).Order()];
    }

    private Router[] MakeRouters(HostTable table, int[] linked, Manifest? earlier)
    {
        // All routers share one place, since their ids must differ throughout the network.
        int[] everywhere = [0];
        (string, int[])[] things = [.. _graph.Nodes.Select(name => (name, everywhere))];
        Dictionary<string, long> known = [];
        foreach (Manifest.NodeEntry node in earlier?.Nodes ?? [])
        {
            known[node.Id] = node.Number - 1;
        }

        uint[] ids = Array.ConvertAll(Numbering.Assign(things, RouterIds, known), number => (uint)(number + 1));
        string[] folders = SafeNames.Folders(_graph.Nodes, ids);
        bool routesVersion6 =
            linked.Any(node => table.Version4[node] is null) || table.Version6.Any(address => address is not null);
        return
        [
            .. _graph.Nodes.Select((name, node) => new Router
            {
                Name = name,
                Folder = folders[node],
                Id = ids[node],
                Key = table.Keys[node],
                Host = table.Hosts[node],
                FirstPort = table.FirstPorts[node] ?? Router.DefaultFirstPort,
                Addresses = Array.BinarySearch(linked, node) >= 0 ? AddressesOf(node) : [],
                Relays = _graph.Flat.Relays(node),
            }),
        ];

        IPAddress[] AddressesOf(int node)
        {
            IPAddress? version6 = table.Version6[node];
            if (routesVersion6 && version6 is null)
            {
                version6 = DerivedAddress(ids[node]);
                if (table.Gives(version6))
                {
                    throw new InputException($"{Phrases.Quote(_graph.Nodes[node])} would get the address {version6}, "
                        + "which the node table has already. Give it an IPv6 address there.");
                }
            }

            return [.. new[] { table.Version4[node], version6 }.OfType<IPAddress>()];
        }
    }

    private Tunnel[] MakeTunnels(int[] edges, Manifest? earlier)
    {
        (Tunnel Tunnel, int[] Ends)[] links =
        [
            .. edges.Select(Unnumbered)
                .GroupBy(link => link.Tunnel.Identity)
                .OrderBy(twins => twins.Key, StringComparer.Ordinal)
                .SelectMany(twins => twins
                    .OrderBy(link => link.Tunnel.Weight)
                    .Select((link, twin) => (link.Tunnel with { Twin = twin }, link.Ends))),
        ];
        Dictionary<string, long> known = earlier?.NumbersFor([.. links.Select(link => link.Tunnel)]) ?? [];
        (string, int[])[] things = Array.ConvertAll(links, link => (link.Tunnel.Identity, link.Ends));
        long[] numbers = Numbering.Assign(things, Tunnel.Numbers, known);
        return
        [
            .. links.Select((link, i) => link.Tunnel with
            {
                Number = (int)numbers[i],
                Cost = Costs.Of(link.Tunnel.Weight),
            }),
        ];
    }

    private (Tunnel Tunnel, int[] Ends) Unnumbered(int edge)
    {
        FlatGraph flat = _graph.Flat;
        int[] ends = [flat.Sources[edge], flat.Targets[edge]];
        ends = [.. ends.OrderBy(node => _graph.Nodes[node], StringComparer.Ordinal)];
        IEnumerable<string> colors = flat.EdgeColors(edge).ToArray().Select(color => _graph.Colors[color]);
        string[] sorted = [.. colors.Order(StringComparer.Ordinal)];
        return (new(Routers[ends[0]], Routers[ends[1]], sorted, Twin: 0, flat.Weights[edge]), ends);
    }
}
