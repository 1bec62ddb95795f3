using System.Net;
using System.Text;
using Parkway.Formats.Networks;
using Parkway.Formats.Output;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Tunnels;

/// <summary>The folder of a WireGuard export. It replaces an earlier export as a whole, and nothing else.</summary>
internal sealed class WireGuardFolder
{
    private const int Examples = 4;

    private readonly OutputFolder _folder;
    private readonly Manifest? _earlier;

    /// <summary>Checks, before any long work, that all that is in the folder may be replaced.</summary>
    /// <exception cref="InputException">It holds something that no export wrote, or that was changed since.</exception>
    public WireGuardFolder(OutputFolder folder)
    {
        _folder = folder;
        _earlier = Manifest.Read(folder.PathOf(Manifest.FileName));
        ListReplaced();
    }

    /// <summary>Writes the export of edges that ascend. It adds its warnings to the network's.</summary>
    /// <exception cref="InputException">The design or the node table cannot be served.</exception>
    public WireGuardExport Write(Network network, int[] edges, CancellationToken cancellation)
    {
        Overlay.ThrowIfDirected(network.Graph.IsDirected);
        var overlay = new Overlay(network, edges, _earlier, cancellation);
        Dictionary<string, byte[]> files = [];
        foreach (Router router in overlay.Routers)
        {
            files.Add($"{router.Folder}/{BirdConfig.FileName}", Text(BirdConfig.Lines(overlay, router)));
            foreach (Tunnel tunnel in overlay.TunnelsAt(router))
            {
                files.Add(FileOf(tunnel, router), Text(WgQuickConfig.Lines(tunnel, router)));
            }
        }

        files.Add(Manifest.FileName, Manifest.Of(overlay, files).ToBytes());
        _folder.Write(files, ListReplaced(), cancellation);
        Warn(network.Report, overlay);
        WarnOfEndpoints(network.Report, overlay);
        NoteChanges(network.Report, overlay, files);
        return new(overlay.Tunnels.Length, overlay.Costs);
    }

    private static string FileOf(Tunnel tunnel, Router end) => $"{end.Folder}/{tunnel.InterfaceAt(end)}.conf";

    private static void WarnOfEndpoints(ReadReport report, Overlay overlay)
    {
        static IPAddress? AddressOf(Router router) => router.Host is null ? null : AddressText.Literal(router.Host);

        static bool IsLocal(Router router) =>
            router.Host == "localhost" || (AddressOf(router) is IPAddress address && AddressText.IsLocal(address));

        static bool MixesFamilies(Tunnel tunnel) => (AddressOf(tunnel.First), AddressOf(tunnel.Second))
            is (IPAddress first, IPAddress second) && first.AddressFamily != second.AddressFamily;

        if (overlay.Routers.Where(IsLocal).Select(router => router.Name).ToArray() is [_, ..] local)
        {
            report.WarnOnce($"No distant peer can reach the endpoint of {List(local, Examples)}, "
                + "which is a loopback or link-local address.");
        }

        if (Array.Find(overlay.Tunnels, MixesFamilies) is Tunnel mixed)
        {
            report.WarnOnce($"Some links, as between {Quote(mixed.First.Name)} and {Quote(mixed.Second.Name)}, join an "
                + "IPv4 endpoint to an IPv6 one. They work only if one end can send over the other's kind.");
        }
    }

    private static byte[] Text(IEnumerable<string> lines) => Encoding.UTF8.GetBytes(string.Join('\n', lines) + '\n');

    private List<string> ListReplaced()
    {
        List<string> replaced = [];
        foreach (var (file, entry) in _folder.Contents())
        {
            if (_earlier is null)
            {
                throw new InputException($"{_folder.Name} holds {Quote(file)}, and has no usable {Manifest.FileName} "
                    + "of an earlier export. Name a new or empty folder.");
            }

            bool isOurs = entry.LinkTarget is null && (entry is FileInfo found
                ? file == Manifest.FileName || _earlier.Wrote(file, found)
                : _earlier.Nodes.Any(node => node.Folder == file));
            if (!isOurs)
            {
                string fate = _earlier.Files.ContainsKey(file) ? "has changed since" : "is no part of";
                throw new InputException($"{_folder.Name}: {Quote(file)} {fate} the earlier export, and would be "
                    + "lost. Move it out of the folder.");
            }

            replaced.Add(file);
        }

        return replaced;
    }

    private void NoteChanges(ReadReport report, Overlay overlay, Dictionary<string, byte[]> files)
    {
        if (_earlier is null)
        {
            return;
        }

        string[][] ends =
            [.. overlay.Tunnels.Select(each => new[] { FileOf(each, each.First), FileOf(each, each.Second) })];
        int known = ends.Count(pair => pair.All(_earlier.Files.ContainsKey));
        int same = ends.Count(pair => pair.All(file => _earlier.Has(file, files[file])));
        report.NoteOnce($"Tunnels since the earlier export: {Number(same)} unchanged, {Number(known - same)} changed, "
            + $"{Number(ends.Length - known)} new and {Number(_earlier.Tunnels.Length - known)} gone.");
    }

    private void Warn(ReadReport report, Overlay overlay)
    {
        string[] alone = [.. overlay.Routers.Where(node => !overlay.TunnelsAt(node).Any()).Select(node => node.Name)];
        if (alone.Length > 0)
        {
            report.WarnOnce($"The design has no link, and so no tunnel, for {List(alone, Examples)}.");
        }

        var parallel = overlay.Tunnels.CountBy(tunnel => (tunnel.First, tunnel.Second)).Where(pair => pair.Value > 1);
        if (parallel.Select(pair => pair.Key).ToList() is [var (first, second), ..] pairs)
        {
            report.WarnOnce($"Parallel links, as between {Quote(first.Name)} and {Quote(second.Name)}, become tunnels "
                + $"between the same endpoints ({Count(pairs.Count, "pair")} in all). They fail apart only if you "
                + "route their ports over different lines.");
        }

        if (_earlier is not null && _earlier.CostUnit != overlay.Costs.Unit)
        {
            report.WarnOnce($"An OSPF cost of 1 was a weight of {Amount(_earlier.CostUnit)}, and is now one of "
                + $"{Amount(overlay.Costs.Unit)}. Routes may be longer until every node has its new "
                + $"{BirdConfig.FileName}.");
        }
    }
}
