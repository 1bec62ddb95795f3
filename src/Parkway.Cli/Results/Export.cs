using Parkway.Cli.Terminal;
using Parkway.Formats;
using Parkway.Formats.Networks;
using Parkway.Formats.Options;
using Parkway.Formats.Output;
using Parkway.Formats.Writers;

namespace Parkway.Cli.Results;

/// <summary>Sends a command's result to its file, or to standard output.</summary>
internal static class Export
{
    /// <summary>Writes the edges, and returns the seconds that took.</summary>
    public static double Write(Network network, int[] edges, OutputFile? file, string? path, Streams streams, CancellationToken cancellation)
    {
        long started = System.Diagnostics.Stopwatch.GetTimestamp();
        FileFormat? format = file is null && streams.OutputIsTerminal && network.Input.Format == FileFormat.Parquet ? FileFormat.Csv : FileNames.OutputFormat(path);
        string? note = null;
        Write(file, streams, stream => note = NetworkWriter.Write(network, edges, stream, format, FileNames.IsGzip(path), cancellation));
        if (note is not null)
        {
            streams.Say($"  {note}");
        }

        return System.Diagnostics.Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    public static void Write(OutputFile? file, Streams streams, Action<Stream> write)
    {
        if (file is not null)
        {
            file.Write(write);
            return;
        }

        var buffered = new BufferedStream(streams.OutputIsTerminal ? new TerminalSafeStream(streams.Output) : streams.Output, 1 << 16);
        write(buffered);
        buffered.Flush();
    }
}
