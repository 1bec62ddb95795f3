using System.Numerics;
using Parkway.Support;

namespace Parkway.Formats.Generators;

/// <summary>A seeded permutation of the numbers below <paramref name="count"/>, in constant memory.</summary>
/// <remarks>A Feistel network permutes the next even power of two, and is applied again until it lands in range.</remarks>
internal readonly struct Shuffle(long count, long seed)
{
    private const int Rounds = 4;

    private readonly int _halfBits = (BitOperations.Log2((ulong)count) / 2) + 1;

    public long this[long position]
    {
        get
        {
            long mask = (1L << _halfBits) - 1;
            do
            {
                var (high, low) = (position >> _halfBits, position & mask);
                for (int round = 0; round < Rounds; round++)
                {
                    (high, low) = (low, high ^ ((long)Hashing.Mix(seed, (low * Rounds) + round) & mask));
                }

                position = (high << _halfBits) | low;
            }
            while (position >= count);
            return position;
        }
    }
}
