using Parkway.Support;

namespace Parkway.Checking;

/// <summary>The edges of one tier that nothing has proved safe yet, in input order.</summary>
internal sealed class Pending(Workers workers)
{
    private const int Chunk = 1 << 13;

    private readonly Buffer<ulong> _tallies = new();

    public Buffer<int> Edges { get; } = new();

    public int Count => Edges.Count;

    /// <summary>Forgets what centers found for the previous edges. Call it after filling <see cref="Edges"/>.</summary>
    public void Begin() => _tallies.Reset(Count).Clear();

    /// <summary>Drops the edges that the group proves safe.</summary>
    public void Sift(CenterGroup group)
    {
        var left = new int[(Count / Chunk) + 1];
        workers.For(Count, Chunk, (_, start, end) => left[start / Chunk] = group.Sift(Edges.Span[start..end], _tallies.Span[start..end]));
        int count = 0;
        for (int chunk = 0; chunk < left.Length; count += left[chunk++])
        {
            Edges.Span.Slice(chunk * Chunk, left[chunk]).CopyTo(Edges.Span[count..]);
            _tallies.Span.Slice(chunk * Chunk, left[chunk]).CopyTo(_tallies.Span[count..]);
        }

        Edges.Count = _tallies.Count = count;
    }

    /// <summary>Drops the edges that were overwritten with -1.</summary>
    public void DropMarked()
    {
        int count = 0;
        for (int i = 0; i < Count; i++)
        {
            if (Edges[i] >= 0)
            {
                _tallies[count] = _tallies[i];
                Edges[count++] = Edges[i];
            }
        }

        Edges.Count = _tallies.Count = count;
    }
}
