using System.Runtime.CompilerServices;

namespace Parkway.Support;

/// <summary>A binary heap of integers by weight. Equal weights leave in no particular order.</summary>
internal sealed class MinHeap
{
    private double[] _keys = new double[64];
    private int[] _items = new int[64];

    public int Count { get; private set; }

    /// <summary>The smallest key. The heap must not be empty.</summary>
    public double MinKey => _keys[0];

    public void Clear() => Count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(double key, int item)
    {
        if (Count == _keys.Length)
        {
            Grow();
        }

        var (keys, items) = (_keys, _items);
        int hole = Count++;
        while (hole > 0 && keys[(hole - 1) >> 1] > key)
        {
            int parent = (hole - 1) >> 1;
            keys[hole] = keys[parent];
            items[hole] = items[parent];
            hole = parent;
        }

        keys[hole] = key;
        items[hole] = item;
    }

    /// <summary>Removes and returns the item of <see cref="MinKey"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Pop()
    {
        var (keys, items) = (_keys, _items);
        int top = items[0];
        int last = --Count;
        double key = keys[last];
        int hole = 0;
        for (int child = 1; child < last; child = (2 * hole) + 1)
        {
            // The slot past the end still holds the moving key, so the right child needs no range check.
            child += keys[child + 1] < keys[child] ? 1 : 0;
            if (keys[child] >= key)
            {
                break;
            }

            keys[hole] = keys[child];
            items[hole] = items[child];
            hole = child;
        }

        keys[hole] = key;
        items[hole] = items[last];
        return top;
    }

    private void Grow()
    {
        Array.Resize(ref _keys, 2 * Count);
        Array.Resize(ref _items, 2 * Count);
    }
}
