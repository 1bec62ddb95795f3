using Parkway.Cli.Terminal;
using Parkway.Formats;
using Parkway.Formats.Output;

namespace Parkway.Cli.Commands;

/// <summary>Sends a command's result to its file, or to standard output.</summary>
internal static class Export
{
    /// <summary>Writes the edges, and returns the seconds that took.</summary>
    public static double Write(Network network, int[] edges, OutputFile? file, string? path, Streams streams, CancellationToken cancellation)
    {
        long started = System.Diagnostics.Stopwatch.GetTimestamp();
        byte delimiter = TableWriter.DelimiterFor(path, network.Table.Delimiter);
        Write(file, streams, stream => new TableWriter(network, stream, delimiter).Write(edges, cancellation));
        return System.Diagnostics.Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    public static void Write(OutputFile? file, Streams streams, Action<Stream> write)
    {
        if (file is not null)
        {
            file.Write(write);
            return;
        }

        var buffered = new BufferedStream(streams.Output, 1 << 16);
        write(buffered);
        buffered.Flush();
    }
}
