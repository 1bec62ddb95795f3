using System.Net;
using System.Text;
using System.Text.Json;
using Parkway.Formats.Networks;
using Parkway.Formats.Options;
using Parkway.Formats.Reports;

namespace Parkway.Formats.Page;

/// <summary>Joins the files of <c>Assets</c> and a report's data into one page that needs nothing else.</summary>
internal static class HtmlPage
{
    /// <summary>They share one scope, in this order.</summary>
    private static readonly string[] Scripts =
    [
        "text.js", "network.js", "requirements.js", "view.js", "drawing.js", "table.js",
        "failures.js", "routes.js", "sections.js", "main.js",
    ];

    public static void Write(Findings findings, Stream stream, CancellationToken cancellation)
    {
        var data = new PageData(findings, cancellation);

        // The template is cut up first, so that nothing in a user's names is ever taken for a slot.
        foreach (var (place, part) in Resource("page.html").Split("@@").Index())
        {
            if (place % 2 == 1 && part == "data")
            {
                // The writer escapes '<', so no name can end the script element.
                using var json = new Utf8JsonWriter(stream);
                data.Write(json);
            }
            else
            {
                stream.Write(Encoding.UTF8.GetBytes(place % 2 == 0 ? part : Fill(part, findings, data)));
            }
        }
    }

    private static string Fill(string slot, Findings findings, PageData data) => slot switch
    {
        "title" => WebUtility.HtmlEncode(findings.Subgraph),
        "headline" => WebUtility.HtmlEncode(findings.Headline("link")),
        "land" => data.IsMap ? Resource("land.json") : "null",
        "script" => Script(findings.Network),
        _ => Resource(slot),
    };

    /// <summary>The scripts, which hold none of the user's text, with the one option that they name.</summary>
    private static string Script(Network network) => string.Join('\n', Scripts.Select(Resource))
        .Replace("@@prune@@", network.Spell(OptionNames.Prune), StringComparison.Ordinal);

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
