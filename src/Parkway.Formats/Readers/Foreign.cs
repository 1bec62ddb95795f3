using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Unicode;
using Parkway.Formats.Records;
using Parkway.Formats.Text;

namespace Parkway.Formats.Readers;

/// <summary>The border to the libraries that read binary formats.</summary>
internal static class Foreign
{
    /// <summary>Runs library code, which answers a damaged file with exceptions of every type.</summary>
    public static T Call<T>(InputFile file, string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (InputException or OperationCanceledException or OutOfMemoryException) && !IsDiskFailure(failure))
        {
            string reason = failure.Message.Split('\n')[0];
            long reached = file.Stream.Position > 0 ? Math.Min(file.Stream.Position, file.Stream.Length) : file.Stream.Length;
            throw new InputException($"{file.Name}, byte {reached}: cannot read this as {format}. "
                + $"{Phrases.Printable(reason[..Math.Min(reason.Length, 200)]).TrimEnd('.')}. Check whether the file is cut short or damaged, or save it as CSV.");
        }
    }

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

    /// <summary>Whether the disk is full, by the codes of Unix and Windows. That is no fault of the file.</summary>
    private static bool IsDiskFailure(Exception failure) => failure is UnauthorizedAccessException or IOException { HResult: 28 or 122 or unchecked((int)0x80070070) };
}
