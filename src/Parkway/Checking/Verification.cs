using System.Text.Json.Serialization;
using Parkway.Model;
using Parkway.Support;

namespace Parkway;

/// <summary>The answer of <see cref="Spanner.Verify"/>.</summary>
public enum Verdict
{
    /// <summary>No counterexample was found, but the work limit stopped the proof for some edges.</summary>
    Undecided = 0,

    /// <summary>The guarantee is proved, for every set of faults and every pair of nodes.</summary>
    Valid = 1,

    /// <summary>The guarantee does not hold, and there is a counterexample.</summary>
    Invalid = 2,
}

/// <summary>What <see cref="Spanner.Verify"/> proved or found.</summary>
/// <typeparam name="TNode">The caller's node type.</typeparam>
/// <typeparam name="TColor">The caller's color type.</typeparam>
public sealed class Verification<TNode, TColor>
{
    internal Verification(Counterexample<TNode, TColor>? counterexample, int undecidedEdges, StatedGuarantee guarantee)
    {
        Counterexample = counterexample;
        UndecidedEdges = undecidedEdges;
        Guarantee = guarantee;
    }

    /// <summary>The answer.</summary>
    public Verdict Verdict => Counterexample is not null ? Verdict.Invalid : UndecidedEdges > 0 ? Verdict.Undecided : Verdict.Valid;

    /// <summary>Whether the guarantee is proved. False both when it fails and when it is undecided.</summary>
    public bool IsValid => Verdict == Verdict.Valid;

    /// <summary>Faults and a pair of nodes that break the guarantee, or null if none were found.</summary>
    public Counterexample<TNode, TColor>? Counterexample { get; }

    /// <summary>How many edges the work limit left undecided. The count stops at a counterexample.</summary>
    public int UndecidedEdges { get; }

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

    /// <summary>The graph that the subgraph was checked against.</summary>
    internal FlatGraph? Graph { get; init; }

    /// <summary>How many distinct edges the subgraph has.</summary>
    internal int EdgeCount { get; init; }

    internal long WorkLimit { get; init; }

    internal StatedGuarantee Guarantee { get; }

    /// <summary>Gives the verdict, the guarantee judged by and any counterexample, on one line.</summary>
    public override string ToString() => Verdict switch
    {
        Verdict.Valid => $"Valid for {Guarantee}",
        Verdict.Invalid => $"Invalid for {Guarantee}: {Counterexample}",
        _ => $"Undecided for {Guarantee}: {Describe.Count(UndecidedEdges, "edge")} reached the work limit",
    };
}
