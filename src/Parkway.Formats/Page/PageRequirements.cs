using System.Text.Json;
using Parkway.Formats.Reports;

namespace Parkway.Formats.Page;

/// <summary>What the page's script must know of a guarantee that asks for more than a stretch.</summary>
internal static class PageRequirements
{
    /// <summary>Stands for a listed pair without a limit of its own, since null stands for infinity.</summary>
    private const double NoOwnLimit = -1;

    /// <summary>Writes only the keys that apply.</summary>
    /// <param name="json">The page's open object.</param>
    /// <param name="guarantee">The guarantee.</param>
    /// <param name="hasAllNodes">Whether all nodes are drawn, and so have the numbers that the pairs use.</param>
    public static void Write(Utf8JsonWriter json, StatedGuarantee guarantee, bool hasAllNodes)
    {
        json.WriteRequirements(guarantee);
        if (guarantee.Pairs is { } pairs && hasAllNodes)
        {
            json.WriteObjects("listed", pairs, pair =>
            {
                json.WriteNumbers("pair", [pair.Source, pair.Target]);
                json.WriteLength("limit", pair.Limit ?? NoOwnLimit);
            });
        }
    }
}
