using System.Runtime.CompilerServices;
using Parkway.Support;

namespace Parkway.Parks;

/// <summary>
/// Assembles one <see cref="Cover"/> test over any number of risks, by giving bits to the few that
/// occur in it. One object serves one thread for many tests.
/// </summary>
internal sealed class Family(int faults)
{
    private const int Slots = 1 << 12;

    private readonly Slot[] _slots = new Slot[Slots];
    private readonly Buffer<ulong> _sets = new();
    private long _test;
    private int _bitsUsed;
    private ulong _packed;
    private int _disjoint;

    /// <summary>Starts an empty family, in which the given risks cannot fail.</summary>
    public void Begin(ReadOnlySpan<int> spared)
    {
        _test++;
        _sets.Clear();
        (_bitsUsed, _packed, _disjoint) = (0, 0, 0);
        foreach (int risk in spared)
        {
            _slots[risk & (Slots - 1)] = new() { Test = _test, Risk = risk };
        }
    }

    /// <summary>The set of the fallible ones among <paramref name="risks"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Set(ReadOnlySpan<int> risks)
    {
        ulong set = 0;
        foreach (int risk in risks)
        {
            ref Slot slot = ref _slots[risk & (Slots - 1)];
            if (slot.Test != _test)
            {
                slot = new() { Test = _test, Risk = risk, Bit = 1UL << _bitsUsed++ };
            }

            // Risks may share a bit, but one that shares a slot with a spared risk must still get a bit.
            set |= slot.Risk == risk ? slot.Bit : 1UL << risk;
        }

        return set;
    }

    /// <summary>Adds a member, and returns true if it is already plain that the family covers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(ulong set)
    {
        _sets.Add(set);
        if ((set & _packed) != 0)
        {
            return false;
        }

        _packed |= set;
        return ++_disjoint > faults || set == 0;
    }

    /// <summary>Whether some member survives any faults.</summary>
    public bool Covers() => Cover.Holds(_sets.Span, faults);

    /// <summary>Whether one of <paramref name="paths"/> survives any faults outside <paramref name="spared"/>.</summary>
    public bool Covers(List<ParkPath> paths, ReadOnlySpan<int> spared)
    {
        Begin(spared);
        foreach (ParkPath path in paths)
        {
            if (Add(Set(path.Risks)))
            {
                return true;
            }
        }

        return Covers();
    }

    private struct Slot
    {
        public long Test;
        public ulong Bit;
        public int Risk;
    }
}
