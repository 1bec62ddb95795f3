namespace Parkway.Formats;

/// <summary>A file or an option that cannot be used. The message says where, what was found and what to do.</summary>
internal sealed class InputException(string message) : Exception(message);
