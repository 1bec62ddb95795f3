using Parkway.Formats.Tables;

namespace Parkway.Formats.Readers;

/// <summary>Where a distance matrix has its labels. It is told from an edge list by those, or by its empty diagonal.</summary>
/// <param name="Top">Whether the first row labels the columns.</param>
/// <param name="Left">Whether the first column labels the rows.</param>
/// <param name="Corner">Whether the first row has a cell above those labels, which R leaves out.</param>
internal sealed record MatrixShape(bool Top, bool Left, bool Corner)
{
    // A list of edges is hardly ever this wide, with nothing but numbers and no header.
    private const int Wide = 20;

    private static readonly MatrixShape[] Labelled = [new(true, true, true), new(true, true, false)];
    private static readonly MatrixShape Bare = new(false, false, false);
    private static readonly MatrixShape[] Others = [Bare, new(true, false, false), new(false, true, false)];

    /// <summary>The shape of a table that is a matrix, or null.</summary>
    /// <param name="table">The table.</param>
    /// <param name="header">Whether the user said that the first row holds names.</param>
    /// <param name="doubtful">Whether it is so small that it could as well be a list of edges.</param>
    public static MatrixShape? Detect(Table table, bool? header, out bool doubtful)
    {
        doubtful = false;
        List<string[]> rows = Rows(table);
        if (rows.Count < 2 || 2 * Array.FindAll(table.FirstRow, ColumnNames.IsUsual).Length > table.FirstRow.Length)
        {
            return null;
        }

        Predicate<MatrixShape> allowed = shape => shape.Top == (header ?? shape.Top);
        if (Array.Find(Labelled, shape => allowed(shape) && shape.HasSameLabels(rows)) is { } labelled)
        {
            return labelled;
        }

        MatrixShape? found = Array.Find(Others, shape => allowed(shape) && shape.HasEmptyDiagonal(rows));
        doubtful = found?.Block(rows) is [[_, var ab, var ac, ..], [var ba, _, var bc, ..], [var ca, var cb, ..]] && found.Size(rows) == 3 && (ab, ac, bc) != (ba, ca, cb);
        return found ?? (allowed(Bare) && IsNoList(rows) ? Bare : null);
    }

    /// <summary>The likeliest shape of a table that is said to be a matrix.</summary>
    public static MatrixShape Assume(Table table, bool? header)
    {
        List<string[]> rows = Rows(table);
        static bool IsName(string cell) => cell.Length > 0 && !TableLayout.IsQuantity(cell);
        bool top = header ?? (rows.Count > 1 && rows[0].Length > 1 && IsName(rows[0][1]));
        bool left = rows.Count > 1 && (IsName(rows[1][0]) || (top && (rows[0][0].Length == 0 || rows[1].Length > rows[0].Length)));
        return Detect(table, header, out _) ?? new(top, left, top && left && rows[1].Length <= rows[0].Length);
    }

    /// <summary>The labels of the columns.</summary>
    public string[] ColumnLabels(string[] first) => first[(Corner ? 1 : 0)..Math.Max(Corner ? 1 : 0, Array.FindLastIndex(first, cell => cell.Length > 0) + 1)];

    private static List<string[]> Rows(Table table) => table.HasHeader ? [table.FirstRow, .. table.Sample] : table.Sample;

    /// <summary>Whether rows of bare numbers are too wide or too square for a list of edges, or are the two rows of a tiny matrix.</summary>
    private static bool IsNoList(List<string[]> rows)
    {
        int size = Bare.Size(rows);
        bool shaped = size >= Wide || (size > 4 && size == rows.Count) || (rows is [["0", var there], [var back, "0"]] && there == back && there != "0");
        return shaped && Array.TrueForAll(rows[0][..size], TableLayout.IsQuantity) && IsNumeric(rows);
    }

    /// <summary>Whether most cells off the diagonal that are not blank hold numbers.</summary>
    private static bool IsNumeric(List<string[]> block)
    {
        int lead = 0;
        for (int row = 0; row < block.Count; row++)
        {
            for (int column = 0; column < Math.Min(block[row].Length, 200); column++)
            {
                lead += row == column || block[row][column].Length == 0 ? 0 : TableLayout.IsQuantity(block[row][column]) ? 1 : -1;
            }
        }

        return lead > 0;
    }

    private List<string[]> Block(List<string[]> rows) => rows[(Top ? 1 : 0)..].ConvertAll(row => row[(Left ? 1 : 0)..]);

    /// <summary>The number of columns of distances. A blank last one is that of a diagonal only if there are rows enough.</summary>
    private int Size(List<string[]> rows) => Top
        ? ColumnLabels(rows[0]).Length
        : rows[0].Length - (Left ? 1 : 0) - (rows.TrueForAll(row => row[^1].Length == 0) && rows.Count != rows[0].Length - (Left ? 1 : 0) ? 1 : 0);

    private bool HasSameLabels(List<string[]> rows)
    {
        string[] labels = ColumnLabels(rows[0]);
        bool numbered = Array.Exists(labels, TableLayout.IsQuantity);
        if (labels.Length < 2 || rows.Count - 1 > 2 * labels.Length || Corner == rows[1].Length > rows[0].Length
            || (Corner && numbered && rows[0][0].Length > 0 && (labels.Length < 3 || TableLayout.IsNumber(rows[0][0]))))
        {
            return false;
        }

        // A few edges such as "a,b,1,red" and "b,c,2,red" have a label in common too.
        if (Corner && numbered && rows[0][0].Length > 0 && rows.Count <= labels.Length && !Array.TrueForAll(labels, TableLayout.IsQuantity))
        {
            return false;
        }

        var unseen = new HashSet<string>(labels, StringComparer.OrdinalIgnoreCase);
        int matched = rows[1..].FindAll(row => unseen.Remove(row[0])).Count;
        return 2 * matched > rows.Count - 1 && (IsNumeric(Block(rows)) || rows[0][0].Length == 0);
    }

    private bool HasEmptyDiagonal(List<string[]> rows)
    {
        int size = Size(rows);
        List<string[]> block = Block(rows);
        if (size < 3 || block.Count < 3 || block.Count > size + (size > 3 ? 1 : 0) || (Left && TableLayout.IsNumber(rows[0][0])) || block.Exists(row => row.Length < 3))
        {
            return false;
        }

        for (int row = 0; row < Math.Min(block.Count, size); row++)
        {
            if (row < block[row].Length && block[row][row] is not ("" or "-") and var cell && !MatrixReader.IsZero(cell))
            {
                return false;
            }
        }

        return IsNumeric(block);
    }
}
