using System.Text.Json.Serialization;
using Parkway.Model;
using Parkway.Reports.Results;
using Parkway.Support;

namespace Parkway;

/// <summary>What one failure does to a subgraph, measured against the whole graph after the same failure.</summary>
/// <typeparam name="TNode">The caller's node type.</typeparam>
/// <typeparam name="TColor">The caller's color type.</typeparam>
public sealed class FailureImpact<TNode, TColor>
{
    internal FailureImpact(Failure<TNode, TColor> failure, FailureRow row, IReadOnlyList<TNode> nodes)
    {
        Failure = failure;
        Row = row;
        WorstPair = MostStretched.Best?.Name(nodes);
        if (row.Outcome is { MostStretched: not null, Worst: { Best: BestRoute best } tightest })
        {
            Tightest = new(best.Name(nodes), tightest.Distance, tightest.Allowed);
        }

        Slowest = row.Slowing.Slowest is LongerRoute slowest ? new(slowest, failure, nodes) : null;
        Down = new(row.Separation.Down, nodes);
        CutOffInInput = new(row.Separation.CutOffInInput, nodes);
        CutOffBySubgraph = new(row.Separation.CutOffBySubgraph, nodes);
    }

    /// <summary>What fails.</summary>
    public Failure<TNode, TColor> Failure { get; }

    /// <summary>
    /// The largest stretch of any required pair that the whole graph still connects. It is positive
    /// infinity if the subgraph cuts such a pair apart, or needs a distance where the graph needs none.
    /// </summary>
    /// <remarks>In JSON, infinity is the string "Infinity".</remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double WorstStretch => MostStretched.Stretch;

    /// <summary>False if the effort ran out, so that the worst stretch may be higher.</summary>
    public bool IsExact => Row.Outcome.Exact;

    /// <summary>The pair with that stretch, as the dropped edge that is its best route; null if the stretch is 1.</summary>
    public GraphEdge<TNode>? WorstPair { get; }

    /// <summary>That pair's distance in the subgraph: positive infinity if it is cut apart, and 0 if there is no pair.</summary>
    /// <remarks>In JSON, infinity is the string "Infinity".</remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double Distance => MostStretched.Distance;

    /// <summary>
    /// With slack or chosen pairs, the pair whose route takes the largest share of its limit, which is what decides
    /// whether the guarantee holds. It is null otherwise, and if no pair with a finite limit is left.
    /// </summary>
    public PairDistance<TNode>? Tightest { get; }

    /// <summary>
    /// The largest factor by which a route that is still there is longer than in the same subgraph with nothing down.
    /// It may be higher unless <see cref="Exposure{TNode, TColor}.IsExact"/>.
    /// </summary>
    /// <remarks>It is infinite if a route of length 0 gets longer. In JSON, that is the string "Infinity".</remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double WorstSlowdown => Row.Slowing.Factor;

    /// <summary>That route, with its length while nothing fails as the baseline; null if none gets longer.</summary>
    public Detour<TNode, TColor>? Slowest { get; }

    /// <summary>The share of the subgraph's routes that are still there and longer, from 0 to 1.</summary>
    public double LengthenedShare => (double)Row.Slowing.Lengthened / Math.Max(1, Row.Slowing.Routes);

    /// <summary>The share of the subgraph's routes that are gone although both ends are up, from 0 to 1.</summary>
    public double LostShare => (double)Row.Slowing.Lost / Math.Max(1, Row.Slowing.Routes);

    /// <summary>The nodes that fail themselves.</summary>
    public NodeGroup<TNode> Down { get; }

    /// <summary>The nodes that no subgraph could save: the whole graph too parts them from the largest piece that is left of their component.</summary>
    public NodeGroup<TNode> CutOffInInput { get; }

    /// <summary>The nodes that the subgraph loses: it parts them from the largest piece of what the whole graph still connects them to.</summary>
    public NodeGroup<TNode> CutOffBySubgraph { get; }

    internal FailureRow Row { get; }

    private Stretched MostStretched => Row.Outcome.ByStretch;

    /// <summary>Gives the failure, its worst stretch and the nodes that the subgraph loses, on one line.</summary>
    public override string ToString()
    {
        string stretch = (IsExact ? "" : "at least ") + Describe.Number(WorstStretch);
        string pair = WorstPair is { } edge ? $" for {Describe.Pair(edge.Source, edge.Target)}" : "";
        string lost = CutOffBySubgraph.Count > 0 ? $", and the subgraph cuts off {CutOffBySubgraph}" : "";
        return $"with {Failure} down, the worst stretch is {stretch}{pair}{lost}";
    }
}

/// <summary>Some nodes, counted exactly and named as far as memory allows.</summary>
/// <typeparam name="TNode">The caller's node type.</typeparam>
public sealed class NodeGroup<TNode>
{
    internal NodeGroup(NodeList list, IReadOnlyList<TNode> nodes) =>
        (Count, Nodes) = (list.Count, new ListView<TNode>(list.First.Length, position => nodes[list.First[position]]));

    /// <summary>How many there are.</summary>
    public int Count { get; }

    /// <summary>The nodes, in the order of the graph. In a report with thousands of rows, a long list stops short of <see cref="Count"/>.</summary>
    public IReadOnlyList<TNode> Nodes { get; }

    /// <summary>Counts the nodes and names a few, on one line.</summary>
    public override string ToString()
    {
        string count = Describe.Count(Count, "node");
        string unnamed = Nodes.Count < Count ? ", ..." : "";
        return Nodes.Count == 0 ? count : $"{count} ({Describe.List(Nodes)}{unnamed})";
    }
}
