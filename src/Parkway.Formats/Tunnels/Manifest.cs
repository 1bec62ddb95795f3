using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Parkway.Formats.Tunnels;

/// <summary>The index of an export. It serves scripts, and tells the next export what to keep and to replace.</summary>
/// <param name="Version">The version of this layout.</param>
/// <param name="CostUnit">The weight that an OSPF cost of 1 stands for.</param>
/// <param name="Nodes">The routers.</param>
/// <param name="Tunnels">The tunnels.</param>
/// <param name="Files">The SHA-256 of every other file, by its path within the folder.</param>
internal sealed record Manifest(
    int Version,
    double CostUnit,
    Manifest.NodeEntry[] Nodes,
    Manifest.TunnelEntry[] Tunnels,
    Dictionary<string, string> Files)
{
    public const string FileName = "parkway-export.json";

    private const int CurrentVersion = 1;

    public static Manifest Of(Overlay overlay, IReadOnlyDictionary<string, byte[]> files)
    {
        return new(
            CurrentVersion,
            overlay.Costs.Unit,
            [.. overlay.Routers.OrderBy(router => router.Name, StringComparer.Ordinal).Select(Node)],
            Array.ConvertAll(overlay.Tunnels, Link),
            files.OrderBy(file => file.Key, StringComparer.Ordinal)
                .ToDictionary(file => file.Key, file => Digest(file.Value)));

        static NodeEntry Node(Router router) =>
            new(router.Name, router.Folder, router.Id, [.. router.Addresses.Select(address => $"{address}")]);

        static TunnelEntry Link(Tunnel tunnel) => new(
            End(tunnel, tunnel.First),
            End(tunnel, tunnel.Second),
            tunnel.Colors,
            tunnel.Twin,
            tunnel.Number,
            tunnel.Weight,
            tunnel.Cost);

        static EndEntry End(Tunnel tunnel, Router end) => new(end.Name, tunnel.InterfaceAt(end), tunnel.PortAt(end));
    }

    /// <summary>The index in a file, or null if there is no such file or it holds something else.</summary>
    public static Manifest? Read(string path)
    {
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            return null;
        }

        try
        {
            using FileStream stream = File.OpenRead(path);
            Manifest? read = JsonSerializer.Deserialize(stream, ManifestJson.Default.Manifest);
            return read is { Version: CurrentVersion } && read.HasNoNulls() ? read : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>
    /// The numbers that some tunnels had, by identity. One whose colors have changed takes over a number that no other
    /// between its ends claims.
    /// </summary>
    public Dictionary<string, long> NumbersFor(Tunnel[] tunnels)
    {
        HashSet<string> current = [.. tunnels.Select(tunnel => tunnel.Identity)];
        Dictionary<string, long> numbers = [];
        List<TunnelEntry> unclaimed = [];
        foreach (TunnelEntry entry in Tunnels)
        {
            string identity = Tunnel.IdentityOf(entry.First.Node, entry.Second.Node, entry.Colors, entry.Twin);
            if (!current.Contains(identity) || !numbers.TryAdd(identity, entry.Number))
            {
                unclaimed.Add(entry);
            }
        }

        var freed = unclaimed.OrderBy(entry => entry.Weight).ToLookup(entry => (entry.First.Node, entry.Second.Node));
        Tunnel[] newcomers = [.. tunnels.Where(tunnel => !numbers.ContainsKey(tunnel.Identity))];
        foreach (var parallel in newcomers.GroupBy(tunnel => (tunnel.First.Name, tunnel.Second.Name)))
        {
            foreach (var (tunnel, entry) in parallel.OrderBy(tunnel => tunnel.Weight).Zip(freed[parallel.Key]))
            {
                numbers[tunnel.Identity] = entry.Number;
            }
        }

        return numbers;
    }

    /// <summary>Whether this export has a file with these bytes.</summary>
    public bool Has(string file, byte[] bytes) => Files.GetValueOrDefault(file) == Digest(bytes);

    /// <summary>Whether a file of the folder is as this export wrote it.</summary>
    public bool Wrote(string file, FileInfo found) => Files.ContainsKey(file)
        && found.Length is > 0 and < int.MaxValue
        && Has(file, File.ReadAllBytes(found.FullName));

    public byte[] ToBytes() =>
        [.. JsonSerializer.SerializeToUtf8Bytes(this, ManifestJson.Default.Manifest), (byte)'\n'];

    private static string Digest(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>The serializer refuses a null for a property, but not within a list.</summary>
    private bool HasNoNulls() => Nodes.All(node => node is not null)
        && Tunnels.All(tunnel => tunnel is not null && tunnel.Colors.All(color => color is not null));

    internal sealed record NodeEntry(string Id, string Folder, long Number, string[] Addresses);

    internal sealed record TunnelEntry(
        EndEntry First, EndEntry Second, string[] Colors, int Twin, int Number, double Weight, int Cost);

    internal sealed record EndEntry(string Node, string Interface, int Port);
}

/// <summary>Reads and writes a <see cref="Manifest"/> without reflection.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    WriteIndented = true,
    NewLine = "\n",
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(Manifest))]
internal sealed partial class ManifestJson : JsonSerializerContext;
