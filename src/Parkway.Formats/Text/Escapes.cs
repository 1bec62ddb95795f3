using System.Globalization;
using System.Text;

namespace Parkway.Formats.Text;

/// <summary>Spells the few characters that XML or DOT cannot hold as Excel does, such as <c>_x001B_</c>, and reads them back.</summary>
internal static class Escapes
{
    private const int Length = 7;

    /// <summary>Whether XML 1.0 forbids a character.</summary>
    public static bool IsControl(char letter) => letter is (< ' ' and not ('\t' or '\n' or '\r')) or >= '\uFFFE';

    /// <summary>Spells out the characters at the positions that pass a test, and whatever looks spelled out already.</summary>
    public static string Hide(string text, Func<int, bool> test)
    {
        StringBuilder? hidden = null;
        for (int i = 0; i < text.Length; i++)
        {
            if (test(i) || CodeAt(text, i) >= 0)
            {
                (hidden ??= new(text[..i])).Append(CultureInfo.InvariantCulture, $"_x{(int)text[i]:X4}_");
            }
            else
            {
                hidden?.Append(text[i]);
            }
        }

        return hidden?.ToString() ?? text;
    }

    public static string Reveal(string text)
    {
        if (!text.Contains("_x", StringComparison.Ordinal))
        {
            return text;
        }

        var revealed = new StringBuilder();
        for (int i = 0; i < text.Length;)
        {
            int code = i + Length <= text.Length && text[i + Length - 1] == '_' ? CodeAt(text, i) : -1;
            revealed.Append(code < 0 ? text[i] : (char)code);
            i += code < 0 ? 1 : Length;
        }

        return revealed.ToString();
    }

    private static int CodeAt(string text, int i) =>
        text.AsSpan(i) is ['_', 'x', _, _, _, _, ..] && int.TryParse(text.AsSpan(i + 2, 4), NumberStyles.AllowHexSpecifier, null, out int code)
        && (code is '_' or '\\' || IsControl((char)code)) ? code : -1;
}
