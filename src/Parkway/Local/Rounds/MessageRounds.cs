using Parkway.Local.Levels;
using Parkway.Model;
using Parkway.Support;

namespace Parkway.Local.Rounds;

/// <summary>What went over the edges.</summary>
internal readonly record struct Traffic(long Messages, long Bits, int LargestMessage)
{
    public Traffic Plus(Traffic other) => new(Messages + other.Messages, Bits + other.Bits, Math.Max(LargestMessage, other.LargestMessage));
}

/// <summary>
/// A synchronous network with a <see cref="Processor"/> at each vertex. In a round every processor
/// computes, and then each edge carries one message in each direction, of at most the bandwidth.
/// This is the only code that touches two processors, and it counts what it moves.
/// </summary>
internal sealed class MessageRounds
{
    /// <summary>A CONGEST message has at most this many times ⌈log₂ n⌉ bits.</summary>
    private const int WordsPerMessage = 4;

    private readonly FlatGraph _graph;
    private readonly LevelAlgorithm _algorithm;
    private readonly Workers _workers;
    private readonly Processor[] _processors;

    // For each edge, the sum of its port numbers at its two ends.
    private readonly int[] _portSums;

    public MessageRounds(Problem problem, LevelAlgorithm algorithm, NetworkModel model, Workers workers)
    {
        (_graph, _algorithm, _workers) = (problem.Graph, algorithm, workers);
        var format = new WireFormat(_graph.NodeCount, algorithm);
        Bandwidth = model == NetworkModel.Congest ? WordsPerMessage * format.VertexBits : null;
        _portSums = new int[_graph.EdgeCount];
        _processors = new Processor[_graph.NodeCount];

        int[] links = _graph.ListLinks();
        var edges = new EdgesByNode(_graph, links);
        int[][] colors = [.. Enumerable.Range(0, _graph.Sets.Count).Select(set => problem.ColorsFail ? _graph.Sets[set].ToArray() : [])];
        for (int vertex = 0; vertex < _processors.Length; vertex++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            _processors[vertex] = new(vertex, [.. problem.NodeRisks(vertex)], Wire(problem, edges[vertex], colors), algorithm, format);
        }
    }

    /// <summary>The most bits in a message, or null for no limit.</summary>
    public int? Bandwidth { get; }

    public int Rounds { get; private set; }

    public Traffic Traffic { get; private set; }

    /// <summary>Runs until no processor has anything to send, and returns the kept edges in input order.</summary>
    public int[] Run(Action<double> progress)
    {
        var code = new PerWorker<ILevelVertex>(_workers, _algorithm.NewVertex);
        var sent = new Traffic[_processors.Length];
        while (true)
        {
            ForEachVertex((worker, vertex) => _processors[vertex].Compute(code[worker]));
            if (Array.TrueForAll(_processors, processor => processor.Sending.Count == 0))
            {
                return KeptEdges();
            }

            ForEachVertex((_, vertex) => sent[vertex] = Deliver(_processors[vertex]));
            Traffic = sent.Aggregate(Traffic, (sum, part) => sum.Plus(part));
            Rounds++;
            progress(_processors.Average(processor => processor.LevelsDone) / _algorithm.Plan.LevelCount);
        }
    }

    private Port[] Wire(Problem problem, ReadOnlySpan<int> edges, int[][] colors)
    {
        var ports = new Port[edges.Length];
        for (int port = 0; port < ports.Length; port++)
        {
            int edge = edges[port];
            _portSums[edge] += port;
            ports[port] = new()
            {
                Weight = _graph.Weights[edge],
                Edge = edge,
                Colors = colors[_graph.EdgeSets[edge]],
                OwnRisk = problem.EdgesFail ? problem.EdgeRisk(edge) : -1,
            };
        }

        return ports;
    }

    private void ForEachVertex(Action<int, int> action) => _workers.For(_processors.Length, 8, (worker, start, end) =>
    {
        for (int vertex = start; vertex < end; vertex++)
        {
            action(worker, vertex);
        }
    });

    /// <summary>Moves one message from each of a processor's outboxes to the inbox at the far end. What does not fit waits.</summary>
    private Traffic Deliver(Processor sender)
    {
        Traffic traffic = default;
        int waiting = 0;
        foreach (int number in sender.Sending.Span)
        {
            ref Port port = ref sender.Ports[number];
            ref Port far = ref _processors[_graph.Opposite(port.Edge, sender.Vertex)].Ports[_portSums[port.Edge] - number];
            int bits = Math.Min(port.Outbox.Count, Bandwidth ?? int.MaxValue);
            port.Outbox.MoveTo(ref far.Inbox, bits);
            traffic = traffic.Plus(new(1, bits, bits));
            if (port.Outbox.Count > 0)
            {
                sender.Sending[waiting++] = number;
            }
        }

        sender.Sending.Count = waiting;
        return traffic;
    }

    private int[] KeptEdges()
    {
        var kept = new bool[_graph.EdgeCount];
        foreach (Processor processor in _processors)
        {
            foreach (ref Port port in processor.Ports)
            {
                kept[port.Edge] |= port.State != EdgeState.Undecided
                    ? port.State == EdgeState.Kept
                    : throw new InvalidOperationException("The network fell silent with an edge undecided.");
            }
        }

        return EdgeMask.Listed(kept);
    }
}
