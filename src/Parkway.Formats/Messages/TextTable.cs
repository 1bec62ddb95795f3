namespace Parkway.Formats.Messages;

/// <summary>A table for people, in aligned columns. A heading that starts with '>' aligns its column to the right.</summary>
internal sealed class TextTable(params string[] headings)
{
    private readonly List<string[]> _rows = [Array.ConvertAll(headings, heading => heading.TrimStart('>'))];

    public void Add(params string[] cells) => _rows.Add(Array.ConvertAll(cells, Phrases.Printable));

    /// <summary>The lines, without the columns that are empty.</summary>
    public List<string> Lines(string indent = "")
    {
        int[] widths = [.. headings.Select((_, column) => _rows.Max(row => row[column].Length))];
        int[] used = [.. Enumerable.Range(0, headings.Length).Where(column => _rows.Skip(1).Any(row => row[column].Length > 0))];
        return _rows.ConvertAll(row => (indent + string.Join("  ", used.Select(column => Pad(row[column], column)))).TrimEnd());

        string Pad(string cell, int column) => headings[column].StartsWith('>') ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);
    }
}
