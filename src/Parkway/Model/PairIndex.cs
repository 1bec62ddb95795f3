using System.Runtime.CompilerServices;
using Parkway.Support;

namespace Parkway.Model;

/// <summary>
/// Numbers the unordered pairs of nodes, for tables of a bit per pair. There are at most 8 numbers
/// per edge, so in a sparse graph pairs share them.
/// </summary>
internal readonly struct PairIndex(int nodeCount, int edgeCount)
{
    private readonly bool _exact = (long)nodeCount * nodeCount <= 8L * edgeCount;

    public long Count { get; } = Math.Max(1, Math.Min((long)nodeCount * nodeCount, 8L * edgeCount));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Of(int first, int second)
    {
        // The minimum by arithmetic, since a branch on it would be mispredicted half the time.
        int lower = second + ((first - second) & ((first - second) >> 31));
        long pair = ((long)lower * nodeCount) + (first ^ second ^ lower);
        return _exact ? pair : (long)Math.BigMul(Hashing.Mix(0, pair), (ulong)Count, out _);
    }
}
