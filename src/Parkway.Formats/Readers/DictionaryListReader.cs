using Parkway.Formats.Records;
using Parkway.Formats.Text;

namespace Parkway.Formats.Readers;

/// <summary>Reads what write_edgelist of NetworkX writes by default: lines such as <c>a b {'weight': 3}</c>.</summary>
internal static class DictionaryListReader
{
    public static Input Read(TextSource source, CancellationToken cancellation)
    {
        using var graph = new GraphSpool(source);
        var text = new Scanner(source, cancellation);
        var json = new JsonParser(text, python: true);
        while (json.Peek() != Scanner.End)
        {
            if (text.Peek() == '#')
            {
                text.SkipLine();
                continue;
            }

            Origin origin = new(text.Position.Line);
            graph.AddEdge(origin, Value.Bare(text.WordOnLine()), Value.Bare(text.WordOnLine()), json.ReadFields());
        }

        return graph.Finish(FileFormat.EdgeList, directed: true);
    }
}
