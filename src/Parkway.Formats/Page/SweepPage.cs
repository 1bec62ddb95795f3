using System.Net;
using System.Text.Json;
using Parkway.Formats.Networks;
using Parkway.Formats.Reports;

namespace Parkway.Formats.Page;

/// <summary>The page of a sweep, which plots the price of each guarantee.</summary>
internal static class SweepPage
{
    /// <summary>They share one scope, in this order.</summary>
    private static readonly string[] Scripts = ["elements.js", "theme.js", "table.js", "chart.js", "sweep.js"];

    public static void Write(SweepDocument sweep, Stream stream)
    {
        string input = Path.GetFileName(sweep.Network.Table.Name);
        PageTemplate.Write("sweep.html", stream, json => WriteData(json, sweep, input), new()
        {
            ["title"] = WebUtility.HtmlEncode(input),
            ["script"] = PageTemplate.Script(Scripts),
        });
    }

    /// <summary>The keys of the sweep's JSON, after what the page needs to put them into words.</summary>
    private static void WriteData(Utf8JsonWriter json, SweepDocument sweep, string input)
    {
        Network network = sweep.Network;
        json.WriteStartObject();
        json.WriteString("input", input);
        json.WriteNumber("nodeCount", network.Graph.Nodes.Count);
        json.WriteNumber("edges", network.Graph.Edges.Count);
        json.WriteString("guarantee", sweep.Guarantee);
        json.WriteString("unit", network.Report.WeightUnit);
        json.WriteString("costUnit", sweep.HasOwnCosts ? network.Report.CostUnit : null);
        ColorNoun.Of(network).Write(json);
        sweep.WriteKeys(json);
        json.WriteEndObject();
    }
}
