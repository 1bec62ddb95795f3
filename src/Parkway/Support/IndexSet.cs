namespace Parkway.Support;

/// <summary>A set of numbers from 0 that is also a list of them. Every change takes constant time.</summary>
internal sealed class IndexSet
{
    private const int Absent = -1;

    private readonly Buffer<int> _members = new();
    private readonly Buffer<int> _positions = new();

    public int Count => _members.Count;

    /// <summary>The members, in an order that the changes so far fix.</summary>
    public ReadOnlySpan<int> Members => _members.Span;

    /// <summary>The position of a number among the <see cref="Members"/>, or -1.</summary>
    public int PositionOf(int number) => number < _positions.Count ? _positions[number] : Absent;

    public bool Contains(int number) => PositionOf(number) != Absent;

    /// <summary>Adds a number, and returns whether it is new.</summary>
    public bool Add(int number)
    {
        if (number >= _positions.Count)
        {
            _positions.Extend(number + 1 - _positions.Count).Fill(Absent);
        }

        if (_positions[number] != Absent)
        {
            return false;
        }

        _positions[number] = _members.Count;
        _members.Add(number);
        return true;
    }

    /// <summary>Removes a number, and returns whether it was there.</summary>
    public bool Remove(int number)
    {
        if (!Contains(number))
        {
            return false;
        }

        int last = _members[--_members.Count];
        _members[_positions[number]] = last;
        _positions[last] = _positions[number];
        _positions[number] = Absent;
        return true;
    }

    /// <summary>Adds a number that is not there, and removes one that is.</summary>
    public void Toggle(int number)
    {
        if (!Remove(number))
        {
            Add(number);
        }
    }

    public void Clear()
    {
        foreach (int number in Members)
        {
            _positions[number] = Absent;
        }

        _members.Clear();
    }
}
