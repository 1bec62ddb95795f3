using System.Runtime.CompilerServices;

namespace Parkway.Support;

/// <summary>
/// A growable array for inner loops. Unlike <see cref="List{T}"/> it hands out references and
/// spans, truncates for free, and is precompiled with this assembly for its own element types.
/// </summary>
internal sealed class Buffer<T>(int capacity = 16)
{
    private T[] _items = new T[capacity];

    /// <summary>The number of items. Lower it to drop the last ones.</summary>
    public int Count { get; set; }

    public Span<T> Span => new(_items, 0, Count);

    public ref T this[int index] => ref _items[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == _items.Length)
        {
            Grow(Count + 1);
        }

        _items[Count++] = item;
    }

    public void AddRange(ReadOnlySpan<T> items) => items.CopyTo(Extend(items.Length));

    /// <summary>Appends <paramref name="count"/> items of unspecified value, and returns them.</summary>
    public Span<T> Extend(int count)
    {
        if (count > _items.Length - Count)
        {
            Grow((long)Count + count);
        }

        Count += count;
        return new(_items, Count - count, count);
    }

    /// <summary>Replaces the contents with <paramref name="count"/> items of unspecified value.</summary>
    public Span<T> Reset(int count)
    {
        Count = 0;
        return Extend(count);
    }

    /// <summary>Reverses the items. The span's own method would have to be compiled at every start.</summary>
    public void Reverse()
    {
        for (int low = 0, high = Count - 1; low < high; low++, high--)
        {
            (_items[low], _items[high]) = (_items[high], _items[low]);
        }
    }

    public void Clear() => Count = 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(long needed)
    {
        if (needed > Array.MaxLength)
        {
            throw new InsufficientMemoryException($"An array cannot hold {needed} items.");
        }

        var larger = new T[Math.Clamp(2L * _items.Length, needed, Array.MaxLength)];
        Array.Copy(_items, larger, Count);
        _items = larger;
    }
}
