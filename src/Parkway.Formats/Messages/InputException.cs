using Parkway.Formats.Messages;

namespace Parkway.Formats;

/// <summary>
/// A file, a name or an option that cannot be used. The message says where, what was found and what to do.
/// </summary>
public sealed class InputException : Exception
{
    internal InputException(Message text)
        : base(text.For(Audience.Library)) => Text = text;

    /// <summary>The message, for either audience.</summary>
    internal Message Text { get; }
}
