using Parkway.Formats.Messages;
using Parkway.Formats.Options;
using Parkway.Formats.Records;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;
using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace Parkway.Formats.Readers;

/// <summary>Turns a Parquet file into a table. The fields of a struct are columns of their own, and a list is one cell.</summary>
internal static class ParquetTableReader
{
    public static Input Read(InputFile file, CancellationToken cancellation)
    {
        using var spool = new TableSpool(file.Name, file.Stream.Length, "row");
        string[] columns = ThirdPartyReader.Call(file, "Parquet",
            () => Task.Run(() => Copy(file, spool, cancellation), cancellation).GetAwaiter().GetResult());
        return new(FileFormat.Parquet, new(spool.Finish(), columns) { IsTyped = true }) { Original = file };
    }

    private static async Task<string[]> Copy(InputFile file, TableSpool spool, CancellationToken cancellation)
    {
        var sizes = new ParquetSizes(file);
        sizes.CheckFooter();
        await using ParquetReader reader = await ParquetReader.CreateAsync(file.Stream, leaveStreamOpen: true, cancellationToken: cancellation);
        reader.Metadata!.RowGroups.ForEach(sizes.CheckRowGroup);
        DataField[] fields = reader.Schema.DataFields;
        var cells = new Value[fields.Length];
        long row = 0;
        for (int group = 0; group < reader.RowGroupCount && fields.Length > 0; group++)
        {
            using ParquetRowGroupReader rows = reader.OpenRowGroupReader(group);
            List<Column> columns = [];
            for (int field = 0; field < fields.Length && rows.RowCount > 0; field++)
            {
                columns.Add(new(fields[field], await rows.ReadRawColumnDataBaseAsync(fields[field], cancellation), rows.GetMetadata(fields[field])!.MetaData!.NumValues));
            }

            for (long left = rows.RowCount; left > 0; left--)
            {
                cancellation.ThrowIfCancellationRequested();
                for (int column = 0; column < cells.Length; column++)
                {
                    cells[column] = columns[column].Next();
                }

                spool.Add(new(++row), cells);
            }

            columns.ForEach(column => column.Dispose());
        }

        return Array.ConvertAll(fields, NameOf);
    }

    /// <summary>A column's path, without the levels that only wrap the items of a list.</summary>
    private static string NameOf(DataField field) =>
        string.Join('.', field.Path.ToList().Where((part, i) => i == 0 || part is not ("list" or "element" or "item" or "array" or "key_value")));

    /// <summary>One column of a row group. Only the values that are present are stored, and levels say which rows they belong to.</summary>
    private sealed class Column(DataField field, RawColumnData data, long count) : IDisposable
    {
        private readonly Func<int, Value> _values = typeof(Column).GetMethod(nameof(ValuesOf))!.MakeGenericMethod(data.GetType().GenericTypeArguments)
            .CreateDelegate<Func<RawColumnData, Func<int, Value>>>()(data);

        private int _level;
        private int _value;

        public static Func<int, Value> ValuesOf<T>(RawColumnData data)
            where T : struct => index => BoxedValues.ValueOf(((RawColumnData<T>)data).Values[index]);

        public Value Next()
        {
            if (field.MaxRepetitionLevel == 0)
            {
                return NextItem();
            }

            List<Value> items = [];
            do
            {
                items.Add(items.Count < Limits.Cells ? NextItem() : throw new InvalidDataException($"A list has more than {Phrases.Number(Limits.Cells)} items"));
            }
            while (_level < count && data.RepetitionLevels[_level] > 0);

            return JsonText.Array(items.Where(item => !item.IsMissing));
        }

        public void Dispose() => data.Dispose();

        private Value NextItem() => _level++ >= count ? throw new InvalidDataException("A column has fewer values than there are rows")
            : field.MaxDefinitionLevel == 0 || data.DefinitionLevels[_level - 1] == field.MaxDefinitionLevel ? _values(_value++)
            : Value.Null;
    }
}
