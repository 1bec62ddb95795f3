using Parkway.Formats.Lookup;
using Parkway.Formats.Messages;
using Parkway.Formats.Networks;
using Parkway.Formats.Options;
using Parkway.Formats.Reports;
using Parkway.Model;
using Parkway.Reports;

namespace Parkway.Formats.Exports;

/// <summary>Streams the table of a design's next hops: the healthy rows, and then those that a fault changes.</summary>
internal sealed class NextHopsWriter
{
    private readonly ColoredGraph<string, string> _graph;
    private readonly NextHopScan _scan;
    private readonly Dictionary<int, string> _faultNames;

    /// <exception cref="InputException">Two faults have one name, so their rows could not be told apart.</exception>
    public NextHopsWriter(Network network, int[] edges, GuaranteeOptions guarantee, CancellationToken cancellation)
    {
        _graph = network.Graph;
        _scan = new(_graph.Flat, edges, guarantee, cancellation);
        var names = new ElementNames(network, edges);
        _faultNames = _scan.Risks.ToDictionary(risk => risk, risk => NameOf(_scan.KindOf(risk), names));
        if (_faultNames.Values.CountBy(name => name).FirstOrDefault(same => same.Value > 1).Key is string twice)
        {
            throw new InputException($"{Phrases.Quote(twice)} names two things that can fail, which the column "
                + $"'down' could not tell apart. Rename one, or export one kind at a time with {OptionNames.Fail}.");
        }
    }

    /// <summary>How many faults take down a link of the design.</summary>
    public int Faults => _faultNames.Count;

    /// <summary>How many rows have been written, without the header.</summary>
    public long Rows { get; private set; }

    public void Write(ExportFormat format, Stream stream, Action<double>? progress)
    {
        using Stream? packed = format.Pack(stream);
        using CsvTable table = format.OpenTable(packed ?? stream);
        table.Row("down", "node", "destination", "next_hop", "distance");
        _scan.Run(WriteRow, progress);

        void WriteRow(NextHopScan.Hop hop)
        {
            bool hasRoute = hop.Next != NextHopScan.None;
            table.Row(
                _faultNames.GetValueOrDefault(hop.Risk),
                _graph.Nodes[hop.Node],
                _graph.Nodes[hop.Destination],
                hasRoute ? _graph.Nodes[hop.Next] : null,
                hasRoute ? hop.Distance : null);
            Rows++;
        }
    }

    private string NameOf(FaultsByKind fault, ElementNames names) => fault switch
    {
        { Colors: [int color] } => _graph.Colors[color],
        { Nodes: [int node] } => _graph.Nodes[node],
        _ => names.Edge(fault.Edges[0]),
    };
}
