using System.Globalization;

namespace Parkway.Support;

/// <summary>The phrases that results print themselves with. Each is one line, and the same in every culture.</summary>
internal static class Describe
{
    private const int MaxListed = 8;

    /// <summary>Twelve digits hide the noise of a sum, and still show a route that only just breaks a limit.</summary>
    public static string Number(double value) =>
        double.IsPositiveInfinity(value) ? "infinite" : value.ToString("G12", CultureInfo.InvariantCulture);

    /// <summary>A count with its noun, such as "1 edge" or "1,200 edges".</summary>
    public static string Count(long count, string noun) => $"{Whole(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Whole(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A node or a color of the caller's type.</summary>
    public static string Name<T>(T value) =>
        string.Create(CultureInfo.InvariantCulture, $"{value}").ReplaceLineEndings(" ");

    public static string Pair<T>(T source, T target) => $"{Name(source)} - {Name(target)}";

    /// <summary>The names of the items. A long list leaves out its middle.</summary>
    public static string List<T>(IReadOnlyList<T> items, string separator = ", ")
    {
        if (items.Count <= MaxListed)
        {
            return string.Join(separator, items.Select(Name));
        }

        return string.Join(separator, [.. items.Take(MaxListed - 1).Select(Name), "...", Name(items[^1])]);
    }

    /// <summary>What is down, such as "color Westnet, edge 3", or "nothing".</summary>
    public static string Faults<TColor, TNode>(
        IEnumerable<TColor> colors,
        IEnumerable<TNode> nodes,
        IEnumerable<int> edges)
    {
        string[] faults =
        [
            .. colors.Select(color => $"color {Name(color)}"),
            .. nodes.Select(node => $"node {Name(node)}"),
            .. edges.Select(edge => $"edge {Name(edge)}"),
        ];
        return faults.Length == 0 ? "nothing" : List(faults);
    }
}
