using System.Text.Json.Serialization;
using Parkway.Support;

namespace Parkway;

/// <summary>What a guarantee says nothing of: who is cut off, how slow routes get, and where they crowd.</summary>
/// <remarks>
/// A <i>route</i> is the subgraph's best between a required pair that it connects while nothing fails. Each counts
/// alike, and of several that are equally short, one counts.
/// </remarks>
/// <typeparam name="TNode">The caller's node type.</typeparam>
/// <typeparam name="TColor">The caller's color type.</typeparam>
public sealed class Exposure<TNode, TColor>
{
    internal Exposure(NodeGroup<TNode> cutOffInAnyDesign) => CutOffInAnyDesign = cutOffInAnyDesign;

    /// <summary>How many listed single faults cut nodes off, in the whole graph or only in the subgraph.</summary>
    public int FailuresThatCutOff { get; internal init; }

    /// <summary>The nodes that some listed single fault cuts off even in the whole graph.</summary>
    public NodeGroup<TNode> CutOffInAnyDesign { get; }

    /// <summary>
    /// The largest factor by which a route that is still there is longer than while nothing fails, under any single
    /// fault or any combination within the guarantee.
    /// </summary>
    /// <remarks>It is infinite if a route of length 0 gets longer. In JSON, that is the string "Infinity".</remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double WorstSlowdown => Slowest is null ? 1 : Slowest.Distance / Slowest.Baseline;

    /// <summary>That route, with its length while nothing fails as the baseline; null if none gets longer.</summary>
    public Detour<TNode, TColor>? Slowest { get; internal init; }

    /// <summary>
    /// The most by which a route is longer than the whole graph's best under the same failure, within the guarantee's
    /// faults. It is infinite if the subgraph cuts apart what the graph connects, and 0 in an audit.
    /// </summary>
    /// <remarks>In JSON, infinity is the string "Infinity".</remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double WorstExtra { get; internal init; }

    /// <summary>
    /// The ten routes that gain the most length, each under its worst failure within the guarantee's faults. The
    /// baseline is the whole graph's best under the same failure or, in an audit, the route while nothing fails.
    /// </summary>
    public IReadOnlyList<Detour<TNode, TColor>> Detours { get; internal init; } = [];

    /// <summary>All routes by the length that they gain over that baseline, from none upward.</summary>
    public IReadOnlyList<LengthBand> AddedLengths { get; internal init; } = [];

    /// <summary>The mean number of edges on a route while nothing fails, or 0 without routes.</summary>
    public double MeanHops { get; internal init; }

    /// <summary>The most edges on a route while nothing fails.</summary>
    public int MaxHops { get; internal init; }

    /// <summary>Each node that relays routes while nothing fails, the busiest first.</summary>
    public IReadOnlyList<Load<TNode>> NodeLoads { get; internal init; } = [];

    /// <summary>Each edge that carries routes while nothing fails, the busiest first.</summary>
    public IReadOnlyList<Load<GraphEdge<TNode>>> EdgeLoads { get; internal init; } = [];

    /// <summary>Each edge whose loss alone cuts a route, the worst first, even if edges are no faults.</summary>
    public IReadOnlyList<WeakPoint<GraphEdge<TNode>>> Bridges { get; internal init; } = [];

    /// <summary>Each node whose loss alone cuts a route between two others, the worst first.</summary>
    public IReadOnlyList<WeakPoint<TNode>> CutNodes { get; internal init; } = [];

    /// <summary>The share of the nodes whose routes count for hops and loads. Below 1, those are estimates.</summary>
    public double SampledShare { get; internal init; }

    /// <summary>
    /// False if <see cref="ReportOptions.Effort"/> ran out, so that counts and worst figures may be higher, and
    /// shares are estimates.
    /// </summary>
    public bool IsExact =>
        SampledShare == 1 && HasExactCutOffs && HasExactSlowdown && HasExactGains && HasExactSplits;

    /// <summary>The share of the nodes whose routes count for added lengths and for the routes lengthened.</summary>
    internal double FollowedShare { get; init; }

    /// <summary>Whether every single fault has a row, with all the nodes that it cuts off in the whole graph.</summary>
    internal bool HasExactCutOffs { get; init; }

    /// <summary>Whether the slowdown of each row is exact.</summary>
    internal bool HasExactRows { get; init; }

    /// <summary>Whether every route was followed through every combination of faults within the guarantee.</summary>
    internal bool HasAllCombinations { get; init; }

    /// <summary>Whether <see cref="WorstSlowdown"/> is exact.</summary>
    internal bool HasExactSlowdown { get; init; }

    /// <summary>Whether <see cref="WorstExtra"/>, the detours and the added lengths are exact.</summary>
    internal bool HasExactGains { get; init; }

    /// <summary>Whether the bridges and cut nodes are complete.</summary>
    internal bool HasExactSplits { get; init; }

    /// <summary>Gives the main figures, on one line.</summary>
    public override string ToString() =>
        $"nodes cut off by {Describe.Count(FailuresThatCutOff, "single fault")}, "
        + $"worst slowdown {Describe.Number(WorstSlowdown)}, {Describe.Count(Bridges.Count, "bridge")}, "
        + $"{Describe.Count(CutNodes.Count, "cut node")}{(IsExact ? "" : ", from a sample")}";
}
