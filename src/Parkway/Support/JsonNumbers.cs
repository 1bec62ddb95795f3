using System.Text.Json.Serialization;

namespace Parkway.Support;

/// <summary>How public properties that can be infinite appear in JSON, which has no number for infinity.</summary>
internal static class JsonNumbers
{
    /// <summary>
    /// Writes and reads infinity as the string "Infinity". Unlike null, that reads back, and it is what callers
    /// get who allow named literals themselves. A property's handling replaces the caller's, so this one also
    /// reads quoted numbers, as the serializer's web defaults do.
    /// </summary>
    public const JsonNumberHandling MayBeInfinite =
        JsonNumberHandling.AllowNamedFloatingPointLiterals | JsonNumberHandling.AllowReadingFromString;
}
