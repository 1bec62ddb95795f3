using Parkway.Formats.Networks;
using Parkway.Formats.Output;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;
using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace Parkway.Formats.Writers;

/// <summary>Copies the kept rows of a Parquet input, so that every column keeps its type.</summary>
internal static class ParquetCopier
{
    private delegate Task CopyColumn(RawColumnData data, DataField field, List<int> levels, List<int> values, ParquetRowGroupWriter group);

    /// <summary>Whether the input is Parquet and its rows can stay as they are.</summary>
    public static bool Applies(Network network, int[] edges) =>
        network is { Input.Original: InputFile, Options: { Distance: null, Symmetrize: not Symmetrize.Mean } }
        && network.Report.PriceConflicts == 0
        && KeptRows.Reversed(network, edges).Count == 0;

    public static async Task CopyAsync(Network network, int[] edges, Stream output, CancellationToken cancellation)
    {
        HashSet<long> rows = RowNumbers(network, edges, cancellation);
        var file = (InputFile)network.Input.Original!;
        file.ThrowIfChanged();
        await using ParquetReader reader = await ParquetReader.CreateAsync(file.Stream, leaveStreamOpen: true, cancellationToken: cancellation);
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(reader.Schema, output, cancellationToken: cancellation);
        long first = 0;
        for (int index = 0; index < reader.RowGroupCount; index++)
        {
            using ParquetRowGroupReader from = reader.OpenRowGroupReader(index);
            bool[] kept = [.. Enumerable.Range(0, (int)from.RowCount).Select(row => rows.Contains(first + row))];
            first += kept.Length;
            using ParquetRowGroupWriter? to = kept.Contains(true) ? writer.CreateRowGroup() : null;
            foreach (DataField field in to is null ? [] : reader.Schema.DataFields)
            {
                using RawColumnData data = await from.ReadRawColumnDataBaseAsync(field, cancellation);
                var (levels, values) = Select(data, field, from.GetMetadata(field)!.MetaData!.NumValues, kept);
                await new CopyColumn(Copy<int>).Method.GetGenericMethodDefinition().MakeGenericMethod(data.GetType().GenericTypeArguments)
                    .CreateDelegate<CopyColumn>()(data, field, levels, values, to!);
            }
        }
    }

    /// <summary>The place of each edge's row among all rows, from 0.</summary>
    private static HashSet<long> RowNumbers(Network network, int[] edges, CancellationToken cancellation)
    {
        HashSet<long> rows = [];
        var block = new RowBlock(network.Table.Source, network.Table.Delimiter, 1 << 16);
        for (long row = 0; rows.Count < edges.Length;)
        {
            cancellation.ThrowIfCancellationRequested();
            for (block.Load(block.End); rows.Count < edges.Length && block.Next(); row++)
            {
                _ = block.RowOffset == network.Rows[edges[rows.Count]] && rows.Add(row);
            }
        }

        return rows;
    }

    /// <summary>Which of a column's levels, and which of its stored values, belong to the kept rows.</summary>
    private static (List<int> Levels, List<int> Values) Select(RawColumnData data, DataField field, long count, bool[] kept)
    {
        List<int> levels = [], values = [];
        for (int level = 0, value = 0, row = -1; level < count; level++)
        {
            row += field.MaxRepetitionLevel == 0 || data.RepetitionLevels[level] == 0 ? 1 : 0;
            bool stored = field.MaxDefinitionLevel == 0 || data.DefinitionLevels[level] == field.MaxDefinitionLevel;
            if (row < kept.Length && kept[row])
            {
                levels.Add(level);
                values.AddRange(stored ? [value] : []);
            }

            value += stored ? 1 : 0;
        }

        return (levels, values);
    }

    /// <summary>The library reads a time without a zone as local, and would shift it to UTC when it writes.</summary>
    private static T Unshifted<T>(T value) => value is DateTime moment ? (T)(object)DateTime.SpecifyKind(moment, DateTimeKind.Utc) : value;

    private static Task Copy<T>(RawColumnData data, DataField field, List<int> levels, List<int> values, ParquetRowGroupWriter group)
        where T : struct => group.WriteAllPartsAsync<T>(
            field,
            values.Select(value => Unshifted(((RawColumnData<T>)data).Values[value])).ToArray(),
            field.MaxDefinitionLevel == 0 ? default(ReadOnlyMemory<int>?) : levels.Select(level => data.DefinitionLevels[level]).ToArray(),
            field.MaxRepetitionLevel == 0 ? default(ReadOnlyMemory<int>?) : levels.Select(level => data.RepetitionLevels[level]).ToArray(),
            CancellationToken.None);
}
