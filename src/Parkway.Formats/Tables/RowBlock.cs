using System.Buffers;
using System.Text.Unicode;
using Parkway.Formats.Messages;
using Parkway.Formats.Options;
using Parkway.Formats.Text;

namespace Parkway.Formats.Tables;

/// <summary>A run of whole rows of a file, in memory. One object serves one thread for many blocks.</summary>
internal sealed class RowBlock(TextSource source, byte delimiter, int size)
{
    private byte[] _bytes = new byte[size + RowScanner.Padding];
    private long _offset;
    private int _length;

    /// <summary>The current row.</summary>
    public RowScanner Row { get; } = new(delimiter);

    /// <summary>The offset of the current row in the file.</summary>
    public long RowOffset => _offset + Row.RowStart;

    /// <summary>The offset at which the next block starts.</summary>
    public long End => _offset + _length;

    public static InputException TooLong(TextSource source, long offset) =>
        new($"{source.Locate(offset)}: the row is longer than {Limits.Line >> 20} MiB. Look for a quote that is never closed, or for missing line ends.");

    /// <summary>Reads the rows that start at <paramref name="offset"/>: at least one, unless the file ends there.</summary>
    public void Load(long offset)
    {
        _offset = offset;
        while (true)
        {
            int room = _bytes.Length - RowScanner.Padding;
            int count = source.Read(offset, _bytes.AsSpan(0, room));
            _length = offset + count == source.Length ? count : WholeRows(count);
            if (_length > 0 || count == 0)
            {
                Row.Reset(_bytes, 0, _length);
                return;
            }

            if (room >= Limits.Line)
            {
                throw TooLong(source, offset);
            }

            _bytes = new byte[Math.Min(2 * room, Limits.Line) + RowScanner.Padding];
        }
    }

    /// <summary>Makes the row at <paramref name="offset"/> the current one.</summary>
    public void MoveTo(long offset)
    {
        if (offset < _offset || offset >= End)
        {
            Load(offset);
        }

        Row.Reset(_bytes, (int)(offset - _offset), _length);
        Next();
    }

    /// <summary>Moves to the block's next row, and returns whether there is one.</summary>
    public bool Next()
    {
        Scan scan = Row.Next();
        return scan == Scan.Row || (scan != Scan.End ? throw Unsplittable(scan) : false);
    }

    public void ThrowIfNotUtf8()
    {
        ReadOnlySpan<byte> text = _bytes.AsSpan(0, _length);
        if (!Utf8.IsValid(text) && Utf8.ToUtf16(text, new char[_length], out int valid, out _, replaceInvalidSequences: false) != OperationStatus.Done)
        {
            throw source.NotUtf8(_offset + valid, text[valid]);
        }
    }

    /// <summary>How many of the bytes read make up whole rows.</summary>
    private int WholeRows(int count)
    {
        int lines = _bytes.AsSpan(0, count).LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
        if (!_bytes.AsSpan(0, lines).Contains((byte)'"'))
        {
            return lines;
        }

        Row.Reset(_bytes, 0, lines);
        Scan scan;
        do
        {
            scan = Row.Next();
        }
        while (scan == Scan.Row);

        return scan == Scan.OpenQuote ? Row.RowStart : lines;
    }

    private InputException Unsplittable(Scan scan)
    {
        string text = Phrases.Quote(System.Text.Encoding.UTF8.GetString(Row.Row[..Math.Min(Row.Row.Length, 100)]));
        return new($"{source.Locate(RowOffset)}: " + scan switch
        {
            Scan.OpenQuote => $"a quote opens in {text} and is never closed. Close it, or check whether the file is cut short.",
            Scan.StrayQuote => $"text follows a closing quote in {text}. Quote the whole cell, and write a quote inside it twice.",
            _ => $"the row has more than {Phrases.Number(Limits.Cells)} cells. Look for missing line ends.",
        });
    }
}
