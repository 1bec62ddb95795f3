using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Formats;

/// <summary>Opens a file of any format.</summary>
internal static class InputReader
{
    public static Input OpenEdges(string path, ReadOptions options, LayoutHints hints, CancellationToken cancellation) => Open(path, options, hints, cancellation);

    public static Table OpenTable(string path, ReadOptions options, LayoutHints hints, CancellationToken cancellation) => Open(path, options, hints, cancellation).Table;

    public static Input Open(string path, ReadOptions options, LayoutHints hints, CancellationToken cancellation)
    {
        InputFile file = InputFile.Open(path, cancellation);
        try
        {
            return new(FileFormat.Csv, new(TextSource.Open(file, options.Encoding, cancellation), hints));
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }
}
