namespace Parkway.Formats.Text;

/// <summary>Where a row stands in the file that it came from. Zero is no position.</summary>
internal readonly record struct Origin(long Line, long Column = 0)
{
    public string In(string file, string unit = "line") =>
        file + (Line > 0 ? $", {unit} {Line}" : "") + (Column > 0 ? $", column {Column}" : "");
}
