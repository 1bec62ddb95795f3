using Parkway.Formats.Text;

namespace Parkway.Formats.Tables;

/// <summary>What the user said of a table's layout, and what may help to find the rest.</summary>
/// <param name="Delimiter">Null to detect it.</param>
/// <param name="HasHeader">Null to detect it.</param>
/// <param name="Names">Columns that options name, any of which marks a row as the header.</param>
/// <param name="HeaderIfUnclear">What to assume where the text does not tell; null to refuse.</param>
internal sealed record LayoutHints(byte? Delimiter, bool? HasHeader, IReadOnlyList<string> Names, bool? HeaderIfUnclear = null);

/// <summary>A table's first rows under one delimiter, from which its layout is judged.</summary>
internal sealed class TableLayout
{
    private const int SampleRows = 64;

    private readonly int _knownNames;
    private readonly int _agreeing;

    private TableLayout(byte[] head, int length, byte delimiter, IReadOnlyList<string> names)
    {
        Delimiter = delimiter;
        var row = new RowScanner(delimiter);
        row.Reset(head, 0, length);
        while (Rows.Count < SampleRows && row.Next() == Scan.Row)
        {
            if (row.Width == 0)
            {
                continue;
            }

            string[] cells = row.ToStrings();
            if (Rows.Count == 0)
            {
                _knownNames = Array.FindAll(cells, cell => ColumnNames.IsUsual(cell) || IsNamed(cell, names)).Length;

                // Above the table may stand titles and comments. A header may start with '#' too.
                bool comment = row.LooksLikeComment && (_knownNames < 2 || delimiter == RowScanner.Whitespace);
                if (comment || Array.FindAll(cells, cell => cell.Length > 0).Length < 2)
                {
                    _knownNames = 0;
                    LinesAbove++;
                    FirstTitle ??= comment ? null : cells[row.Width - 1];
                    continue;
                }

                (FirstRowStart, FirstRowEnd) = (row.RowStart, row.RowStart + row.Row.Length);
            }

            if (Rows.Count == 0 || cells.Length == Rows[0].Length || !row.LooksLikeComment)
            {
                Rows.Add(cells);
                _agreeing += cells.Length == Rows[0].Length ? 1 : 0;
            }
        }
    }

    public byte Delimiter { get; }

    /// <summary>The header, if there is one, and the first rows of data.</summary>
    public List<string[]> Rows { get; } = [];

    /// <summary>How many titles and comments precede the table.</summary>
    public int LinesAbove { get; }

    /// <summary>The first line above the table that is no comment.</summary>
    public string? FirstTitle { get; }

    public int FirstRowStart { get; }

    public int FirstRowEnd { get; }

    /// <summary>Picks the delimiter that finds the most known names, and then the most rows of equal width.</summary>
    public static TableLayout Detect(byte[] head, int length, LayoutHints hints)
    {
        TableLayout? best = null;
        foreach (byte delimiter in hints.Delimiter is byte given ? [given] : "\t;,| "u8)
        {
            if (best is null || head.AsSpan(0, length).Contains(delimiter))
            {
                var layout = new TableLayout(head, length, delimiter, hints.Names);
                best = best is null || layout.IsBetterThan(best) ? layout : best;
            }
        }

        return best!;
    }

    /// <summary>Whether the first row names the columns, or null if nothing tells.</summary>
    public bool? HasHeader()
    {
        string[] first = Rows[0];
        bool numbers = Array.Exists(first, IsNumber);
        if (_knownNames > (numbers ? 1 : 0) || (!numbers && first is ["u" or "U", "v" or "V", ..]))
        {
            return true;
        }

        List<string[]> below = Rows.GetRange(1, Rows.Count - 1).FindAll(row => row.Length == first.Length);
        for (int column = 0; column < first.Length && below.Count > 0 && !numbers; column++)
        {
            if (first[column].Length > 0 && below.TrueForAll(row => IsNumber(row[column])))
            {
                return true;
            }
        }

        bool recurs = Array.Exists(first, cell => cell.Length > 0 && below.Exists(row => Array.IndexOf(row, cell) >= 0));
        return numbers || recurs ? false : null;
    }

    public static bool IsNumber(string cell) => Numbers.IsNumber(System.Text.Encoding.UTF8.GetBytes(cell));

    private static bool IsNamed(string cell, IReadOnlyList<string> names)
    {
        foreach (string name in names)
        {
            if (cell.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase) && !IsNumber(cell))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsBetterThan(TableLayout other)
    {
        if (Rows.Count == 0 || other.Rows.Count == 0)
        {
            return Rows.Count > 0;
        }

        // Spaces also occur in names and titles, so they win only on clear evidence.
        if (Delimiter == RowScanner.Whitespace)
        {
            return _knownNames >= other._knownNames && _agreeing == Rows.Count && (_knownNames > other._knownNames || _agreeing > 2 * other._agreeing);
        }

        return _knownNames != other._knownNames ? _knownNames > other._knownNames
            : _agreeing != other._agreeing ? _agreeing > other._agreeing
            : Rows[0].Length > other.Rows[0].Length;
    }
}
