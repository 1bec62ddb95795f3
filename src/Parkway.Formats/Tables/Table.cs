using Parkway.Formats.Text;

namespace Parkway.Formats.Tables;

/// <summary>An open delimited table: its columns, and the way to its rows.</summary>
internal sealed class Table : IDisposable
{
    private const int HeadSize = 1 << 16;

    private readonly List<string[]> _sample;

    // A row may lack only the cells under blank headers at the end.
    private readonly int _minCells;

    private Table(TextSource source, LayoutHints hints)
    {
        Source = source;
        byte[] head = ReadHead(source, out int length);
        TableLayout layout = TableLayout.Detect(head, length, hints);
        Delimiter = layout.Delimiter;
        LinesAbove = layout.LinesAbove;
        _sample = layout.Rows;
        if (_sample.Count == 0)
        {
            DataStart = layout.FirstTitle is null && source.Start + length == source.Length
                ? source.Length
                : throw new InputException($"{source.Name}: found no row with two cells{(layout.FirstTitle is null ? "" : $", only lines like {Phrases.Quote(layout.FirstTitle)}")}. Separate the columns with commas, semicolons or tabs, and close every quote.");
            return;
        }

        HeaderOffset = source.Start + layout.FirstRowStart;
        HasHeader = hints.HasHeader ?? layout.HasHeader() ?? hints.HeaderIfUnclear ?? throw new InputException(
            $"{source.Locate(HeaderOffset)}: cannot tell whether {Phrases.List(_sample[0])} are column names or data. Pass --header yes or --header no.");
        EndsLinesWithCrLf = head.AsSpan(layout.FirstRowEnd, length - layout.FirstRowEnd).StartsWith("\r\n"u8);
        DataStart = source.Start + (HasHeader ? layout.FirstRowEnd : layout.FirstRowStart);
        Columns = new string[_sample[0].Length];
        for (int column = 0; column < Columns.Length; column++)
        {
            Columns[column] = HasHeader ? _sample[0][column].Trim() : "";
            _minCells = _sample[0][column].Length > 0 ? column + 1 : _minCells;
        }

        _sample.RemoveRange(0, HasHeader ? 1 : 0);
        _sample.RemoveAll(row => row.Length < _minCells);
    }

    public TextSource Source { get; }

    public string Name => Source.Name;

    public byte Delimiter { get; }

    public bool HasHeader { get; }

    public bool EndsLinesWithCrLf { get; }

    /// <summary>The names of the columns, which are blank without a header. An empty file has no columns.</summary>
    public string[] Columns { get; } = [];

    /// <summary>How many titles and comments precede the table.</summary>
    public int LinesAbove { get; }

    public long HeaderOffset { get; }

    public long DataStart { get; }

    public static Table Open(string path, LayoutHints hints, CancellationToken cancellation)
    {
        TextSource source = TextSource.Open(path, cancellation);
        try
        {
            return new(source, hints);
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    /// <summary>A column's name, or else its position, for messages.</summary>
    public string Describe(int column) => Columns[column].Length > 0 ? Columns[column] : $"{column + 1}";

    /// <summary>The column that an option names, by header in any letter case or by position from 1.</summary>
    public int Require(string column, string option) => Find(column) is >= 0 and int found
        ? found
        : throw Error(HeaderOffset, $"there is no column {Phrases.Quote(column)} for {option}. {Choices()}");

    /// <summary>The column with this header or position, or -1.</summary>
    public int Find(string column)
    {
        string name = column.Trim();
        int[] named = Where(header => header == name) is [_, ..] exact ? exact : Where(header => header.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (named.Length > 0 && name.Length > 0)
        {
            return Single(named);
        }

        return int.TryParse(name, out int position) && position >= 1 && position <= Columns.Length ? position - 1 : -1;
    }

    /// <summary>The column with the likeliest of the usual names, or -1.</summary>
    public int Guess(string[] usual, params int[] taken)
    {
        foreach (string name in usual)
        {
            if (Where(header => ColumnNames.Is(header, name), taken) is [_, ..] named)
            {
                return Single(named);
            }
        }

        return -1;
    }

    /// <summary>The columns whose headers pass a test, other than the taken ones.</summary>
    public int[] Where(Predicate<string> test, params int[] taken)
    {
        var found = new List<int>();
        for (int column = 0; column < Columns.Length; column++)
        {
            if (Array.IndexOf(taken, column) < 0 && test(Columns[column]))
            {
                found.Add(column);
            }
        }

        return [.. found];
    }

    /// <summary>Whether the first rows have numbers in this column, and nothing else but blanks.</summary>
    public bool LooksNumeric(int column) =>
        _sample.Exists(row => column < row.Length && row[column].Length > 0)
        && _sample.TrueForAll(row => column >= row.Length || row[column].Length == 0 || TableLayout.IsNumber(row[column]));

    /// <summary>A sentence that lists the columns.</summary>
    public string Choices() => HasHeader
        ? $"The columns are {Phrases.List(Columns, 30)}."
        : $"The table has no header, so name a position from 1 to {Columns.Length}.";

    /// <summary>Whether a row has a cell for each column, and no text beyond them.</summary>
    public bool Fits(RowScanner row) => row.Count == Columns.Length || (row.Count >= _minCells && row.Width <= Columns.Length);

    /// <summary>What is wrong with a row that does not fit.</summary>
    public string Misfit(RowScanner row) =>
        $"the row {Phrases.Quote(System.Text.Encoding.UTF8.GetString(row.Row))} has {Phrases.Count(row.Count, "cell")}, where the table has {Columns.Length}. "
        + (row.Count > Columns.Length ? "Put quotes around a cell that contains the delimiter" : "Add the missing cells");

    /// <summary>Visits the rows of a small table, but for blank ones and comments.</summary>
    /// <param name="visit">Gets each row's cells, and returns what is wrong with the row or null.</param>
    /// <param name="invalid">Deals with the rows that are wrong.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public void ForEachRow(Func<string[], string?> visit, InvalidRows invalid, CancellationToken cancellation)
    {
        var block = new RowBlock(Source, Delimiter, HeadSize);
        for (long offset = DataStart; offset < Source.Length; offset = block.End)
        {
            cancellation.ThrowIfCancellationRequested();
            block.Load(offset);
            block.ThrowIfNotUtf8();
            while (block.Next())
            {
                RowScanner row = block.Row;
                if (row.Width == 0 || (!Fits(row) && row.LooksLikeComment))
                {
                    continue;
                }

                var cells = new string[Columns.Length];
                for (int column = 0; column < cells.Length; column++)
                {
                    cells[column] = column < row.Count ? row[column].ToString() : "";
                }

                if ((Fits(row) ? visit(cells) : Misfit(row)) is string problem)
                {
                    invalid.Add(this, block.RowOffset, problem);
                }
            }
        }
    }

    public InputException Error(long offset, string message) => new($"{Source.Locate(offset)}: {message}");

    public void Dispose() => Source.Dispose();

    /// <summary>The first whole lines: enough for a few rows, however wide.</summary>
    private static byte[] ReadHead(TextSource source, out int length)
    {
        for (int size = HeadSize; ; size *= 16)
        {
            byte[] head = new byte[Math.Min(size, source.Length) + RowScanner.Padding];
            length = source.Read(source.Start, head.AsSpan(0, head.Length - RowScanner.Padding));
            if (source.Start + length == source.Length)
            {
                return head;
            }

            ReadOnlySpan<byte> text = head.AsSpan(0, length);
            length = text.LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
            if (text.Count((byte)'\n') + text.Count((byte)'\r') >= 8 || size >= RowBlock.MaxRow)
            {
                return length > 0 ? head : throw new InputException($"{source.Name}, line 1: the row is longer than {RowBlock.MaxRow >> 20} MiB. Check that this is a table, with line ends.");
            }
        }
    }

    private int Single(int[] named) => named.Length == 1
        ? named[0]
        : throw Error(HeaderOffset, $"columns {named[0] + 1} and {named[1] + 1} are both called {Phrases.Quote(Columns[named[0]])}. Rename one, or name it by its position.");
}
