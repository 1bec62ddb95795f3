using Parkway.Formats.Messages;
using Parkway.Formats.Options;
using Parkway.Formats.Records;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Formats.Readers;

/// <summary>Reads the node-link JSON of NetworkX and D3, with its edges under "edges" or "links".</summary>
internal sealed class NodeLinkReader
{
    private readonly Scanner _text;
    private readonly JsonParser _json;
    private readonly GraphSpool _graph;
    private readonly List<Field> _attributes = [];
    private string? _edgesKey;
    private Direction _direction;
    private bool _multigraph;

    private NodeLinkReader(Scanner text, GraphSpool graph) => (_text, _json, _graph) = (text, new(text), graph);

    public static Input Read(TextSource source, CancellationToken cancellation)
    {
        using var graph = new GraphSpool(source);
        return new NodeLinkReader(new(source, cancellation), graph).Read();
    }

    private Input Read()
    {
        _json.ReadObject(ReadMember);
        if (_json.Peek() != Scanner.End)
        {
            throw _text.Unexpected("the end of the file");
        }

        return _edgesKey is null
            ? throw _text.Error("there is no list \"edges\" or \"links\". Save the graph as node_link_data of NetworkX does.")
            : _graph.Finish(FileFormat.Json, _direction) with
            {
                Attributes = _attributes,
                IsMultigraph = _multigraph,
                EdgesKey = _edgesKey,
            };
    }

    private void ReadMember(string key)
    {
        switch (key)
        {
            case "nodes":
                _json.ReadArray(ReadNode);
                break;
            case "edges" or "links":
                _edgesKey = _edgesKey is null ? key : throw _text.Error("this is a second list of edges. Keep only one of \"edges\" and \"links\".");
                _json.ReadArray(ReadEdge);
                break;
            case "directed":
                _direction = _json.ReadValue().Text is "true" or "1" ? Direction.OneWay : Direction.TwoWay;
                break;
            case "multigraph":
                _multigraph = _json.ReadValue().Text is "true" or "1";
                break;
            case "graph" when _json.Peek() == '{':
                _json.ReadObject(ReadAttribute);
                break;
            default:
                ReadAttribute(key);
                break;
        }
    }

    private void ReadAttribute(string key) => _attributes.Add(_attributes.Count < Limits.Attributes
        ? new(key, _json.ReadValue())
        : throw _text.Error($"the graph has more than {Phrases.Number(Limits.Attributes)} attributes. Check that this is node-link JSON."));

    private void ReadNode()
    {
        _json.Peek();
        Origin origin = _text.Position;
        List<Field> fields = _json.ReadFields();

        // D3 knows a node without an id by its place in the list.
        Value id = GraphSpool.Extract(fields, "id");
        _graph.AddNode(origin, id.Kind == ValueKind.Absent ? Value.Of(_graph.NodeCount) : id, fields);
    }

    private void ReadEdge()
    {
        _json.Peek();
        Origin origin = _text.Position;
        List<Field> fields = _json.ReadFields();
        _graph.AddEdge(origin, GraphSpool.Extract(fields, "source"), GraphSpool.Extract(fields, "target"), fields);
    }
}
