using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Parkway.Formats.Text;

/// <summary>
/// A text file as UTF-8 bytes that can be read again at any offset, so that kept rows can be copied
/// to the output without being held in memory. Pipes and other encodings go through a temporary file.
/// </summary>
internal sealed class TextSource : IDisposable
{
    private readonly FileStream _stream;
    private readonly SafeFileHandle _file;
    private readonly DateTime _written;

    private TextSource(string name, FileStream stream, int start, bool marked)
    {
        Name = name;
        _stream = stream;
        _file = stream.SafeFileHandle;
        _written = File.GetLastWriteTimeUtc(_file);
        Length = stream.Length;
        Start = start;
        HasByteOrderMark = marked;
    }

    /// <summary>What to call the file in messages.</summary>
    public string Name { get; }

    /// <summary>The offset of the first character.</summary>
    public int Start { get; }

    public long Length { get; }

    public bool HasByteOrderMark { get; }

    /// <summary>Opens a file, or standard input for "-".</summary>
    public static TextSource Open(string path, CancellationToken cancellation)
    {
        string name = path == "-" ? "standard input" : Phrases.Printable(path);
        Stream opened = path == "-" ? Console.OpenStandardInput() : OpenFile(path, name);
        FileStream stream = opened is FileStream { CanSeek: true } seekable ? seekable : Spool.Copy(opened, cancellation);
        try
        {
            byte[] head = new byte[512];
            ReadOnlySpan<byte> start = head.AsSpan(0, RandomAccess.Read(stream.SafeFileHandle, head, 0));
            if (WideEncoding(start) is Encoding wide)
            {
                stream.Position = start.StartsWith(wide.Preamble) ? wide.Preamble.Length : 0;
                return new(name, Transcode(stream, wide, name, cancellation), 0, marked: true);
            }

            if (start.Contains((byte)0))
            {
                throw new InputException($"{name}: this is not a text file. Unpack it, or save it as CSV.");
            }

            bool marked = start.StartsWith(Encoding.UTF8.Preamble);
            return new(name, stream, marked ? 3 : 0, marked);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>Fills <paramref name="buffer"/>, or as much of it as the file has left, and returns the count.</summary>
    public int Read(long offset, Span<byte> buffer)
    {
        int wanted = (int)Math.Min(buffer.Length, Length - offset);
        for (int done = 0; done < wanted;)
        {
            int count = RandomAccess.Read(_file, buffer[done..wanted], offset + done);
            done += count > 0 ? count : throw Changed();
        }

        return wanted;
    }

    public void ThrowIfChanged()
    {
        if (RandomAccess.GetLength(_file) != Length || File.GetLastWriteTimeUtc(_file) != _written)
        {
            throw Changed();
        }
    }

    /// <summary>"FILE, line N" for an offset. Lines are counted only when a message needs one.</summary>
    public string Locate(long offset)
    {
        long line = 1;
        byte previous = 0;
        byte[] buffer = new byte[1 << 16];
        for (long position = 0; position < offset; position += buffer.Length)
        {
            foreach (byte next in buffer.AsSpan(0, (int)Math.Min(Read(position, buffer), offset - position)))
            {
                line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
                previous = next;
            }
        }

        return $"{Name}, line {line}";
    }

    public void Dispose() => _stream.Dispose();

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
                : File.Exists(path) ? $"{name}: cannot open the file. {failure.Message}"
                : $"{name}: no such file. Check the path.");
        }
    }

    private static Encoding? WideEncoding(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
        _ => null,
    };

    private static FileStream Transcode(Stream stream, Encoding encoding, string name, CancellationToken cancellation)
    {
        try
        {
            return Spool.Copy(Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8), cancellation);
        }
        catch (DecoderFallbackException)
        {
            throw new InputException($"{name}: the file starts as {encoding.WebName} text, but is damaged or cut short. Save it again as UTF-8.");
        }
    }

    private InputException Changed() => new($"{Name}: the file changed while it was in use. Run again once it is complete.");
}
