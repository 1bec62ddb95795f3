using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using Parkway.Support;

namespace Parkway.Formats.Text;

/// <summary>Numbers distinct cells in order of first sight, without making a string for each row.</summary>
internal sealed class NameTable
{
    private const int KeyBytes = sizeof(ulong);

    private readonly Buffer<byte> _text = new();
    private readonly Buffer<int> _ends = new();
    private Slot[] _slots = new Slot[64];
    private int _shift = 64 - 6;

    public NameTable() => _ends.Add(0);

    public int Count => _ends.Count - 1;

    public string this[int id] => Encoding.UTF8.GetString(Bytes(id));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Intern(in Cell cell)
    {
        // A short name is its own key, so most lookups compare two integers and nothing else.
        ulong key = cell.Length is > 0 and <= KeyBytes
            ? BinaryPrimitives.ReadUInt64LittleEndian(cell.Bytes.AsSpan(cell.Start, KeyBytes)) << (8 * (KeyBytes - cell.Length))
            : Hash(cell.Span);
        Slot[] slots = _slots;
        for (int index = Home(key); ; index = (index + 1) & (slots.Length - 1))
        {
            ref Slot slot = ref slots[index];
            if (slot.Key == key && slot.Size == cell.Length + 1 && (cell.Length <= KeyBytes || Bytes(slot.Id).SequenceEqual(cell.Span)))
            {
                return slot.Id;
            }

            if (slot.Size == 0)
            {
                return Add(ref slot, key, cell.Span);
            }
        }
    }

    private static ulong Hash(ReadOnlySpan<byte> name)
    {
        ulong hash = 0;
        for (int i = 0; i < name.Length; i += KeyBytes)
        {
            hash = Hashing.Mix((long)hash, BinaryPrimitives.ReadInt64LittleEndian(name[Math.Min(i, name.Length - KeyBytes)..]));
        }

        return hash;
    }

    private int Home(ulong key) => (int)(((key ^ (key >> 32)) * 0x9E3779B97F4A7C15) >> _shift);

    private ReadOnlySpan<byte> Bytes(int id) => _text.Span[_ends[id].._ends[id + 1]];

    private int Add(ref Slot free, ulong key, ReadOnlySpan<byte> name)
    {
        free = new() { Key = key, Size = name.Length + 1, Id = Count };
        _text.AddRange(name);
        _ends.Add(_text.Count);
        if (4L * Count > _slots.Length)
        {
            Slot[] old = _slots;
            _slots = new Slot[checked(2 * old.Length)];
            _shift--;
            foreach (Slot slot in old)
            {
                int index = Home(slot.Key);
                while (slot.Size != 0 && _slots[index].Size != 0)
                {
                    index = (index + 1) & (_slots.Length - 1);
                }

                _slots[index] = slot.Size != 0 ? slot : _slots[index];
            }
        }

        return Count - 1;
    }

    private struct Slot
    {
        public ulong Key;

        /// <summary>One more than the name's length; 0 in a free slot.</summary>
        public int Size;
        public int Id;
    }
}
