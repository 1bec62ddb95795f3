using System.Numerics;
using System.Runtime.CompilerServices;
using Parkway.Local.Levels;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Local.Parks;

/// <summary>
/// Assembles one <see cref="Cover"/> test over any number of risks, by giving bits to the few that
/// occur in it. Bits are dealt in order of sight, so the answer does not depend on how risks are
/// numbered. One object serves one thread for many tests.
/// </summary>
internal sealed class Family(int faults)
{
    private readonly Buffer<ulong> _sets = new();

    // A hash table, in which the slots of earlier tests count as free.
    private Slot[] _slots = new Slot[1 << 10];
    private int _spared;
    private long _test;
    private int _bitsUsed;
    private ulong _packed;
    private int _disjoint;

    /// <summary>Starts an empty family, in which the given risks cannot fail.</summary>
    public void Begin(ReadOnlySpan<int> spared)
    {
        _test++;
        _sets.Clear();
        (_spared, _bitsUsed, _packed, _disjoint) = (spared.Length, 0, 0, 0);
        Reserve(0);
        foreach (int risk in spared)
        {
            SlotOf(risk) = new() { Test = _test, Risk = risk };
        }
    }

    /// <summary>The set of the fallible ones among <paramref name="risks"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Set(ReadOnlySpan<int> risks)
    {
        Reserve(risks.Length);
        ulong set = 0;
        foreach (int risk in risks)
        {
            ref Slot slot = ref SlotOf(risk);
            if (slot.Test != _test)
            {
                slot = new() { Test = _test, Risk = risk, Bit = 1UL << _bitsUsed++ };
            }

            set |= slot.Bit;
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot SlotOf(int risk)
    {
        Slot[] slots = _slots;
        int index = risk & (slots.Length - 1);
        while (slots[index].Risk != risk && slots[index].Test == _test)
        {
            index = (index + ((risk >> 10) | 1)) & (slots.Length - 1);
        }

        return ref slots[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int risks)
    {
        if (2L * (_spared + _bitsUsed + risks) > _slots.Length)
        {
            Grow(risks);
        }
    }

    private void Grow(int risks)
    {
        Slot[] old = _slots;
        _slots = new Slot[BitOperations.RoundUpToPowerOf2(4u * (uint)(_spared + _bitsUsed + risks))];
        foreach (Slot slot in old)
        {
            if (slot.Test == _test)
            {
                SlotOf(slot.Risk) = slot;
            }
        }
    }

    private struct Slot
    {
        public long Test;
        public ulong Bit;
        public int Risk;
    }
}
