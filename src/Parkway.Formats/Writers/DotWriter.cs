using Parkway.Formats.Output;
using Parkway.Formats.Records;
using Parkway.Formats.Text;

namespace Parkway.Formats.Writers;

/// <summary>Writes DOT. Every name is in quotes, so none is taken for a keyword, a port or HTML.</summary>
internal sealed class DotWriter(OutputGraph graph, TextWriter output)
{
    public void Write()
    {
        // The output is UTF-8, whatever the input was.
        List<Field> attributes = [.. graph.Input.Attributes.Where(field => field.Name != "charset")];
        string name = GraphSpool.Extract(attributes, "name").Text;
        var (keyword, sign) = graph.IsDirected ? ("digraph", "->") : ("graph", "--");
        output.Write(name.Length == 0 ? $"{keyword} {{\n" : $"{keyword} {Quote(name)} {{\n");
        if (attributes.Count > 0)
        {
            WriteStatement("graph", attributes);
        }

        string[] ids = Array.ConvertAll(graph.Ids, id => Quote(id.Text));
        string[] nodeNames = graph.NodeSchema.NamesWithout([]);
        foreach (var (node, cells) in graph.Nodes())
        {
            WriteStatement(ids[node], OutputGraph.Fields(nodeNames, cells).Select(AsPoint));
        }

        string[] edgeNames = graph.EdgeSchema.NamesWithout(graph.KeyIfUnsafe);
        foreach (var (source, target, cells) in graph.Edges())
        {
            WriteStatement($"{ids[source]} {sign} {ids[target]}", OutputGraph.Fields(edgeNames, cells));
        }

        output.Write("}\n");
    }

    /// <summary>Graphviz has its own spelling for the list of numbers that NetworkX calls "pos".</summary>
    private static Field AsPoint(Field field) =>
        field is { Name: "pos", Value: { Kind: ValueKind.Nested, Text: ['[', ..] } } && JsonText.Items(field.Value.Text) is [{ Kind: ValueKind.Number }, _, ..] items
            ? new("pos", Value.Of(string.Join(',', items.Select(item => item.Text))))
            : field;

    private static string Quote(string text) =>
        $"\"{Escapes.Hide(text, i => text[i] == '\0' || IsLoneBackslash(text, i)).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";

    /// <summary>Whether this is the odd last one of some backslashes, before a character that it would hide.</summary>
    private static bool IsLoneBackslash(string text, int i) =>
        text.AsSpan(i) is ['\\'] or ['\\', '"' or '\n' or '\r', ..] && (i - text.AsSpan(0, i).LastIndexOfAnyExcept('\\')) % 2 == 1;

    private static string SpellName(string name) =>
        name is [not (>= '0' and <= '9'), ..] && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_')
        && name.ToLowerInvariant() is not ("node" or "edge" or "graph" or "digraph" or "subgraph" or "strict") ? name : Quote(name);

    private string Spell(Value value) => value.Kind switch
    {
        ValueKind.Number when value.Text.All(letter => char.IsAsciiDigit(letter) || letter is '.' or '-') => value.Text,
        ValueKind.Markup when graph.Input.Format == FileFormat.Dot => $"<{value.Text}>",
        _ => Quote(value.Text),
    };

    private void WriteStatement(string subject, IEnumerable<Field> attributes)
    {
        string list = string.Join(", ", attributes.Where(field => !field.Value.IsMissing).Select(field => $"{SpellName(field.Name)}={Spell(field.Value)}"));
        output.Write(list.Length == 0 && subject != "graph" ? $"  {subject};\n" : $"  {subject} [{list}];\n");
    }
}
