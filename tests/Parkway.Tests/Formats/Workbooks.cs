using System.IO.Compression;
using System.Security;

namespace Parkway.Tests.Formats;

/// <summary>Makes the least that is an xlsx workbook.</summary>
public static class Workbooks
{
    /// <summary>A cell that is merged with the one above.</summary>
    public const char Ditto = '"';

    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Of(params (string Name, object[][] Rows)[] sheets)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add(zip, "xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>"
                + string.Concat(sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='r{i}'/>")) + "</sheets></workbook>");
            Add(zip, "xl/_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + string.Concat(sheets.Select((_, i) => $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>")) + "</Relationships>");
            for (int i = 0; i < sheets.Length; i++)
            {
                var rows = sheets[i].Rows.Select((cells, row) => $"<row r='{row + 1}'>{string.Concat(cells.Select((cell, column) => Cell($"{(char)('A' + column)}{row + 1}", cell)))}</row>");
                Add(zip, $"xl/worksheets/sheet{i}.xml", $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(rows)}</sheetData>{Merges(sheets[i].Rows)}</worksheet>");
            }
        }

        return bytes.ToArray();
    }

    private static string Merges(object[][] rows) => "<mergeCells>" + string.Concat(rows.SelectMany((cells, row) => cells.Select((cell, column) =>
        cell is Ditto ? $"<mergeCell ref='{(char)('A' + column)}{row}:{(char)('A' + column)}{row + 1}'/>" : ""))) + "</mergeCells>";

    private static string Cell(string place, object value) => value switch
    {
        null or Ditto => "",
        string text => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        _ => FormattableString.Invariant($"<c r='{place}'><v>{value}</v></c>"),
    };

    private static void Add(ZipArchive zip, string name, string text)
    {
        ZipArchiveEntry entry = zip.CreateEntry(name);
        entry.LastWriteTime = DateTimeOffset.UnixEpoch.AddYears(50);
        using var writer = new StreamWriter(entry.Open());
        writer.Write(text);
    }
}
