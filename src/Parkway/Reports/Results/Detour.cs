using Parkway.Reports.Results;
using Parkway.Support;

namespace Parkway;

/// <summary>A subgraph's route under a failure, beside a shorter one between the same nodes.</summary>
/// <typeparam name="TNode">The caller's node type.</typeparam>
/// <typeparam name="TColor">The caller's color type.</typeparam>
public sealed class Detour<TNode, TColor>
{
    internal Detour(LongerRoute route, Failure<TNode, TColor> failure, IReadOnlyList<TNode> nodes)
    {
        Source = nodes[route.Ends.Source];
        Target = nodes[route.Ends.Target];
        Failure = failure;
        Distance = route.Distance;
        Baseline = route.Baseline;
    }

    /// <summary>Where the route starts.</summary>
    public TNode Source { get; }

    /// <summary>Where it ends.</summary>
    public TNode Target { get; }

    /// <summary>What is down, which may be nothing.</summary>
    public Failure<TNode, TColor> Failure { get; }

    /// <summary>The length of the subgraph's best route then.</summary>
    public double Distance { get; }

    /// <summary>The shorter length. Each property that gives a detour says which that is.</summary>
    public double Baseline { get; }

    /// <summary>Gives the pair, both lengths and the failure, on one line.</summary>
    public override string ToString() =>
        $"{Describe.Pair(Source, Target)} is {Describe.Number(Distance)} against {Describe.Number(Baseline)}, "
        + $"with {Failure} down";
}
