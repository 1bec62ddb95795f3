using System.Net;
using Parkway.Formats.Messages;

namespace Parkway.Formats.Tunnels;

/// <summary>Writes a node's configuration for BIRD 2.</summary>
/// <remarks>
/// It uses OSPFv3 for IPv4 too (RFC 5838). A stub router of OSPFv2 only has high costs, and still carries traffic when
/// it is the last way left. One of OSPFv3 clears its R-bit, and no route passes through it (RFC 6987).
/// </remarks>
internal static class BirdConfig
{
    public const string FileName = "bird.conf";

    /// <summary>A tunnel counts as down after this many seconds without a hello. One is sent every second.</summary>
    public const int DeadSeconds = 4;

    public static IEnumerable<string> Lines(Overlay overlay, Router router) =>
    [
        $"# Written by Parkway for {Phrases.Quote(router.Name)}. "
            + $"A cost of 1 is a weight of {Phrases.Amount(overlay.Costs.Unit)}.",
        $"router id {AddressText.Dotted(router.Id)};",
        "log syslog all;",
        "",
        "protocol device {",
        "}",
        .. router.Addresses.SelectMany(address => Protocols(overlay, router, address)),
    ];

    /// <summary>The protocols that route the family of one of the node's addresses.</summary>
    private static IEnumerable<string> Protocols(Overlay overlay, Router router, IPAddress address)
    {
        string family = address.IsVersion4() ? "ipv4" : "ipv6";
        string imported = address.IsVersion4() ? $"where net !~ {Tunnel.LinkLocalBlock}" : "all";
        return
        [
            "",
            $"protocol kernel kernel_{family} {{",
            $"  {family} {{ export filter {{ krt_prefsrc = {address}; accept; }}; }};",
            "}",
            "",
            $"protocol ospf v3 parkway_{family} {{",
            $"  {family} {{ import {imported}; export none; }};",
            $"  stub router {(router.Relays ? "no" : "yes")};",
            "  area 0 {",
            $"    stubnet {address.AsPrefix()} {{ cost 1; }};",
            .. overlay.TunnelsAt(router).Select(tunnel => $"    interface \"{tunnel.InterfaceAt(router)}\" "
                + $"{{ type ptp; cost {tunnel.Cost}; hello 1; dead {DeadSeconds}; retransmit 2; }};"),
            "  };",
            "}",
        ];
    }
}
