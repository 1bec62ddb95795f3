using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Parkway.Cluster.Wire;

/// <summary>Writes values into pages. A page is what one call carries, so no message is ever large.</summary>
internal sealed class PageWriter
{
    public const int PageSize = 1 << 19;

    private readonly List<byte[]> _full = [];
    private byte[] _page = new byte[256];
    private int _length;

    /// <summary>Whether <see cref="TakeFull"/> has something to give.</summary>
    public bool HasFull => _full.Count > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PageWriter Write<T>(in T value)
        where T : unmanaged
    {
        if (Unsafe.SizeOf<T>() > _page.Length - _length)
        {
            MakeRoom();
        }

        MemoryMarshal.Write(_page.AsSpan(_length), value);
        _length += Unsafe.SizeOf<T>();
        return this;
    }

    /// <summary>Writes a count, and then the values.</summary>
    public PageWriter WriteAll<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        Write(values.Length);
        foreach (ref readonly T value in values)
        {
            Write(value);
        }

        return this;
    }

    /// <summary>Removes and returns the pages that are full.</summary>
    public byte[][] TakeFull()
    {
        byte[][] pages = [.. _full];
        _full.Clear();
        return pages;
    }

    /// <summary>Removes and returns all that is written.</summary>
    public byte[][] TakeAll()
    {
        EndPage();
        return TakeFull();
    }

    private void MakeRoom()
    {
        if (_page.Length < PageSize)
        {
            Array.Resize(ref _page, 2 * _page.Length);
        }
        else
        {
            EndPage();
        }
    }

    private void EndPage()
    {
        if (_length > 0)
        {
            _full.Add(_page[.._length]);
            _length = 0;
        }
    }
}

/// <summary>Reads what a <see cref="PageWriter"/> wrote, in the same order and with the same types.</summary>
internal sealed class PageReader(IReadOnlyList<byte[]> pages)
{
    private int _page;
    private int _position;

    public T Read<T>()
        where T : unmanaged
    {
        if (_position == pages[_page].Length)
        {
            (_page, _position) = (_page + 1, 0);
        }

        T value = MemoryMarshal.Read<T>(pages[_page].AsSpan(_position));
        _position += Unsafe.SizeOf<T>();
        return value;
    }

    public T[] ReadAll<T>()
        where T : unmanaged
    {
        var values = new T[Read<int>()];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Read<T>();
        }

        return values;
    }
}
