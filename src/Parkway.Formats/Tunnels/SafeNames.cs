using System.Text.RegularExpressions;

namespace Parkway.Formats.Tunnels;

/// <summary>Makes names of folders and interfaces from those of nodes, which may hold anything.</summary>
internal static partial class SafeNames
{
    private const int MaxFolderStem = 40;
    private const int MaxInterface = 15;

    /// <summary>A folder for each node: its name if every file system takes that, and otherwise one like it.</summary>
    /// <remarks>No plain name ends like a router's id, and those differ, so no two are alike in any case.</remarks>
    public static string[] Folders(IReadOnlyList<string> nodes, uint[] routerIds)
    {
        ILookup<string, string> alike = nodes.Append(Manifest.FileName)
            .ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
        return [.. nodes.Select(Folder)];

        string Folder(string name, int node)
        {
            bool isPlain = Plain().IsMatch(name) && !Reserved().IsMatch(name) && alike[name].Count() == 1;
            return isPlain ? name : $"{Stem(name, MaxFolderStem)}_{routerIds[node]:x8}";
        }
    }

    /// <summary>A name such as "pw0417-paris". The number alone sets it apart from the others at its node.</summary>
    public static string Interface(int number, string peer)
    {
        string start = $"pw{number:0000}-";
        return start + Stem(peer, MaxInterface - start.Length).ToLowerInvariant();
    }

    /// <summary>The first letters and digits of a name, with a hyphen for whatever lies between them.</summary>
    private static string Stem(string name, int most)
    {
        string stem = Others().Replace(name, "-").TrimStart('-');
        return stem.Length == 0 ? "node" : stem[..Math.Min(stem.Length, most)].TrimEnd('-');
    }

    [GeneratedRegex(@"\A[A-Za-z0-9]([A-Za-z0-9._-]{0,62}[A-Za-z0-9])?\z")]
    private static partial Regex Plain();

    /// <summary>Names that Windows takes for devices, whatever follows a dot, and names like those made here.</summary>
    [GeneratedRegex(@"\A(con|prn|aux|nul|com[0-9]|lpt[0-9])(\.|\z)|_[0-9a-f]{8}\z", RegexOptions.IgnoreCase)]
    private static partial Regex Reserved();

    [GeneratedRegex("[^A-Za-z0-9]+")]
    private static partial Regex Others();
}
