using Parkway.Support;

namespace Parkway.Model;

/// <summary>
/// Numbers the distinct sets of colors, so that an edge or node stores one integer however many
/// colors it has, and equal sets compare as equal integers.
/// </summary>
internal sealed class SetTable
{
    /// <summary>The number of the empty set.</summary>
    public const int Empty = 0;

    private readonly Buffer<int> _members = new();
    private readonly Buffer<int> _ends = new();
    private int[] _slots = new int[16];

    public SetTable()
    {
        _ends.Add(0);
        _ends.Add(0);
    }

    public int Count => _ends.Count - 1;

    /// <summary>The members of a set, ascending.</summary>
    public ReadOnlySpan<int> this[int set] => _members.Span[_ends[set].._ends[set + 1]];

    /// <summary>Returns the number of the set of <paramref name="colors"/>, which it may reorder.</summary>
    public int Intern(Span<int> colors)
    {
        if (colors.IsEmpty)
        {
            return Empty;
        }

        ReadOnlySpan<int> set = SortDistinct(colors);
        ref int slot = ref Slot(set);
        if (slot != Empty)
        {
            return slot;
        }

        slot = Count;
        _members.AddRange(set);
        _ends.Add(_members.Count);
        if (2 * Count > _slots.Length)
        {
            _slots = new int[2 * _slots.Length];
            for (int known = 1; known < Count; known++)
            {
                Slot(this[known]) = known;
            }
        }

        return Count - 1;
    }

    /// <summary>Returns the number of the union of two sets.</summary>
    public int Union(int first, int second) =>
        first == Empty || first == second ? second : Intern([.. this[first], .. this[second]]);

    /// <summary>An independent table with the same numbering.</summary>
    public SetTable Copy()
    {
        var copy = new SetTable { _slots = (int[])_slots.Clone() };
        copy._members.AddRange(_members.Span);
        copy._ends.AddRange(_ends.Span[2..]);
        return copy;
    }

    private static Span<int> SortDistinct(Span<int> values)
    {
        values.Sort();
        int count = 1;
        foreach (int value in values)
        {
            if (value != values[count - 1])
            {
                values[count++] = value;
            }
        }

        return values[..count];
    }

    private ref int Slot(ReadOnlySpan<int> set)
    {
        ulong hash = 0;
        foreach (int color in set)
        {
            hash = Hashing.Mix((long)hash, color);
        }

        int index = (int)hash & (_slots.Length - 1);
        while (_slots[index] != Empty && !this[_slots[index]].SequenceEqual(set))
        {
            index = (index + 1) & (_slots.Length - 1);
        }

        return ref _slots[index];
    }
}
