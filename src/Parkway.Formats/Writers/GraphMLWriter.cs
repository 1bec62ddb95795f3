using System.Xml;
using Parkway.Formats.Output;
using Parkway.Formats.Readers;
using Parkway.Formats.Text;

namespace Parkway.Formats.Writers;

/// <summary>Writes GraphML, with a typed key for each attribute.</summary>
internal sealed class GraphMLWriter
{
    private const string Namespace = "http://graphml.graphdrawing.org/xmlns";

    private readonly OutputGraph _graph;
    private readonly XmlWriter _xml;
    private int _keys;

    private GraphMLWriter(OutputGraph graph, XmlWriter xml) => (_graph, _xml) = (graph, xml);

    public static void Write(OutputGraph graph, TextWriter output)
    {
        using (var xml = XmlWriter.Create(output, new() { Indent = true, NewLineChars = "\n", NewLineHandling = NewLineHandling.Entitize }))
        {
            new GraphMLWriter(graph, xml).Write();
        }

        output.Write('\n');
    }

    private static string Legal(string text) => Escapes.Hide(text, i => Escapes.IsControl(text[i]));

    private void Write()
    {
        // The ids of edge elements stay such, unless NetworkX would then take two parallel edges for one.
        // Nor may two arcs have the id of the edge that they come from.
        int ids = _graph.Input.ElementIds;
        int elementIds = ids >= 0 && !_graph.SharesRows && _graph.TellsApart(ids) ? ids : -1;
        Value[] own = [.. _graph.Input.Attributes.Select(field => field.Value)];
        var whole = new Schema([.. _graph.Input.Attributes.Select(field => field.Name)], new ColumnRole[own.Length], [own]);

        _xml.WriteStartElement("graphml", Namespace);
        string?[] graphKeys = WriteKeys("graph", whole, [], -1);
        string?[] nodeKeys = WriteKeys("node", _graph.NodeSchema, [], -1);
        string?[] edgeKeys = WriteKeys("edge", _graph.EdgeSchema, _graph.KeyIfUnsafe, elementIds);
        Start("graph", ("edgedefault", _graph.IsDirected ? "directed" : "undirected"));
        WriteData(graphKeys, own);
        foreach (var (node, cells) in _graph.Nodes())
        {
            Start("node", ("id", _graph.Ids[node].Text));
            WriteData(nodeKeys, cells);
            _xml.WriteEndElement();
        }

        foreach (var (source, target, cells) in _graph.Edges())
        {
            Start("edge", ("id", elementIds < 0 ? "" : cells[elementIds].Text), ("source", _graph.Ids[source].Text), ("target", _graph.Ids[target].Text));
            WriteData(edgeKeys, cells);
            _xml.WriteEndElement();
        }

        _xml.WriteEndDocument();
    }

    /// <summary>Declares the columns that have values, but for one, and returns each column's key or null.</summary>
    private string?[] WriteKeys(string domain, Schema schema, string[] reserved, int except)
    {
        string[] names = schema.NamesWithout(reserved);
        var keys = new string?[names.Length];
        foreach (int column in Enumerable.Range(0, names.Length).Where(column => column != except && schema.Types[column] != ColumnType.Empty))
        {
            string type = schema.Types[column] switch { ColumnType.Integer => "long", ColumnType.Real => "double", ColumnType.Boolean => "boolean", _ => "string" };
            bool yfiles = names[column] is GraphMLReader.Yfiles + "nodegraphics" or GraphMLReader.Yfiles + "edgegraphics" or GraphMLReader.Yfiles + "resources"
                && _graph.Input.Format == FileFormat.GraphML;
            (string, string) name = yfiles ? ("yfiles.type", names[column][GraphMLReader.Yfiles.Length..]) : ("attr.name", names[column]);
            Start("key", ("id", keys[column] = $"d{_keys++}"), ("for", domain), name, ("attr.type", yfiles ? "" : type));
            _xml.WriteEndElement();
        }

        return keys;
    }

    private void WriteData(string?[] keys, Value[] cells)
    {
        for (int column = 0; column < cells.Length; column++)
        {
            if (keys[column] is string key && !cells[column].IsMissing)
            {
                Start("data", ("key", key));
                Action<string> write = cells[column].Kind == ValueKind.Markup && _graph.Input.Format == FileFormat.GraphML ? _xml.WriteRaw : text => _xml.WriteString(Legal(text));
                write(cells[column].Text);
                _xml.WriteEndElement();
            }
        }
    }

    /// <summary>Opens an element, with those of the attributes that are not empty.</summary>
    private void Start(string element, params ReadOnlySpan<(string Name, string Value)> attributes)
    {
        _xml.WriteStartElement(element, Namespace);
        foreach (var (name, value) in attributes)
        {
            if (value.Length > 0)
            {
                _xml.WriteAttributeString(name, Legal(value));
            }
        }
    }
}
