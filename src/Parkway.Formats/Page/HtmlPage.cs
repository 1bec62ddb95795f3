using System.Net;
using Parkway.Formats.Networks;
using Parkway.Formats.Options;
using Parkway.Formats.Reports;

namespace Parkway.Formats.Page;

/// <summary>The page of a failure report.</summary>
internal static class HtmlPage
{
    /// <summary>They share one scope, in this order.</summary>
    private static readonly string[] Scripts =
    [
        "elements.js", "theme.js", "table.js", "chart.js", "text.js", "network.js", "requirements.js",
        "view.js", "gestures.js", "labels.js", "drawing.js", "fault-list.js", "status.js", "routes.js", "address.js",
        "opening.js", "tiles.js", "changes.js", "failure-table.js", "detours.js", "weak-points.js", "needs.js",
        "sizes.js", "notes.js", "main.js",
    ];

    public static void Write(Findings findings, Stream stream, CancellationToken cancellation)
    {
        var data = new PageData(findings, cancellation);
        PageTemplate.Write("page.html", stream, data.Write, new()
        {
            ["title"] = WebUtility.HtmlEncode(findings.Subgraph),
            ["headline"] = WebUtility.HtmlEncode(Headline(findings)),
            ["land"] = data.IsMap ? PageTemplate.Asset("land.json") : "null",
            ["script"] = Script(findings.Network),
        });
    }

    /// <summary>Only the guarantee is reworded, since the rest of a headline may hold the user's names.</summary>
    private static string Headline(Findings findings)
    {
        string guarantee = findings.Guarantee("link");
        string reworded = ColorNoun.Of(findings.Network).Reword(guarantee);
        return findings.Headline("link").Replace(guarantee, reworded, StringComparison.Ordinal);
    }

    /// <summary>The scripts, which hold none of the user's text, with the one option that they name.</summary>
    private static string Script(Network network) =>
        PageTemplate.Script(Scripts).Replace("@@prune@@", network.Spell(OptionNames.Prune), StringComparison.Ordinal);
}
