using System.Text;

namespace Parkway.Formats.Text;

/// <summary>A cell's text, without quotes or padding, inside an array that goes on for at least 8 more bytes.</summary>
internal readonly struct Cell(byte[] bytes, int start, int length)
{
    public readonly byte[] Bytes = bytes;
    public readonly int Start = start;
    public readonly int Length = length;

    public ReadOnlySpan<byte> Span => new(Bytes, Start, Length);

    public override string ToString() => Encoding.UTF8.GetString(Bytes, Start, Length);
}
