using System.Net;

namespace Parkway.Formats.Tunnels;

/// <summary>A node as a machine that runs WireGuard and BIRD.</summary>
internal sealed class Router
{
    /// <summary>The ports from here on lie below those that Linux hands out to clients.</summary>
    public const int DefaultFirstPort = 20000;

    /// <summary>The node's id in the network.</summary>
    public required string Name { get; init; }

    public required string Folder { get; init; }

    /// <summary>What OSPF knows it by.</summary>
    public required uint Id { get; init; }

    /// <summary>Its public key, which only a node without tunnels may lack.</summary>
    public required string? Key { get; init; }

    /// <summary>Where its peers reach it, which only a node without tunnels may lack.</summary>
    public required string? Host { get; init; }

    public required int FirstPort { get; init; }

    /// <summary>Its address in each family that the network routes. A node without tunnels has none.</summary>
    public required IPAddress[] Addresses { get; init; }

    public required bool Relays { get; init; }
}
