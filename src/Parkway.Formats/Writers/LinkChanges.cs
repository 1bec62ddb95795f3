using Parkway.Formats.Subgraphs;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Writers;

/// <summary>The way from a previous design to another.</summary>
/// <param name="Added">The edges that only the new design has, ascending.</param>
/// <param name="Removed">The edges that only the previous one has, ascending.</param>
/// <param name="Gone">The previous links that the input no longer has, which are removed too.</param>
internal sealed record LinkChanges(int[] Added, int[] Removed, GoneLink[] Gone)
{
    /// <summary>The way to the design of <paramref name="edges"/>, which ascend.</summary>
    public static LinkChanges Between(PreviousDesign previous, int[] edges) =>
        new([.. edges.Except(previous.EdgeIndices)], [.. previous.EdgeIndices.Except(edges).Order()], previous.Gone);

    /// <summary>Counts changes in a sentence. The removed links do not include those that are gone.</summary>
    public static string Describe(int added, int removed, int gone)
    {
        if (added + removed + gone == 0)
        {
            return "Changes: none. The previous design stays as it is.";
        }

        string lost = gone == 0 ? "" : $", of which {Number(gone)} {(gone == 1 ? "is" : "are")} no longer in the input";
        return $"Changes: add {Count(added, "link")} and remove {Number(removed + gone)}{lost}.";
    }

    public string Describe() => Describe(Added.Length, Removed.Length, Gone.Length);
}
