using Parkway.Cli.Results;
using Parkway.Cli.Terminal;
using Parkway.Formats;
using Parkway.Formats.Messages;
using Parkway.Formats.Output;
using Parkway.Formats.Writers;

namespace Parkway.Cli.Options;

/// <summary>Where the table of changes goes.</summary>
internal sealed class ChangesOutput : IDisposable
{
    private readonly string? _path;
    private readonly byte _delimiter;
    private readonly OutputFile? _file;

    /// <summary>Checks the place, before any long work.</summary>
    /// <param name="path">The file, or null for standard output.</param>
    /// <param name="design">The file of the new design, or null for standard output.</param>
    /// <param name="json">Whether a summary takes standard output.</param>
    /// <param name="inputs">The files that will be read.</param>
    /// <exception cref="InputException">The place is taken, or cannot be written.</exception>
    public ChangesOutput(string? path, OutputFile? design, bool json, string?[] inputs)
    {
        if (path is null && (design is null || json))
        {
            throw new InputException($"Standard output is taken by {(json ? "--json" : "the design")}. "
                + "Give --changes a file.");
        }

        _path = path;
        _delimiter = ChangesWriter.DelimiterFor(path);
        _file = path is null ? null : OutputFile.Prepare(path, inputs);
        if (_file?.Replaces(design) == true)
        {
            throw new InputException($"{Phrases.Printable(path!)}: -o and --changes name one file. Give each its own.");
        }
    }

    public void Write(NetworkFile network, PreviousDesign previous, int[] edges, Streams streams)
    {
        Export.Write(_file, streams, stream =>
            ChangesWriter.Write(network.Network, previous, edges, stream, _delimiter, CancellationToken.None));
        if (_path is not null)
        {
            streams.Say($"Wrote the changes to {Phrases.Printable(_path)}.");
        }
    }

    public void Dispose() => _file?.Dispose();
}
