using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Parkway.Formats.Messages;

/// <summary>Text for people, in one version for each <see cref="Audience"/>.</summary>
/// <remarks>
/// <para>
/// A message is written as an interpolated string, with the name of an option in a hole. Both versions
/// are put together piece by piece and never searched, so a user's own text reaches each unchanged.
/// </para>
/// <para>
/// C# makes a plain string of an interpolated one that is added to a string or is a branch of a
/// conditional. That would lose the command line's version, so a test fails if it happens anywhere.
/// </para>
/// </remarks>
[InterpolatedStringHandler]
internal sealed class Message
{
    private string _library;
    private string _commandLine;

    public Message(string library, string commandLine)
    {
        _library = library;
        _commandLine = commandLine;
    }

    /// <summary>Starts an interpolated string. Only the compiler calls this, and the methods that append.</summary>
    [SuppressMessage("Style", "IDE0060", Justification = "The compiler requires these parameters.")]
    public Message(int literalLength, int formattedCount)
        : this("", "")
    {
    }

    [return: NotNullIfNotNull(nameof(text))]
    public static implicit operator Message?(string? text) => text is null ? null : new(text, text);

    public static Message operator +(Message first, Message second) =>
        new(first._library + second._library, first._commandLine + second._commandLine);

    public string For(Audience audience) => audience == Audience.Library ? _library : _commandLine;

    public override string ToString() => _library;

    public void AppendLiteral(string text) => Append(text, text);

    public void AppendFormatted(Message part) => Append(part._library, part._commandLine);

    public void AppendFormatted(string text) => Append(text, text);

    public void AppendFormatted(object value) => AppendLiteral(string.Create(CultureInfo.InvariantCulture, $"{value}"));

    public void AppendFormatted(IFormattable value, string format) =>
        AppendLiteral(value.ToString(format, CultureInfo.InvariantCulture));

    private void Append(string library, string commandLine)
    {
        _library += library;
        _commandLine += commandLine;
    }
}
