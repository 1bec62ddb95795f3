using Parkway.Formats.Options;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Formats.Readers;

/// <summary>Opens a file of any format. A binary one is known by its first bytes, and a text by its extension or else by how it starts.</summary>
internal static class InputReader
{
    /// <summary>Opens a file of edges, in which a table may be a distance matrix.</summary>
    public static Input OpenEdges(string path, ReadOptions options, LayoutHints hints, CancellationToken cancellation)
    {
        Input input = Open(path, options, hints, cancellation);
        try
        {
            return input.Table.Keys == 0 && ShapeOf(input.Table, options, hints) is { } shape ? MatrixReader.Read(input, shape, options.Zero, cancellation) : input;
        }
        catch
        {
            input.Dispose();
            throw;
        }
    }

    /// <summary>Opens a side table. Of a graph file, that is its nodes.</summary>
    public static Table OpenTable(string path, ReadOptions options, LayoutHints hints, CancellationToken cancellation)
    {
        Input input = Open(path, options, hints, cancellation);
        input.Original?.Dispose();
        if (input.Nodes is not null)
        {
            input.Table.Dispose();
        }

        return input.Nodes ?? input.Table;
    }

    public static Input Open(string path, ReadOptions options, LayoutHints hints, CancellationToken cancellation)
    {
        IDisposable? open = null;
        try
        {
            InputFile file = InputFile.Open(path, cancellation);
            open = file;
            FileFormat? named = options.Format ?? FileNames.FormatOf(path);
            if (BinaryFormat(file, named, options) is FileFormat binary)
            {
                Input table = binary == FileFormat.Xlsx ? WorkbookReader.Read(file, options.Sheet, hints, cancellation) : ParquetTableReader.Read(file, cancellation);
                open = table.Original is null ? file : null;
                return table;
            }

            TextSource text = TextSource.Open(file, options.Encoding, cancellation);
            open = text;
            Input input = ReadText(text, named, options, hints, cancellation);
            open = input.IsText ? null : text;
            return input;
        }
        finally
        {
            open?.Dispose();
        }
    }

    private static FileFormat? BinaryFormat(InputFile file, FileFormat? named, ReadOptions options)
    {
        FileFormat? format = file.Head switch
        {
            [(byte)'P', (byte)'K', 0x03, 0x04, ..] => FileFormat.Xlsx,
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', 0x15 or 0x26, ..] => FileFormat.Parquet,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new InputException(
                $"{file.Name}: this workbook has a password or the old xls format. Save it as plain xlsx, or as CSV."),
            _ => named is FileFormat.Xlsx or FileFormat.Parquet ? named : null,
        };
        if (options.Sheet is not null && format != FileFormat.Xlsx)
        {
            throw new InputException($"{file.Name}: this is no workbook. Leave out {OptionNames.Sheet}.");
        }

        return format;
    }

    private static Input ReadText(TextSource text, FileFormat? named, ReadOptions options, LayoutHints hints, CancellationToken cancellation)
    {
        FileFormat? format = named ?? FormatDetector.Detect(text);
        return format switch
        {
            FileFormat.GraphML => GraphMLReader.Read(text, cancellation),
            FileFormat.Gml => GmlReader.Read(text, cancellation),
            FileFormat.Dot => DotReader.Read(text, cancellation),
            FileFormat.Json => NodeLinkReader.Read(text, cancellation),
            FileFormat.MatrixMarket or FileFormat.Dimacs => NumberedReader.Read(text, format.Value, options, cancellation),
            null or FileFormat.EdgeList when FormatDetector.HasDictionaries(text) =>
                DictionaryListReader.Read(text, ' ', cancellation),
            _ => ReadTable(text, options.Format, hints, cancellation),
        };
    }

    private static Input ReadTable(TextSource text, FileFormat? given, LayoutHints hints, CancellationToken cancellation)
    {
        byte? delimiter = hints.Delimiter ?? given switch { FileFormat.Tsv => (byte)'\t', FileFormat.EdgeList => RowScanner.Whitespace, _ => null };
        var table = new Table(text, hints with { Delimiter = delimiter });
        if (table.FirstRow is [_, _, .., [.., '}']]
            && FormatDetector.BeforeDictionaries(text) is not '\0' and char separator)
        {
            return DictionaryListReader.Read(text, separator, cancellation);
        }

        FileFormat format = table.Delimiter switch { (byte)'\t' => FileFormat.Tsv, RowScanner.Whitespace => FileFormat.EdgeList, _ => FileFormat.Csv };
        return new(table.Columns.Length == 0 ? FileFormat.Csv : format, table);
    }

    private static MatrixShape? ShapeOf(Table table, ReadOptions options, LayoutHints hints)
    {
        if (options.Format == FileFormat.Matrix)
        {
            if (table.Columns.Length > 0 && table.FirstRow.Length == 0)
            {
                throw new InputException($"{table.Name}: a Parquet file is read as a list of edges. "
                    + $"Leave out {OptionNames.Format}, or save the matrix as CSV.");
            }

            return table.Columns.Length == 0 ? null : MatrixShape.Assume(table, options.Header);
        }

        bool namesColumns = options.Source is not null || options.Target is not null
            || int.TryParse(options.Weight, out _) || int.TryParse(options.Cost, out _);
        if (namesColumns || options.Format is not (null or FileFormat.Xlsx) || table.FirstRow.Length == 0)
        {
            return null;
        }

        // No option describes a spanner file, so there the hints say what to assume, and a list is likelier.
        MatrixShape? shape = MatrixShape.Detect(table, options.Header, out bool doubtful);
        if (doubtful && hints.HeaderIfUnclear is null)
        {
            throw table.Error(table.HeaderOffset, $"these three rows may be a distance matrix or a list of edges. "
                + $"Pass {OptionNames.MatrixFormat} or {OptionNames.CsvFormat}.");
        }

        return doubtful ? null : shape;
    }
}
