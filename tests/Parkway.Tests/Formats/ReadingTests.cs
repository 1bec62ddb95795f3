using Parkway.Formats;
using Parkway.Formats.Networks;

namespace Parkway.Tests.Formats;

/// <summary>Helpers for tests of what files mean.</summary>
public abstract class ReadingTests : Scratch
{
    /// <summary>The edges read from a file, as "a-b:1.5:red+blue".</summary>
    private protected static string[] Edges(string path, ReadOptions options = null)
    {
        using Network network = NetworkReader.Read(path, options ?? new());
        return
        [
            .. network.Graph.Edges.Select(edge => FormattableString.Invariant(
                $"{edge.Source}-{edge.Target}:{edge.Weight}:{string.Join('+', network.Graph.GetEdgeColors(edge.Index).Order(StringComparer.Ordinal))}")),
        ];
    }

    private protected string[] EdgesOf(string text, ReadOptions options = null) => Edges(Save("in.csv", text), options);
}
