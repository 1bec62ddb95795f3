using Parkway.Formats.Messages;
using Parkway.Formats.Subgraphs;

namespace Parkway.Formats;

/// <summary>The design in service, as <see cref="NetworkFile.ReadPrevious"/> found it in today's network.</summary>
public sealed class PreviousDesign
{
    internal PreviousDesign(string path, ColoredGraph<string, string> graph, int[] edges, GoneLink[] gone)
    {
        FullPath = path == "-" ? null : Path.GetFullPath(path);
        Graph = graph;
        Gone = gone;
        EdgeIndices = edges.AsReadOnly();
        GoneLinks = Array.ConvertAll(gone, link => (link.Source, link.Target)).AsReadOnly();
    }

    /// <summary>The links that the network still has, as <see cref="OptimizeOptions.Previous"/> takes them.</summary>
    public IReadOnlyList<int> EdgeIndices { get; }

    /// <summary>The ends of each link that the network no longer has, in the file's order.</summary>
    public IReadOnlyList<(string Source, string Target)> GoneLinks { get; }

    /// <summary>The file that it was read from, or null for standard input.</summary>
    internal string? FullPath { get; }

    /// <summary>The graph whose edges the indices name.</summary>
    internal ColoredGraph<string, string> Graph { get; }

    internal GoneLink[] Gone { get; }

    /// <summary>Counts the links that were found and those that are gone, on one line.</summary>
    public override string ToString() =>
        $"{Phrases.Count(EdgeIndices.Count, "link")} found, and {Phrases.Number(Gone.Length)} gone";
}
