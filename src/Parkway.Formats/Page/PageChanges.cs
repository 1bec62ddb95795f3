using System.Text.Json;
using Parkway.Formats.Reports;
using Parkway.Formats.Subgraphs;
using Parkway.Formats.Writers;

namespace Parkway.Formats.Page;

/// <summary>What a page says of the links to add to a previous design, and to remove from it.</summary>
internal static class PageChanges
{
    private const int MaxListed = 20_000;

    /// <summary>Writes nothing if there is no previous design. Counts and costs cover what is not listed too.</summary>
    public static void Write(Utf8JsonWriter json, Findings findings, PageElements elements)
    {
        if (findings.Changes is not LinkChanges changes)
        {
            return;
        }

        json.WriteStartObject("changes");
        WriteEdges("added", changes.Added);
        WriteEdges("removed", changes.Removed);
        json.WriteNumber("goneCount", changes.Gone.Length);
        json.WriteObjects("gone", changes.Gone.Take(MaxListed), WriteGone);
        json.WriteEndObject();

        void WriteEdges(string key, int[] edges)
        {
            json.WriteNumber($"{key}Count", edges.Length);
            json.WriteNumber($"{key}Cost", findings.Report.Graph.TotalCost(edges));
            json.WriteObjects(key, edges.Take(MaxListed), edge =>
            {
                json.WriteNumber("edge", elements.Edge(edge));
                if (findings.Costs is double[] costs)
                {
                    json.WriteNumber("cost", costs[edge]);
                }
            });
        }

        // A link that is gone can still be drawn if the input has both of its ends.
        void WriteGone(GoneLink link)
        {
            json.WriteStrings("names", [link.Source, link.Target]);
            if (findings.Graph.TryGetNode(link.Source, out int source)
                && findings.Graph.TryGetNode(link.Target, out int target))
            {
                json.WriteNumbers("ends", [elements.Node(source), elements.Node(target)]);
            }
        }
    }
}
