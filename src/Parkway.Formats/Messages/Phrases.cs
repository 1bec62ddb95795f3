using System.Globalization;
using System.Text;
using Parkway.Support;

namespace Parkway.Formats.Messages;

/// <summary>Puts numbers and users' names into messages.</summary>
internal static class Phrases
{
    private const int MaxQuoted = 80;
    private const int MaxListed = 12;

    /// <summary>A name in quotes, cut if it is long, with nothing in it that a terminal would obey.</summary>
    public static string Quote(string text) => $"'{Printable(text.Length > MaxQuoted ? text[..MaxQuoted] + "..." : text)}'";

    /// <summary>The text with control and invisible formatting characters spelled out.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            bool hidden = char.GetUnicodeCategory(letter) is UnicodeCategory.Control or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
            _ = hidden ? printable.Append("\\u").Append(((int)letter).ToString("x4", CultureInfo.InvariantCulture)) : printable.Append(letter);
        }

        return printable.ToString();
    }

    /// <summary>The first few names, quoted.</summary>
    public static string List(IReadOnlyList<string> names, int most = MaxListed)
    {
        var quoted = new string[Math.Min(names.Count, most)];
        for (int i = 0; i < quoted.Length; i++)
        {
            quoted[i] = Quote(names[i]);
        }

        return string.Join(", ", quoted) + (names.Count > most ? $" and {Number(names.Count - most)} more" : "");
    }

    /// <summary>"1 edge", "1,200 edges".</summary>
    public static string Count(long count, string noun) => Describe.Count(count, noun);

    public static string Number(long count) => Describe.Whole(count);

    /// <summary>A weight or a factor, with enough digits to tell it from a limit that it breaks.</summary>
    public static string Amount(double value) => double.IsPositiveInfinity(value) ? "inf" : value.ToString("G12", CultureInfo.InvariantCulture);
}
