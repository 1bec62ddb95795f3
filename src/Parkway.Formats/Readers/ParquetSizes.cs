using System.Buffers.Binary;
using Parkway.Formats.Options;
using Parkway.Formats.Text;
using Parquet.Meta;

namespace Parkway.Formats.Readers;

/// <summary>
/// Checks the sizes and depths that a Parquet file declares, before the library allocates or recurses
/// by them. They stand in the footer and in each page's header, in Thrift's compact encoding.
/// </summary>
internal sealed class ParquetSizes(InputFile file)
{
    // The length of the footer, and the four letters that end the file.
    private const int Trailer = 8;

    private readonly FileStream _bytes = file.Stream;
    private readonly long _length = file.Stream.Length;
    private readonly long _limit = Limits.Expansion(file.Stream.Length);
    private long _unpacked;

    /// <summary>Gets an integer, with the ids of the fields that lead to it.</summary>
    private delegate void Visit(ReadOnlySpan<int> path, long value);

    public void CheckFooter()
    {
        Span<byte> trailer = stackalloc byte[Trailer];
        _bytes.Position = Math.Max(0, _length - Trailer);
        _bytes.ReadExactly(trailer);
        long start = _length - Trailer - BinaryPrimitives.ReadUInt32LittleEndian(trailer);
        _bytes.Position = trailer.EndsWith("PAR1"u8) && start >= 4 ? start : throw new InvalidDataException("It lacks its footer");

        // The schema is a tree, listed from the root down. Field 4 of an element is its name, and field 5 counts its children.
        var open = new Stack<long>();
        ReadStruct([], (path, value) =>
        {
            if (path is [2, 4])
            {
                while (open.TryPeek(out long left) && left <= 0)
                {
                    open.Pop();
                }

                if (open.TryPop(out long siblings))
                {
                    open.Push(siblings - 1);
                }
            }
            else if (path is [2, 5] && value > 0)
            {
                open.Push(open.Count < Limits.Depth && value <= Limits.Cells ? value : throw Refuse($"columns nested more than {Limits.Depth} deep, or too many of them"));
            }
        });
    }

    public void CheckRowGroup(RowGroup group)
    {
        foreach (ColumnMetaData column in group.Columns.Select(chunk => chunk.MetaData!))
        {
            // A value takes at least a word of memory, however well it packs.
            Spend(sizeof(long) * Math.Clamp(Math.Max(column.NumValues, group.NumRows), 0, _limit));
            _bytes.Position = column.DictionaryPageOffset is > 0 and long dictionary ? Math.Min(dictionary, column.DataPageOffset) : column.DataPageOffset;
            for (long values = 0; values < column.NumValues;)
            {
                values += CheckPage();
            }
        }
    }

    private static long Unfold(long zigzag) => (zigzag >>> 1) ^ -(zigzag & 1);

    /// <summary>Passes a page, and returns how many of the column's values it has.</summary>
    private long CheckPage()
    {
        var (packed, values) = (0L, 0L);
        ReadStruct([], (path, value) =>
        {
            Spend(path is [2] or [7, 1] ? value : 0);
            packed = path is [3] ? value : packed;
            values = path is [5 or 8, 1] ? value : values;
        });
        Spend(1);
        _bytes.Position += Within(packed);
        return values >= 0 && values <= _limit / sizeof(long) ? values : throw TooLarge();
    }

    private void ReadStruct(ReadOnlySpan<int> path, Visit visit)
    {
        for (int id = 0, header; (header = ReadByte()) != 0;)
        {
            id = header >> 4 == 0 ? (int)ReadSigned() : id + (header >> 4);

            // A truth value is part of its field's header.
            if ((header & 15) > 2)
            {
                ReadValue(header & 15, [.. path, id], visit, path.Length);
            }
        }
    }

    private void ReadValue(int type, ReadOnlySpan<int> path, Visit visit, int depth)
    {
        switch (depth < 16 ? type : -1)
        {
            case 1 or 2 or 3 or 7:
                _bytes.Position += Within(type == 7 ? sizeof(double) : 1);
                break;
            case 4 or 5 or 6:
                visit(path, ReadSigned());
                break;
            case 8:
                long length = Within(ReadUnsigned());
                _bytes.Position += length;
                visit(path, length);
                break;
            case 9 or 10:
                int header = ReadByte();
                for (long left = Within(header >> 4 == 15 ? ReadUnsigned() : header >> 4); left > 0; left--)
                {
                    ReadValue(header & 15, path, visit, depth + 1);
                }

                break;
            case 12:
                ReadStruct(path, visit);
                break;
            default:
                throw new InvalidDataException("A header is malformed");
        }
    }

    private int ReadByte() => _bytes.ReadByte() is >= 0 and int next ? next : throw new InvalidDataException("It ends within a header");

    private long ReadUnsigned()
    {
        long value = 0;
        for (int shift = 0, next = 0x80; next >= 0x80; shift += 7)
        {
            value |= (long)((next = ReadByte()) & 0x7F) << shift;
        }

        return value;
    }

    private long ReadSigned() => Unfold(ReadUnsigned());

    private long Within(long size) => size >= 0 && size <= _length - _bytes.Position ? size : throw new InvalidDataException("A size reaches past the end of the file");

    private void Spend(long bytes) => _unpacked += bytes >= 0 && bytes <= _limit - _unpacked ? bytes : throw TooLarge();

    private InputException TooLarge() => Refuse($"data that unpacks to more than {Limits.ExpansionRule}");

    private InputException Refuse(string what) => new($"{file.Name}, byte {_bytes.Position}: the file declares {what}. If that is meant, save the table as CSV.");
}
