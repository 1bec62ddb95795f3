using System.IO.Compression;
using Parkway.Formats.Messages;
using Parkway.Formats.Options;
using Parkway.Formats.Reports;

namespace Parkway.Formats.Exports;

/// <summary>How an export that is one file is written, as the file's name asks.</summary>
/// <param name="Format">JSON, CSV or TSV.</param>
/// <param name="IsPacked">Whether it is packed with gzip.</param>
internal sealed record ExportFormat(FileFormat Format, bool IsPacked)
{
    /// <summary>The format of peers at a path, or on standard output if that is null.</summary>
    /// <exception cref="InputException">The path names another format.</exception>
    public static ExportFormat OfPeers(string? path) =>
        Of(path, "peers are written as .json, .csv or .tsv", FileFormat.Json, FileFormat.Csv, FileFormat.Tsv);

    /// <summary>The format of next hops at a path, or on standard output if that is null.</summary>
    /// <exception cref="InputException">The path names another format.</exception>
    public static ExportFormat OfNextHops(string? path) =>
        Of(path, "next hops are written as .csv or .tsv", FileFormat.Csv, FileFormat.Tsv);

    /// <summary>A stream that packs into this one and leaves it open, or null if nothing is packed.</summary>
    public Stream? Pack(Stream stream) =>
        IsPacked ? new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true) : null;

    public CsvTable OpenTable(Stream stream) => new(stream, Format == FileFormat.Tsv ? '\t' : ',');

    /// <summary>A name without an extension gets the first of the formats.</summary>
    private static ExportFormat Of(string? path, string rule, params FileFormat[] formats)
    {
        bool isUnnamed = FileNames.ExtensionOf(path) is "" or ".txt";
        FileFormat? format = isUnnamed ? formats[0] : FileNames.FormatOf(path);
        if (format is null || !formats.Contains(format.Value))
        {
            throw new InputException($"{Phrases.Printable(path!)}: {rule}. End the name in one of those.");
        }

        return new(format.Value, FileNames.IsGzip(path));
    }
}
