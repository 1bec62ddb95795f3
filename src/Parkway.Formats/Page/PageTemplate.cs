using System.Text;
using System.Text.Json;

namespace Parkway.Formats.Page;

/// <summary>Joins the files of <c>Assets</c> and some data into one page that needs nothing else.</summary>
internal static class PageTemplate
{
    /// <summary>Writes a template, in which a slot is a name between two pairs of at signs.</summary>
    /// <param name="template">The template's name among the assets.</param>
    /// <param name="stream">Where to write.</param>
    /// <param name="writeData">Writes the JSON of the slot <c>data</c>.</param>
    /// <param name="slots">The markup of other slots. A slot that is not among them names an asset.</param>
    public static void Write(
        string template, Stream stream, Action<Utf8JsonWriter> writeData, Dictionary<string, string> slots)
    {
        // The template is cut up first, so that nothing in a user's names is ever taken for a slot.
        foreach (var (place, part) in Asset(template).Split("@@").Index())
        {
            if (place % 2 == 0)
            {
                stream.Write(Encoding.UTF8.GetBytes(part));
            }
            else if (part == "data")
            {
                // The writer escapes '<', so no name can end the script element.
                using var json = new Utf8JsonWriter(stream);
                writeData(json);
            }
            else
            {
                stream.Write(Encoding.UTF8.GetBytes(slots.GetValueOrDefault(part) ?? Asset(part)));
            }
        }
    }

    /// <summary>Some scripts as one, in which they share a scope.</summary>
    public static string Script(string[] names) => string.Join('\n', names.Select(Asset));

    public static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(PageTemplate).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
