using System.Globalization;
using System.Runtime.CompilerServices;

namespace Parkway.Formats.Text;

/// <summary>Reads and writes numbers the same way in every locale.</summary>
internal static class Numbers
{
    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Parses a decimal number with an optional exponent, to the nearest double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<byte> text, out double value)
    {
        // Up to 15 digits and their power of ten are both exact, so one division rounds correctly.
        long digits = 0;
        int point = -1;
        int read = 0;
        for (; read < text.Length; read++)
        {
            uint digit = (uint)(text[read] - '0');
            if (digit <= 9)
            {
                digits = (10 * digits) + digit;
            }
            else if (text[read] == '.' && point < 0)
            {
                point = read;
            }
            else
            {
                break;
            }
        }

        if (read == text.Length && (point < 0 ? read : read - 1) is > 0 and <= 15)
        {
            value = digits / PowersOfTen[point < 0 ? 0 : read - 1 - point];
            return true;
        }

        return TryParseInFull(text, out value);
    }

    public static bool IsNumber(ReadOnlySpan<byte> text) => TryParse(text, out double value) && double.IsFinite(value);

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Format(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    private static bool TryParseInFull(ReadOnlySpan<byte> text, out double value)
    {
        value = 0;

        // The framework's parser ignores trailing NULs, which here mean a damaged file.
        return !text.Contains((byte)0) && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }
}
