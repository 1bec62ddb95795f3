using System.Net;
using Parkway.Formats.Messages;

namespace Parkway.Formats.Tunnels;

/// <summary>Writes the <c>wg-quick</c> file for one end of a tunnel.</summary>
/// <remarks>
/// wg-quick runs the hooks in a shell, as root. So names appear only in comments, where <see cref="Phrases.Quote"/>
/// keeps them on their line, and all else has been parsed or is derived. The weight is left out, so that the file stays
/// the same when it drifts.
/// </remarks>
internal static class WgQuickConfig
{
    /// <summary>Where each node keeps its private key.</summary>
    public const string KeyFile = "/etc/wireguard/parkway.key";

    // OSPF refuses a neighbor with another MTU, so it is not left to each end. This one fits into packets of 1,460.
    private const int Mtu = 1380;

    public static IEnumerable<string> Lines(Tunnel tunnel, Router router)
    {
        Router peer = tunnel.PeerOf(router);
        yield return $"# Written by Parkway: the tunnel from {Phrases.Quote(router.Name)} "
            + $"to {Phrases.Quote(peer.Name)}.";
        yield return "[Interface]";
        yield return $"ListenPort = {tunnel.PortAt(router)}";
        yield return $"Address = {tunnel.Version6At(router)}";
        if (router.Addresses.Any(AddressText.IsVersion4))
        {
            yield return $"Address = {tunnel.Version4At(router)}";
        }

        yield return $"MTU = {Mtu}";
        yield return "# BIRD sets the routes.";
        yield return "Table = off";
        yield return $"PostUp = wg set %i private-key {KeyFile}";
        foreach (IPAddress address in router.Addresses)
        {
            yield return $"PostUp = ip address replace {address.AsPrefix()} dev lo";
            if (address.IsVersion4())
            {
                // Among routes of equal cost an answer may come back by another tunnel, so the filter is the loose one.
                yield return "PostUp = sysctl -q net.ipv4.conf.%i.rp_filter=2";
                yield return $"PostUp = sysctl -q net.ipv4.conf.%i.forwarding={(router.Relays ? 1 : 0)}";
            }
            else if (router.Relays)
            {
                yield return "PostUp = sysctl -q net.ipv6.conf.all.forwarding=1";
            }
        }

        yield return "";
        yield return "[Peer]";
        yield return $"PublicKey = {peer.Key}";
        yield return $"Endpoint = {peer.Host}:{tunnel.PortAt(peer)}";
        yield return "AllowedIPs = 0.0.0.0/0, ::/0";
    }
}
