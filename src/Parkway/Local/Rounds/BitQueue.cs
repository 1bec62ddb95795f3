namespace Parkway.Local.Rounds;

/// <summary>Bits that leave in the order in which they came. It is a mutable struct, since a network holds four for each edge.</summary>
internal struct BitQueue
{
    private ulong[]? _words;
    private int _head;
    private int _tail;

    public readonly int Count => _tail - _head;

    /// <summary>Whether a whole frame has come: a length, and that many bits.</summary>
    public readonly bool HasFrame
    {
        get
        {
            int lengthBits = Count == 0 ? 1 : (2 * (int)ulong.TrailingZeroCount(Peek(Math.Min(Count, 64)))) + 1;
            BitQueue ahead = this;
            return lengthBits <= Count && ahead.ReadNumber() <= ahead.Count;
        }
    }

    public void Clear() => (_head, _tail) = (0, 0);

    /// <summary>Appends a value that fits in <paramref name="width"/> bits, from 1 to 64.</summary>
    public void Write(ulong value, int width)
    {
        if (Count == 0)
        {
            Clear();
        }

        int end = checked(_tail + width);
        if (_words is null || end > 64L * _words.Length)
        {
            Array.Resize(ref _words, (end + 63) / 64 * 3 / 2);
        }

        var (word, offset) = Math.DivRem(_tail, 64);
        _words[word] = (_words[word] & ((1UL << offset) - 1)) | (value << offset);
        if (offset + width > 64)
        {
            _words[word + 1] = value >> (64 - offset);
        }

        _tail = end;
    }

    public ulong Read(int width)
    {
        ulong value = Peek(width);
        _head += width;
        return value;
    }

    /// <summary>Appends a number from 0 in Elias's gamma code, whose length depends on nothing but the number.</summary>
    public void WriteNumber(int number)
    {
        ulong value = (ulong)number + 1;
        int digits = (int)ulong.Log2(value);
        Write((((value << 1) | 1) & ((2UL << digits) - 1)) << digits, (2 * digits) + 1);
    }

    public int ReadNumber()
    {
        int digits = (int)ulong.TrailingZeroCount(Peek(Math.Min(Count, 64)));
        return (int)(((Read((2 * digits) + 1) >> (digits + 1)) | (1UL << digits)) - 1);
    }

    /// <summary>Appends the bits of <paramref name="content"/> as one frame. The caller's copy keeps them.</summary>
    public void WriteFrame(BitQueue content)
    {
        WriteNumber(content.Count);
        content.MoveTo(ref this, content.Count);
    }

    public void MoveTo(ref BitQueue target, int count)
    {
        for (; count > 0; count -= 64)
        {
            int width = Math.Min(count, 64);
            target.Write(Read(width), width);
        }
    }

    private readonly ulong Peek(int width)
    {
        if (_words is null || width > Count)
        {
            throw new InvalidOperationException("A vertex read bits that have not come.");
        }

        var (word, offset) = Math.DivRem(_head, 64);
        ulong value = (_words[word] >> offset) | (offset + width > 64 ? _words[word + 1] << (64 - offset) : 0);
        return value & (ulong.MaxValue >> (64 - width));
    }
}
