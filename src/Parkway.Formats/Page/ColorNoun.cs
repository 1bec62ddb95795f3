using System.Text.Json;
using System.Text.RegularExpressions;
using Parkway.Formats.Networks;

namespace Parkway.Formats.Page;

/// <summary>What a page calls a color: "country", if the colors come from a column of that name.</summary>
/// <param name="One">The singular.</param>
/// <param name="Many">The plural.</param>
internal sealed partial record ColorNoun(string One, string Many)
{
    private const int MaxWords = 2;
    private const int MaxKinds = 2;

    private static readonly ColorNoun Color = new("color", "colors");
    private static readonly ColorNoun RiskGroup = new("risk group", "risk groups");

    /// <summary>Stands in for columns that are too many to list, or whose names make no noun.</summary>
    private static readonly ColorNoun SharedRisk = new("shared risk", "shared risks");

    /// <summary>Words that tell how a column is written or which end it is about, and not what fails.</summary>
    private static readonly string[] Qualifiers =
    [
        "id", "ids", "name", "names", "code", "codes", "iso", "list", "src", "dst", "source", "target", "from", "to",
        "edge", "edges", "link", "links", "node", "nodes",
    ];

    /// <summary>Words that name nothing that could fail.</summary>
    private static readonly string[] Vague =
    [
        "attr", "attribute", "category", "class", "col", "column", "data", "field", "key", "kind", "label", "shared",
        "status", "tag", "type", "value", "via",
    ];

    private static readonly string[] Acronyms = ["asn", "az", "cdn", "dc", "isp", "ix", "ixp", "pdu", "pop"];

    public static ColorNoun Of(Network network)
    {
        string[] columns = [.. network.Report.EdgeColorColumns, .. network.Report.NodeColorColumns];
        IEnumerable<ColorNoun> named = columns.Select(OfColumn);
        ColorNoun[] nouns = [.. (network.Groups is null ? named : named.Append(RiskGroup)).Distinct()];
        if (nouns.Length <= 1)
        {
            return nouns.FirstOrDefault(Color);
        }

        if (nouns.Length > MaxKinds || nouns.Contains(SharedRisk) || nouns.Contains(Color))
        {
            return SharedRisk;
        }

        return new($"{nouns[0].One} or {nouns[1].One}", $"{nouns[0].Many} or {nouns[1].Many}");
    }

    /// <summary>Puts the noun into one of Parkway's own sentences, in which users' names are quoted.</summary>
    public string Reword(string sentence) => QuoteOrColor().Replace(sentence, match => match.Value switch
    {
        "color" => One,
        "colors" => Many,
        string quote => quote,
    });

    /// <summary>Rewords a fact about the input. Those name the columns, so "risk" says enough beside them.</summary>
    public string RewordFact(string fact) => this == Color ? fact : new ColorNoun("risk", "risks").Reword(fact);

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject("noun");
        json.WriteString("one", One);
        json.WriteString("many", Many);
        json.WriteEndObject();
    }

    private static ColorNoun OfColumn(string column)
    {
        string[] words = [.. WordBreak().Split(column).Select(word => word.ToLowerInvariant()).Except(Qualifiers)];
        if (words.Length is 0 or > MaxWords || !Array.TrueForAll(words, IsWord))
        {
            return SharedRisk;
        }

        words[^1] = Singular(words[^1]);
        string one = string.Join(' ', words.Select(word => Acronyms.Contains(word) ? word.ToUpperInvariant() : word));
        return one switch
        {
            "color" or "colour" => Color,
            "group" or "srg" or "srlg" => RiskGroup,
            _ => Vague.Contains(one) ? SharedRisk : new(one, Plural(one)),
        };
    }

    private static bool IsWord(string word) => Acronyms.Contains(word) || Letters().IsMatch(word);

    private static string Singular(string word) => word switch
    {
        [.., 'i', 'e', 's'] => word[..^3] + "y",
        [.., 's', 's', 'e', 's'] or [.., 'x', 'e', 's'] or [.., 'c' or 's', 'h', 'e', 's'] => word[..^2],
        [.., not ('s' or 'u' or 'i'), 's'] => word[..^1],
        _ => word,
    };

    private static string Plural(string noun) => noun switch
    {
        [.., not ('a' or 'e' or 'o' or 'u'), 'y'] => noun[..^1] + "ies",
        [.., 's' or 'x' or 'z'] or [.., 'c' or 's', 'h'] => noun + "es",
        _ => noun + "s",
    };

    /// <summary>The word also occurs in options and in the names of files, which stay as they are.</summary>
    [GeneratedRegex(@"(?<!\w)'.*?'(?!\w)|(?<= )colors?(?![\w-]|\.\w)")]
    private static partial Regex QuoteOrColor();

    [GeneratedRegex(@"[ _.-]+|(?<=[a-z]{2})(?=[A-Z])")]
    private static partial Regex WordBreak();

    [GeneratedRegex(@"\A[a-z]{3,16}\z")]
    private static partial Regex Letters();
}
