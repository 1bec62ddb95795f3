using System.Text;

namespace Parkway.Formats.Text;

/// <summary>A cell's text, without quotes or padding, inside an array that goes on for <see cref="Slack"/> more bytes.</summary>
internal readonly struct Cell(byte[] bytes, int start, int length)
{
    /// <summary>How many bytes a parser may load from any cell's start, however short the cell is.</summary>
    public const int Slack = 16;

    public readonly byte[] Bytes = bytes;
    public readonly int Start = start;
    public readonly int Length = length;

    public ReadOnlySpan<byte> Span => new(Bytes, Start, Length);

    public override string ToString() => Encoding.UTF8.GetString(Bytes, Start, Length);
}
