using System.Text.Json.Serialization;
using Parkway.Model;
using Parkway.Support;

namespace Parkway;

/// <summary>What <see cref="Planner.Report"/> found out about a subgraph, or an audit about a graph.</summary>
/// <typeparam name="TNode">The caller's node type.</typeparam>
/// <typeparam name="TColor">The caller's color type.</typeparam>
public sealed class FailureReport<TNode, TColor>
{
    internal FailureReport(FlatGraph graph, int[] edges, LowerBound lowerBound, Exposure<TNode, TColor> exposure)
    {
        Graph = graph;
        Edges = edges;
        Before = new(graph, Enumerable.Range(0, graph.EdgeCount));
        After = new(graph, edges);
        LowerBound = lowerBound;
        Exposure = exposure;
    }

    /// <summary>
    /// Whether <see cref="Planner.Audit"/> made the report. Then the subgraph is the whole graph, so that it is valid
    /// and every stretch is 1. It has no <see cref="Needs"/>, and its <see cref="LowerBound"/> is 0.
    /// </summary>
    public bool IsAudit { get; internal init; }

    /// <summary>What the guarantee does not cover.</summary>
    public Exposure<TNode, TColor> Exposure { get; }

    /// <summary>Whether the subgraph keeps the guarantee. If not, <see cref="Failures"/> has a row that breaks it.</summary>
    public Verdict Verdict { get; internal init; }

    /// <summary>
    /// No failure, then each single fault, then the worst combinations; within each, the worst first.
    /// Of single edges only the subgraph's own are failed, since losing another harms no route in it.
    /// </summary>
    public IReadOnlyList<FailureImpact<TNode, TColor>> Failures { get; internal init; } = [];

    /// <summary>Whether every set of faults within the guarantee was covered, so that none has a higher stretch than the worst row.</summary>
    public bool IsExhaustive { get; internal init; }

    /// <summary>How many single faults have no row because the effort ran out. They are those with the lowest stretch.</summary>
    public int OmittedFailures { get; internal init; }

    /// <summary>Why each edge of the subgraph stays, in the order of the graph.</summary>
    public IReadOnlyList<EdgeNeed<TNode, TColor>> Needs { get; internal init; } = [];

    /// <summary>The size of the whole graph.</summary>
    public NetworkSize Before { get; }

    /// <summary>The size of the subgraph.</summary>
    public NetworkSize After { get; }

    /// <summary>How small any subgraph with the guarantee can be.</summary>
    public LowerBound LowerBound { get; }

    /// <summary>
    /// The most by which the subgraph's cost exceeds the optimum, as a share: 0.25 is 25%. Without costs, that is
    /// its number of edges. Null unless it is valid, and in an audit.
    /// </summary>
    /// <remarks>It is infinite if the bound is 0 and the cost is not. In JSON, that is the string "Infinity".</remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double? AboveOptimum =>
        Verdict == Verdict.Valid && !IsAudit ? Gaps.Between(After.Cost, LowerBound.Cost) : null;

    /// <summary>The stretch that the subgraph was judged by.</summary>
    /// <remarks>In JSON, infinity is the string "Infinity".</remarks>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double Stretch => Guarantee.Stretch;

    /// <summary>The slack that the subgraph was judged by.</summary>
    public double Slack => Guarantee.Slack;

    /// <summary>How many faults together the subgraph was judged by.</summary>
    public int Faults => Guarantee.Faults;

    /// <summary>What counted as one fault; never <see cref="FaultKinds.Automatic"/>.</summary>
    public FaultKinds Fail => Guarantee.Fail;

    /// <summary>The graph that the report is about.</summary>
    internal FlatGraph Graph { get; }

    /// <summary>The subgraph's edges, ascending.</summary>
    internal int[] Edges { get; }

    /// <summary>The worst row that the guarantee covers. Single faults have rows even if it allows none.</summary>
    internal FailureImpact<TNode, TColor> Worst =>
        Failures.Where(row => row.Failure.Count <= Faults).MaxBy(row => row.WorstStretch)!;

    internal StatedGuarantee Guarantee => LowerBound.Guarantee;

    /// <summary>Gives the verdict, the guarantee judged by, the sizes and the worst stretch, on one line.</summary>
    public override string ToString() => IsAudit
        ? $"Audit of {Describe.Count(After.Edges, "edge")}: {Exposure}"
        : $"{Verdict} for {Guarantee}: {Describe.Count(After.Edges, "edge")} kept "
            + $"of {Describe.Count(Before.Edges, "candidate")}, at least {Describe.Count(LowerBound.Edges, "edge")} "
            + $"needed, worst stretch found {Describe.Number(Worst.WorstStretch)}";
}
