using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Parkway.Tests.Exports;

/// <summary>A temporary folder in which designs are exported for WireGuard, and read back.</summary>
public abstract class WireGuardScratch : Scratch
{
    protected const string Index = "parkway-export.json";

    protected static string KeyOf(string node) => Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(node)));

    protected static string Setting(string config, string name) =>
        Regex.Match(config, $"^{name} = (.*)$", RegexOptions.Multiline).Groups[1].Value;

    /// <summary>Saves a node table in which all that a node has depends only on its name.</summary>
    protected void SaveNodes(params IEnumerable<string> nodes)
    {
        static string Row(string node)
        {
            byte[] hash = Convert.FromBase64String(KeyOf(node));
            return $"{Cell(node)},h{Convert.ToHexString(hash, 0, 8)}.example,{KeyOf(node)},"
                + $"10.{hash[0]}.{hash[1]}.{hash[2]}";
        }

        File.WriteAllLines(PathOf("nodes.csv"), ["id,endpoint,public_key,address", .. nodes.Select(Row)]);
    }

    /// <summary>Exports all of some rows of source, target, weight and color, with the saved node table.</summary>
    protected Outcome Export(IEnumerable<string> rows, string folder = "out")
    {
        string links = PathOf("links.csv");
        File.WriteAllLines(links, ["source,target,weight,color", .. rows]);
        return Programs.Run(
            "export", links, links, "--nodes", PathOf("nodes.csv"), "--as", "wireguard", "-o", PathOf(folder));
    }

    /// <summary>The text of every file, by its path within the folder.</summary>
    protected Dictionary<string, string> Files(string folder = "out") =>
        Directory.GetFiles(PathOf(folder), "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(PathOf(folder), path).Replace('\\', '/'), File.ReadAllText);

    protected Dictionary<string, string> TunnelFiles(string folder = "out") =>
        Files(folder).Where(file => file.Key.Contains("/pw")).ToDictionary();

    protected JsonNode ReadIndex(string folder = "out") =>
        JsonNode.Parse(File.ReadAllText(PathOf($"{folder}/{Index}")));

    protected static string Cell(string text) => $"\"{text.Replace("\"", "\"\"")}\"";
}
