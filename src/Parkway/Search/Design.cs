using System.Runtime.CompilerServices;
using Parkway.Model;
using Parkway.Support;

namespace Parkway.Search;

/// <summary>
/// The chosen edges H, called <i>links</i>, as the adjacency lists that every search walks. Links can be added and
/// removed, and changes can be undone. Threads may read it between changes.
/// </summary>
/// <remarks>
/// A change takes time in the degrees of the link's ends. A link is known by its edge's number and its risks by the
/// problem's, so faults that were found in one design mean the same in any other.
/// </remarks>
internal sealed class Design
{
    private readonly ArcList[] _arcs;

    // Each node's arcs from where they come. In an undirected graph those are the lists above.
    private readonly ArcList[] _arcsBack;
    private readonly bool[]? _noRelay;
    private readonly BitSet _edges;
    private readonly PairIndex _pairs;
    private readonly BitSet _everJoined;
    private readonly Buffer<int> _risks = new();

    // The changes since the first open checkpoint, or null while there is none.
    private Stack<(Link Link, bool Added)>? _changes;

    /// <summary>Starts without links.</summary>
    public Design(Problem problem)
    {
        FlatGraph graph = problem.Graph;
        Problem = problem;
        _arcs = new ArcList[graph.NodeCount];
        _arcsBack = graph.IsDirected ? new ArcList[graph.NodeCount] : _arcs;
        _noRelay = graph.NoRelay;
        _edges = new(graph.EdgeCount);
        _pairs = new(graph.NodeCount, graph.EdgeCount);
        _everJoined = new(_pairs.Count);
    }

    /// <summary>Starts from distinct edges in input order.</summary>
    public Design(Problem problem, ReadOnlySpan<int> edges)
        : this(problem) => Fill(EdgeOrder.ByLength(problem.Graph).Sorted(edges));

    public Problem Problem { get; }

    /// <summary>What <see cref="Arc.RiskCode"/> stands for.</summary>
    public RiskCodes RiskCodes { get; } = new();

    public int NodeCount => _arcs.Length;

    /// <summary>The number of links.</summary>
    public int Count { get; private set; }

    /// <summary>No link is lighter.</summary>
    public double MinWeight { get; private set; }

    /// <summary>How often a link has gone. What was proved safe stays so only while this stays the same.</summary>
    public long Removals { get; private set; }

    /// <summary>The design that has every edge but the self loops.</summary>
    public static Design OfInput(Problem problem) => new(problem, problem.Graph.ListLinks());

    /// <summary>The arcs that leave a node or, backward, those that enter it, each turned around.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Arc> Arcs(int node, bool backward = false) => (backward ? _arcsBack : _arcs)[node].Span;

    /// <summary>An arc for each link at a node, whichever way the link leads.</summary>
    public ReadOnlySpan<Arc> ArcsAt(int node) =>
        _arcsBack == _arcs ? Arcs(node) : (Arc[])[.. Arcs(node), .. Arcs(node, backward: true)];

    /// <summary>How many links are at a node, whichever way they lead.</summary>
    public int Degree(int node) => _arcs[node].Count + (_arcsBack == _arcs ? 0 : _arcsBack[node].Count);

    /// <summary>Whether both ends of an edge are below their caps, if there are any.</summary>
    public bool HasRoomFor(int edge, int[]? caps)
    {
        var (source, target) = (Problem.Graph.Sources[edge], Problem.Graph.Targets[edge]);
        return caps is null || (Degree(source) < caps[source] && Degree(target) < caps[target]);
    }

    /// <summary>The weight of the lightest of a node's <see cref="Arcs"/>, or infinity if it has none.</summary>
    public double Lightest(int node, bool backward = false) => (backward ? _arcsBack : _arcs)[node].Lightest;

    /// <summary>Whether a route may pass through a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Relays(int node) => _noRelay is null || !_noRelay[node];

    /// <summary>False if no link joins the two nodes directly. True may be wrong.</summary>
    public bool MayJoin(int first, int second) => _everJoined.Contains(_pairs.Of(first, second));

    public bool Contains(int edge) => _edges.Contains(edge);

    /// <summary>Whether a requirement is that of one of the links, which meets it by being there.</summary>
    public bool HasOwnEdge(Requirements requirements, int number) => requirements.AreEdges && Contains(number);

    /// <summary>The links, in input order.</summary>
    public int[] ListEdges()
    {
        var edges = new int[Count];
        _edges.CopyTo(edges);
        return edges;
    }

    /// <summary>Adds an edge of the graph that is not yet a link.</summary>
    public void Add(int edge) => Add(Link.Of(Problem.Graph, edge));

    /// <summary>Adds a link as described: an edge at another weight, say, or one that the graph here lacks.</summary>
    public void Add(in Link link)
    {
        Insert(link);
        _changes?.Push((link, Added: true));
    }

    /// <summary>Removes a link that is an edge of the graph.</summary>
    public void Remove(int edge)
    {
        Link removed = Delete(Link.Of(Problem.Graph, edge));
        _changes?.Push((removed, Added: false));
    }

    /// <summary>
    /// Returns the present state for <see cref="Undo"/>. Changes are recorded until <see cref="Commit"/>.
    /// </summary>
    public int Checkpoint()
    {
        _changes ??= new();
        return _changes.Count;
    }

    /// <summary>Takes back every change since a checkpoint. Earlier checkpoints stay good.</summary>
    public void Undo(int checkpoint)
    {
        if (_changes is null || _changes.Count < checkpoint)
        {
            throw new InvalidOperationException("The checkpoint is no longer open.");
        }

        while (_changes.Count > checkpoint)
        {
            var (link, added) = _changes.Pop();
            if (added)
            {
                Delete(link);
            }
            else
            {
                Insert(link);
            }
        }
    }

    /// <summary>Accepts the present state, and closes every checkpoint.</summary>
    public void Commit() => _changes = null;

    /// <summary>Adds the first links, in lists that have no room to spare.</summary>
    private void Fill(IEnumerable<int> edges)
    {
        var degrees = new int[NodeCount];
        int[] degreesBack = _arcsBack == _arcs ? degrees : new int[NodeCount];
        foreach (int edge in edges)
        {
            degrees[Problem.Graph.Sources[edge]]++;
            degreesBack[Problem.Graph.Targets[edge]]++;
        }

        for (int node = 0; node < NodeCount; node++)
        {
            _arcs[node].Reserve(degrees[node]);
            _arcsBack[node].Reserve(degreesBack[node]);
        }

        foreach (int edge in edges)
        {
            Add(edge);
        }
    }

    private void Insert(in Link link)
    {
        if (Contains(link.Edge))
        {
            throw new InvalidOperationException($"Edge {link.Edge} is in the design already.");
        }

        _arcs[link.Source].Insert(ArcTo(link.Target, link));
        _arcsBack[link.Target].Insert(ArcTo(link.Source, link));
        _edges.Add(link.Edge);
        _everJoined.Add(_pairs.Of(link.Source, link.Target));
        MinWeight = Count == 0 ? link.Weight : Math.Min(MinWeight, link.Weight);
        Count++;
    }

    /// <summary>Returns the link at the weight that it had here.</summary>
    private Link Delete(in Link link)
    {
        if (!Contains(link.Edge))
        {
            throw new InvalidOperationException($"Edge {link.Edge} is not in the design.");
        }

        Arc forward = _arcs[link.Source].Remove(link.Edge);
        Arc backward = _arcsBack[link.Target].Remove(link.Edge);
        RiskCodes.Release(forward.RiskCode);
        RiskCodes.Release(backward.RiskCode);
        _edges.Remove(link.Edge);
        Count--;
        Removals++;
        return link with { Weight = forward.Weight };
    }

    private Arc ArcTo(int node, in Link link)
    {
        _risks.Clear();
        _risks.AddRange(Problem.NodeRisks(node));
        if (Problem.ColorsFail)
        {
            _risks.AddRange(Problem.Graph.Sets[link.Colors]);
        }

        if (Problem.EdgesFail)
        {
            _risks.Add(Problem.EdgeRisk(link.Edge));
        }

        return new(link.Weight, node, RiskCodes.Encode(_risks.Span), link.Edge);
    }
}
