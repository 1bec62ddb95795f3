using System.Globalization;
using System.Text;
using Parkway.Formats.Text;

namespace Parkway.Formats.Records;

/// <summary>Spells values as JSON, and takes nested ones apart.</summary>
internal static class JsonText
{
    public static string Of(Value value) => value.Kind switch
    {
        ValueKind.Absent or ValueKind.Null => "null",
        ValueKind.Text or ValueKind.Markup => Quote(value.Text),
        _ => value.Text,
    };

    public static Value Array(IEnumerable<Value> items) => new(ValueKind.Nested, $"[{string.Join(", ", items.Select(Of))}]");

    public static Value Object(IEnumerable<Field> fields) =>
        new(ValueKind.Nested, $"{{{string.Join(", ", fields.Select(field => $"{Quote(field.Name)}: {Of(field.Value)}"))}}}");

    public static List<Field> Fields(Value nested) => new JsonParser(new(nested.Text)).ReadFields();

    /// <summary>The items of a list as JSON or Python writes it, or null if the text is no such list.</summary>
    public static List<Value>? Items(string text)
    {
        try
        {
            var parser = new JsonParser(new(text), python: true);
            return parser.ReadItems() is var items && parser.Peek() == Scanner.End ? items : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Only ASCII is written, which Python reads alike in every locale.</summary>
    public static string Quote(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (char letter in text)
        {
            _ = letter is '"' or '\\' ? quoted.Append('\\').Append(letter)
                : letter is < ' ' or > '~' ? quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:x4}")
                : quoted.Append(letter);
        }

        return quoted.Append('"').ToString();
    }
}
