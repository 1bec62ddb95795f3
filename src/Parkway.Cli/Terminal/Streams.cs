using System.Text;

namespace Parkway.Cli.Terminal;

/// <summary>Where a command writes: results to one stream, and all that is meant for people to the other.</summary>
/// <param name="Output">Standard output.</param>
/// <param name="Error">Standard error.</param>
/// <param name="IsTerminal">Whether standard error is a terminal, and so may show progress.</param>
internal sealed record Streams(Stream Output, Stream Error, bool IsTerminal)
{
    /// <summary>Whether standard output is a terminal, which would obey escapes in the rows that are copied to it.</summary>
    public bool OutputIsTerminal { get; init; }

    public static Streams OfProcess()
    {
        bool terminal = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        if (terminal && OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Encoding.UTF8;
        }

        return new(Console.OpenStandardOutput(), Console.OpenStandardError(), terminal) { OutputIsTerminal = !Console.IsOutputRedirected };
    }

    /// <summary>Writes a line for people.</summary>
    public void Say(string line) => Show(line + Environment.NewLine);

    /// <summary>Writes a line of the result.</summary>
    public void Print(string line) => Output.Write(Encoding.UTF8.GetBytes(line + Environment.NewLine));

    public void Show(string text) => Error.Write(Encoding.UTF8.GetBytes(text));
}
