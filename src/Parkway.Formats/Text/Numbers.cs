using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Parkway.Formats.Text;

/// <summary>Reads and writes numbers the same way in every locale.</summary>
internal static class Numbers
{
    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Parses a decimal number with an optional exponent, to the nearest double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(in Cell cell, out double value)
    {
        // Up to 15 digits and their power of ten are both exact, so one division rounds correctly.
        int length = cell.Length;
        Vector128<byte> text = Vector128.Create<byte>(cell.Bytes.AsSpan(cell.Start, Cell.Slack));
        Vector128<byte> digits = text - Vector128.Create((byte)'0');
        uint inside = (1u << length) - 1;
        uint points = Vector128.Equals(text, Vector128.Create((byte)'.')).ExtractMostSignificantBits() & inside;
        uint others = Vector128.GreaterThan(digits, Vector128.Create((byte)9)).ExtractMostSignificantBits() & inside;
        if (length is 0 or > 15 || others != points || (points & (points - 1)) != 0 || points == inside || !BitConverter.IsLittleEndian)
        {
            return TryParse(cell.Span, out value);
        }

        // Move the digits to the right end, closing the point's gap. A negative index gives a zero.
        int point = points == 0 ? -1 : BitOperations.TrailingZeroCount(points);
        Vector128<sbyte> from = Vector128.Create((sbyte)0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15) + Vector128.Create((sbyte)(length - 16));
        from += Vector128.LessThanOrEqual(from, Vector128.Create((sbyte)point));
        Vector128<ulong> halves = Vector128.Shuffle(digits, from.AsByte()).AsUInt64();
        value = ((EightDigits(halves[0]) * 100_000_000) + EightDigits(halves[1])) / PowersOfTen[point < 0 ? 0 : length - 1 - point];
        return true;
    }

    public static bool TryParse(string text, out double value) => TryParse(System.Text.Encoding.UTF8.GetBytes(text), out value);

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Format(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>Joins neighboring digits into pairs, the pairs into fours, and those into one number.</summary>
    private static long EightDigits(ulong digits)
    {
        digits = ((digits * 10) + (digits >> 8)) & 0x00FF00FF00FF00FF;
        digits = ((digits * 100) + (digits >> 16)) & 0x0000FFFF0000FFFF;
        return (uint)((digits * 10_000) + (digits >> 32));
    }

    private static bool TryParse(ReadOnlySpan<byte> text, out double value)
    {
        value = 0;

        // The framework's parser ignores trailing NULs, which here mean a damaged file.
        return !text.Contains((byte)0) && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }
}
