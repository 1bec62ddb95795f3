using Parkway.Support;

namespace Parkway.Checking;

/// <summary>The requirements of one tier that nothing has proved safe yet, in input order.</summary>
internal sealed class PendingTier(Workers workers)
{
    private const int Chunk = 1 << 13;

    private readonly Buffer<ulong> _tallies = new();

    public Buffer<int> Numbers { get; } = new();

    public int Count => Numbers.Count;

    /// <summary>
    /// Forgets what centers found for the previous requirements. Call it after filling <see cref="Numbers"/>.
    /// </summary>
    public void Begin() => _tallies.Reset(Count).Clear();

    /// <summary>Drops the requirements that the group proves safe.</summary>
    public void Sift(CenterGroup group)
    {
        var left = new int[(Count / Chunk) + 1];
        workers.For(Count, Chunk, (_, start, end) =>
            left[start / Chunk] = group.Sift(Numbers.Span[start..end], _tallies.Span[start..end]));
        int count = 0;
        for (int chunk = 0; chunk < left.Length; count += left[chunk++])
        {
            Numbers.Span.Slice(chunk * Chunk, left[chunk]).CopyTo(Numbers.Span[count..]);
            _tallies.Span.Slice(chunk * Chunk, left[chunk]).CopyTo(_tallies.Span[count..]);
        }

        Numbers.Count = _tallies.Count = count;
    }

    /// <summary>Drops the requirements that were overwritten with -1.</summary>
    public void DropMarked()
    {
        int count = 0;
        for (int i = 0; i < Count; i++)
        {
            if (Numbers[i] >= 0)
            {
                _tallies[count] = _tallies[i];
                Numbers[count++] = Numbers[i];
            }
        }

        Numbers.Count = _tallies.Count = count;
    }
}
