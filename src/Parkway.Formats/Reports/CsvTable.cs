using System.Globalization;
using System.Text;
using Parkway.Formats.Text;

namespace Parkway.Formats.Reports;

/// <summary>Writes rows of delimited text in which no name can be taken for a formula.</summary>
internal sealed class CsvTable(Stream stream, char delimiter) : IDisposable
{
    private readonly StreamWriter _writer = new(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };

    /// <summary>Writes a row of texts, numbers, truth values, lists of names and nulls.</summary>
    public void Row(params object?[] cells) => _writer.WriteLine(string.Join(delimiter, cells.Select(Cell)));

    public void Dispose() => _writer.Dispose();

    private string Cell(object? value) => value switch
    {
        null => "",
        string text => CsvText.Cell(text, delimiter),
        IEnumerable<string> names => CsvText.Cell(string.Join("; ", names), delimiter),
        bool truth => truth ? "true" : "false",
        double number => double.IsFinite(number) ? Numbers.Format(number) : "inf",
        _ => string.Create(CultureInfo.InvariantCulture, $"{value}"),
    };
}
