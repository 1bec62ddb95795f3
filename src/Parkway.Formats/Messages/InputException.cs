namespace Parkway.Formats;

/// <summary>A file or an option that cannot be used. The message says where, what was found and what to do, and names options as the command line does.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message)
        : base(message)
    {
    }
}
