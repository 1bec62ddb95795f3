using System.Buffers.Text;

namespace Parkway.Formats.Generators;

/// <summary>Writes a <see cref="TestGraph"/> as CSV, a row at a time.</summary>
internal sealed class TestGraphWriter(
    TestGraph graph, Stream output, IProgress<double>? progress, CancellationToken cancellation)
{
    private const int LongestRow = 128;

    private readonly byte[] _text = new byte[1 << 16];
    private int _length;

    public void WriteEdges(bool colored)
    {
        Append(colored ? "source,target,weight,color\n"u8 : "source,target,weight\n"u8);
        for (long index = 0; index < graph.EdgeCount; index++)
        {
            TestEdge edge = graph.Edge(index);
            Append(""u8, edge.Source);
            Append(","u8, edge.Target);
            Append(","u8, edge.Billionths / TestEdge.One);
            if (edge.Billionths % TestEdge.One is > 0 and long fraction)
            {
                // A leading one keeps the zeros after the point, and then becomes the point.
                int point = _length;
                Append(""u8, TestEdge.One + fraction);
                _text[point] = (byte)'.';
            }

            if (colored)
            {
                Append(",c"u8, edge.Color);
            }

            EndRow(index, graph.EdgeCount);
        }

        output.Write(_text, 0, _length);
    }

    public void WriteNodes()
    {
        Append("id,color\n"u8);
        for (int node = 0; node < graph.NodeCount; node++)
        {
            Append(""u8, node);
            Append(",z"u8, graph.NodeColor(node));
            EndRow(node, graph.NodeCount);
        }

        output.Write(_text, 0, _length);
    }

    private void EndRow(long row, long rows)
    {
        Append("\n"u8);
        if (_length > _text.Length - LongestRow)
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Report((double)row / rows);
            output.Write(_text, 0, _length);
            _length = 0;
        }
    }

    private void Append(ReadOnlySpan<byte> text)
    {
        text.CopyTo(_text.AsSpan(_length));
        _length += text.Length;
    }

    private void Append(ReadOnlySpan<byte> prefix, long number)
    {
        Append(prefix);
        Utf8Formatter.TryFormat(number, _text.AsSpan(_length), out int written);
        _length += written;
    }
}
