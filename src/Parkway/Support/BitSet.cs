using System.Numerics;
using System.Runtime.CompilerServices;

namespace Parkway.Support;

/// <summary>A set of numbers from 0, at one bit each. It grows past its capacity when it has to.</summary>
internal sealed class BitSet(long capacity)
{
    private ulong[] _words = new ulong[(capacity >> 6) + 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(long number) => number >> 6 < _words.Length && (_words[number >> 6] & Bit(number)) != 0;

    public void Add(long number)
    {
        int word = (int)(number >> 6);
        if (word >= _words.Length)
        {
            Array.Resize(ref _words, word + 1 + (word / 8));
        }

        _words[word] |= Bit(number);
    }

    /// <summary>Removes a number that is in the set.</summary>
    public void Remove(long number) => _words[number >> 6] &= ~Bit(number);

    /// <summary>Writes the members, ascending, to a span that has room for them.</summary>
    public void CopyTo(Span<int> members)
    {
        int count = 0;
        for (int word = 0; word < _words.Length; word++)
        {
            for (ulong bits = _words[word]; bits != 0; bits &= bits - 1)
            {
                members[count++] = (word << 6) + BitOperations.TrailingZeroCount(bits);
            }
        }
    }

    private static ulong Bit(long number) => 1UL << (int)number;
}
