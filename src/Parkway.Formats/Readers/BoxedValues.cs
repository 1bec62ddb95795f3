using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Unicode;
using Parkway.Formats.Text;

namespace Parkway.Formats.Readers;

/// <summary>Converts the objects that the Parquet and xlsx libraries give for cells.</summary>
internal static class BoxedValues
{
    /// <summary>What a library's value is. Dates and times are ISO 8601 text, and bytes that are no text are Base64.</summary>
    public static Value ValueOf(object value) => value switch
    {
        ReadOnlyMemory<char> text => Value.Of(text.ToString()),
        ReadOnlyMemory<byte> bytes => Value.Of(Utf8.IsValid(bytes.Span) ? Encoding.UTF8.GetString(bytes.Span) : Convert.ToBase64String(bytes.Span)),
        bool truth => Value.Of(truth),
        double or float or Half => Value.Bare(Spell(value, "R")).AsReal(),
        sbyte or byte or short or ushort or int or uint or long or ulong or decimal or BigInteger => Value.Bare(Spell(value, null)),
        DateTime { TimeOfDay.Ticks: 0 } day => Value.Of(Spell(day, "yyyy-MM-dd")),
        DateTime moment => Value.Of(Spell(moment, "yyyy-MM-ddTHH:mm:ss.FFFFFFF") + (moment.Kind == DateTimeKind.Utc ? "Z" : "")),
        DateOnly or TimeOnly or DateTimeOffset => Value.Of(Spell(value, "O")),
        _ => Value.Of(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    private static string Spell(object value, string? format) => ((IFormattable)value).ToString(format, CultureInfo.InvariantCulture);
}
