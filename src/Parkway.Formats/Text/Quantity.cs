using System.Globalization;
using System.Text;

namespace Parkway.Formats.Text;

/// <summary>A number as people write it, such as "1.234,5 km" or "$12", read with either decimal mark.</summary>
/// <param name="WithPoint">Its value if the decimal mark is a point, or NaN if that cannot be.</param>
/// <param name="WithComma">Its value if the mark is a comma, or NaN.</param>
/// <param name="Unit">What stands beside the digits, or nothing.</param>
internal readonly record struct Quantity(double WithPoint, double WithComma, string Unit)
{
    private const int MaxLength = 400;
    private const int MaxUnit = 16;

    private static readonly Quantity None = new(double.NaN, double.NaN, "");

    public bool IsNumber => !double.IsNaN(WithPoint) || !double.IsNaN(WithComma);

    /// <summary>Whether both marks make sense of it, and differ, as with 1,234.</summary>
    public bool IsAmbiguous => !double.IsNaN(WithPoint) && !double.IsNaN(WithComma) && WithPoint != WithComma;

    public static Quantity Parse(string cell)
    {
        ReadOnlySpan<char> text = cell.AsSpan().Trim();
        if (text.IsEmpty || text.Length > MaxLength)
        {
            return None;
        }

        ReadOnlySpan<char> currency = text[..(char.GetUnicodeCategory(text[0]) == UnicodeCategory.CurrencySymbol ? 1 : 0)];
        text = text[currency.Length..].TrimStart();
        int sign = text is ['-' or '\u2212', ..] ? -1 : 1;
        text = sign < 0 || text is ['+', ..] ? text[1..] : text;
        int digits = DigitsAtStart(text);
        int end = digits + ExponentAtStart(text[digits..]);
        ReadOnlySpan<char> unit = text[end..].TrimStart();
        return digits == 0 || !IsUnit(unit) ? None : new(
            sign * Read(text[..digits], text[digits..end], '.'),
            sign * Read(text[..digits], text[digits..end], ','),
            string.Concat(currency, unit));
    }

    public double With(DecimalMark mark) => mark == DecimalMark.Point ? WithPoint : WithComma;

    private static int DigitsAtStart(ReadOnlySpan<char> text)
    {
        int end = 0;
        while (text[end..] is [(>= '0' and <= '9') or '.' or ',', ..] or [' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '\u2019', >= '0' and <= '9', ..])
        {
            end++;
        }

        return end;
    }

    private static int ExponentAtStart(ReadOnlySpan<char> text)
    {
        int start = text is ['e' or 'E', '+' or '-', ..] ? 2 : text is ['e' or 'E', ..] ? 1 : 0;
        int end = start;
        while (start > 0 && end < text.Length && char.IsAsciiDigit(text[end]))
        {
            end++;
        }

        return end > start ? end : 0;
    }

    private static bool IsUnit(ReadOnlySpan<char> unit)
    {
        foreach (char letter in unit)
        {
            if (!char.IsLetter(letter) && letter is not ('%' or '°' or '/') && char.GetUnicodeCategory(letter) != UnicodeCategory.CurrencySymbol)
            {
                return false;
            }
        }

        return unit.Length <= MaxUnit;
    }

    private static double Read(ReadOnlySpan<char> digits, ReadOnlySpan<char> exponent, char mark)
    {
        int point = digits.IndexOf(mark) is >= 0 and int found ? found : digits.Length;
        ReadOnlySpan<char> whole = digits[..point];
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first == 0 || first > 3 || (first > 0 && (whole[0] == '0' || (whole.Length - first) % 4 != 0)))
        {
            return double.NaN;
        }

        // Thousands come in threes, with the same separator before each.
        var plain = new StringBuilder();
        for (int i = 0; i < whole.Length; i++)
        {
            bool separator = first > 0 && i >= first && (i - first) % 4 == 0;
            if (separator ? whole[i] != whole[first] : !char.IsAsciiDigit(whole[i]))
            {
                return double.NaN;
            }

            plain.Append(whole[i], separator ? 0 : 1);
        }

        plain.Append('.').Append(digits[Math.Min(point + 1, digits.Length)..]).Append(exponent);
        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(plain.ToString(), Style, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;
    }
}
