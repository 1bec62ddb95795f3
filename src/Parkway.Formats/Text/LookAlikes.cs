using System.Globalization;
using System.Text;

namespace Parkway.Formats.Text;

/// <summary>Finds names that a person would take for the same. They stay different, and draw a warning.</summary>
internal static class LookAlikes
{
    private const int FullWidthShift = '！' - '!';

    /// <summary>The name as it looks: without spaces, invisible characters, curly quotes and a full stop, and with one spelling of each accent. Case is left to the comparer.</summary>
    public static string Fold(string name)
    {
        foreach (char letter in name)
        {
            if (letter is <= ' ' or > '~')
            {
                name = FoldWithCare(name);
                break;
            }
        }

        // Spreadsheets and data frames turn the id 7 into 7.0.
        return name is [.., >= '0' and <= '9', '.', '0'] ? name[..^2] : name.TrimEnd('.');
    }

    public static string Difference(string first, string second) =>
        Squeeze(first).Equals(Squeeze(second), StringComparison.OrdinalIgnoreCase) ? "case or spaces" : "characters that look alike or are easily missed";

    /// <summary>The first of <paramref name="names"/> that looks like one of <paramref name="others"/>, and that one; or nothing.</summary>
    public static string[] Between(IEnumerable<string> names, string[] others)
    {
        var folded = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string other in others)
        {
            folded.TryAdd(Fold(other), other);
        }

        foreach (string name in names)
        {
            if (folded.TryGetValue(Fold(name), out string? twin))
            {
                return [name, twin];
            }
        }

        return [];
    }

    private static string Squeeze(string name) => string.Concat(name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private static string FoldWithCare(string name)
    {
        var folded = new StringBuilder(name.Length);
        foreach (char letter in name)
        {
            if (folded.Length > 0 && Accented(letter).IndexOf(folded[^1], StringComparison.Ordinal) is >= 0 and int place && place % 2 == 0)
            {
                folded[^1] = Accented(letter)[place + 1];
            }
            else if (!char.IsWhiteSpace(letter) && letter is not (>= '\u201C' and <= '\u201E')
                && char.GetUnicodeCategory(letter) is not (UnicodeCategory.Control or UnicodeCategory.Format))
            {
                folded.Append(letter switch
                {
                    >= '！' and <= '～' => (char)(letter - FullWidthShift),
                    '\u2018' or '\u2019' => '\'',
                    (>= '\u2010' and <= '\u2015') or '\u2212' => '-',
                    _ => letter,
                });
            }
        }

        return folded.ToString();
    }

    /// <summary>For a combining accent, each letter that takes it and the two as one. The program runs without the system's tables of these.</summary>
    private static string Accented(char mark) => mark switch
    {
        '\u0300' => "AÀEÈIÌOÒUÙaàeèiìoòuù",
        '\u0301' => "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzź",
        '\u0302' => "AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷ",
        '\u0303' => "AÃNÑOÕaãnñoõIĨiĩUŨuũ",
        '\u0304' => "AĀaāEĒeēIĪiīOŌoōUŪuū",
        '\u0306' => "AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭИЙий",
        '\u0307' => "CĊcċEĖeėGĠgġIİZŻzż",
        '\u0308' => "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸЕЁеё",
        '\u030A' => "AÅaåUŮuů",
        '\u030B' => "OŐoőUŰuű",
        '\u030C' => "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž",
        '\u0326' => "SȘsșTȚtț",
        '\u0327' => "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ",
        '\u0328' => "AĄaąEĘeęIĮiįUŲuų",
        _ => "",
    };
}
