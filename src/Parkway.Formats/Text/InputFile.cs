using Parkway.Formats.Messages;

namespace Parkway.Formats.Text;

/// <summary>The bytes of an input, in a file that can be read at any offset. Pipes and gzip go through a temporary file.</summary>
internal sealed class InputFile : IDisposable
{
    private const int HeadSize = 512;

    private readonly byte[] _head = new byte[HeadSize];
    private readonly int _headLength;
    private readonly DateTime _written;

    private InputFile(string name, FileStream stream)
    {
        (Name, Stream) = (name, stream);
        _headLength = RandomAccess.Read(stream.SafeFileHandle, _head, 0);
        _written = File.GetLastWriteTimeUtc(stream.SafeFileHandle);
    }

    /// <summary>What to call the file in messages.</summary>
    public string Name { get; }

    public FileStream Stream { get; }

    /// <summary>The first bytes.</summary>
    public ReadOnlySpan<byte> Head => _head.AsSpan(0, _headLength);

    /// <summary>Opens a file, or standard input for "-".</summary>
    public static InputFile Open(string path, CancellationToken cancellation)
    {
        string name = path == "-" ? "standard input" : Phrases.Printable(path);
        Stream opened = path == "-" ? Console.OpenStandardInput() : OpenFile(path, name);
        var file = new InputFile(name, opened is FileStream { CanSeek: true } seekable ? seekable : Spool.Copy(opened, cancellation));
        if (file.Head is not [0x1F, 0x8B, ..])
        {
            return file;
        }

        using (file)
        {
            return new(name, Gzip.Unpack(file, cancellation));
        }
    }

    public static InputException Changed(string name) => new($"{name}: the file changed while it was in use. Run again once it is complete.");

    public void ThrowIfChanged()
    {
        if (File.GetLastWriteTimeUtc(Stream.SafeFileHandle) != _written)
        {
            throw Changed(Name);
        }
    }

    public void Dispose() => Stream.Dispose();

    private static FileStream OpenFile(string path, string name)
    {
        try
        {
            // Sharing with writers lets a file be read while a spreadsheet has it open.
            return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                Directory.Exists(path) ? $"{name}: this is a folder. Name a file in it."
                : File.Exists(path) ? $"{name}: cannot open the file. {Phrases.Printable(failure.Message)}"
                : $"{name}: no such file. Check the path.");
        }
    }
}
