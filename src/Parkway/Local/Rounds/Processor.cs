using Parkway.Local.Levels;
using Parkway.Support;

namespace Parkway.Local.Rounds;

/// <summary>
/// One vertex as a machine of its own. It holds no reference to the graph or to another vertex: it
/// writes frames to its ports, and goes on when the frames that it awaits have come.
/// </summary>
/// <remarks>
/// At each level it tells its neighbors its parks, at the last perhaps its rank, and then its
/// decisions. Nothing tells it when the others are done, so it may run ahead of distant ones.
/// </remarks>
internal sealed class Processor : IVertexView
{
    private readonly LevelAlgorithm _algorithm;
    private readonly WireFormat _format;
    private readonly int[] _ownRisks;
    private readonly Port[] _ports;
    private readonly IEnumerator<int[]> _program;

    // The ports from which a frame is still awaited.
    private ArraySegment<int> _awaited = [];
    private BitQueue _frame;
    private ILevelVertex? _code;

    // The view of the level in progress.
    private int[] _keptBefore = [];
    private int[] _toDecide = [];

    public Processor(int vertex, int[] ownRisks, Port[] ports, LevelAlgorithm algorithm, WireFormat format)
    {
        (Vertex, _ownRisks, _ports, _algorithm, _format) = (vertex, ownRisks, ports, algorithm, format);
        _program = Program().GetEnumerator();
    }

    public int Vertex { get; }

    public ReadOnlySpan<int> OwnRisks => _ownRisks;

    public Span<Port> Ports => _ports;

    /// <summary>The ports whose outboxes hold bits.</summary>
    public Buffer<int> Sending { get; } = new();

    public int LevelsDone { get; private set; }

    private ILevelVertex Code => _code ?? throw new InvalidOperationException("The vertex is not computing.");

    /// <summary>Computes for as long as the frames received allow, with the calling thread's copy of the vertex code.</summary>
    public void Compute(ILevelVertex code)
    {
        _code = code;
        while (AllHaveCome() && _program.MoveNext())
        {
            _awaited = _program.Current;
        }
    }

    ReadOnlySpan<Incident> IVertexView.Kept() => Array.ConvertAll(_keptBefore, IncidentAt);

    ReadOnlySpan<Incident> IVertexView.NextUndecided()
    {
        Incident[] edges = Array.ConvertAll(_toDecide, IncidentAt);
        IncidentOrder.Sort(edges);
        _toDecide = [];
        return edges;
    }

    Park IVertexView.Receive(in Incident edge, Buffer<int> risks)
    {
        ref Port port = ref _ports[edge.Port];
        risks.AddRange(port.Colors);
        risks.AddRange(port.NeighborRisks);
        if (port.OwnRisk >= 0)
        {
            risks.Add(port.OwnRisk);
        }

        // At level 0 a neighbor's park is the neighbor itself.
        return port.Park ?? Park.At(port.Neighbor);
    }

    void IVertexView.Keep(in Incident edge) => _ports[edge.Port].State = EdgeState.Kept;

    void IVertexView.Discard(in Incident edge) => _ports[edge.Port].State = EdgeState.Dropped;

    /// <summary>The vertex's whole run. Each step yields the ports from which it needs a frame to go on.</summary>
    private IEnumerable<int[]> Program()
    {
        Handover handover = Handover.Initial(Vertex);
        int[] undecided = [.. Enumerable.Range(0, _ports.Length)];
        for (int level = 0; level < _algorithm.Plan.LevelCount; LevelsDone = ++level)
        {
            int[] live = [.. undecided, .. _keptBefore];
            Charge charge = _algorithm.ChargeAt(level);
            yield return level == 0 ? Introduce(live) : SendParks(live, handover);
            Array.ForEach(live, level == 0 ? ReadIntroduction : ReadPark);

            int rank = 0;
            if (charge == Charge.LowerRank)
            {
                _toDecide = undecided;
                rank = Code.Rank(this, level);
                yield return SendRank(undecided, rank);
                Array.ForEach(undecided, port => _ports[port].NeighborRank = Open(port).ReadNumber());
            }

            bool RanksLower(int port) => LevelAlgorithm.TakesCharge(Vertex, rank, _ports[port].Neighbor, _ports[port].NeighborRank);
            int[] ours = _toDecide = charge == Charge.Both ? undecided : Array.FindAll(undecided, RanksLower);
            int[] theirs = charge == Charge.Both ? undecided : Array.FindAll(undecided, port => !RanksLower(port));
            handover = Code.Decide(this, level, handover);
            Array.ForEach(live, port => _ports[port].Park = null);
            Array.ForEach(ours, SendDecision);
            yield return theirs;
            Array.ForEach(theirs, ReadDecision);

            undecided = Array.FindAll(undecided, port => _ports[port].State == EdgeState.Undecided);
            _keptBefore = _algorithm.ReusesPaths ? [.. live.Where(port => _ports[port].State == EdgeState.Kept).Order()] : [];
        }
    }

    private int[] Introduce(int[] ports)
    {
        _frame.Clear();
        _format.WriteVertex(ref _frame, Vertex);
        WireFormat.WriteRisks(ref _frame, _ownRisks);
        Array.ForEach(ports, Send);
        return ports;
    }

    private void ReadIntroduction(int port)
    {
        ref BitQueue bits = ref Open(port);
        _ports[port].Neighbor = _format.ReadVertex(ref bits);
        _ports[port].NeighborRisks = WireFormat.ReadRisks(ref bits);
    }

    private int[] SendParks(int[] ports, Handover handover)
    {
        Park? encoded = null;
        foreach (int port in ports)
        {
            Park park = handover.ParkOf(IncidentAt(port));
            if (!ReferenceEquals(park, encoded))
            {
                _frame.Clear();
                _format.WritePark(ref _frame, encoded = park);
            }

            Send(port);
        }

        return ports;
    }

    private void ReadPark(int port) => _ports[port].Park = _format.ReadPark(ref Open(port));

    private int[] SendRank(int[] ports, int rank)
    {
        _frame.Clear();
        _frame.WriteNumber(rank);
        Array.ForEach(ports, Send);
        return ports;
    }

    private void SendDecision(int port)
    {
        _frame.Clear();
        _frame.Write((ulong)_ports[port].State, 2);
        Send(port);
    }

    private void ReadDecision(int port) => _ports[port].State = (EdgeState)Math.Max((ulong)_ports[port].State, Open(port).Read(2));

    private void Send(int port)
    {
        if (_ports[port].Outbox.Count == 0)
        {
            Sending.Add(port);
        }

        _ports[port].Outbox.WriteFrame(_frame);
    }

    /// <summary>A port's inbox, at the content of its first frame.</summary>
    private ref BitQueue Open(int port)
    {
        _ports[port].Inbox.ReadNumber();
        return ref _ports[port].Inbox;
    }

    private bool AllHaveCome()
    {
        while (_awaited.Count > 0 && _ports[_awaited[0]].Inbox.HasFrame)
        {
            _awaited = _awaited[1..];
        }

        return _awaited.Count == 0;
    }

    private Incident IncidentAt(int port) => new(_ports[port].Weight, _ports[port].Edge, port);
}
