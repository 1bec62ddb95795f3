using Parkway.Model;

namespace Parkway.Search;

/// <summary>
/// What a <see cref="FaultSearch"/> looks for. As it stands, that is any faults that the problem allows and that leave
/// no detour within the limit. A subclass asks a narrower question of the same search.
/// </summary>
internal class FaultGoal
{
    /// <summary>Any counterexample.</summary>
    public static FaultGoal Any { get; } = new();

    /// <summary>A link that the detours must do without, or <see cref="FlatGraph.NoEdge"/>.</summary>
    public int Without { get; init; } = FlatGraph.NoEdge;

    /// <summary>Risks that are down from the start. None of them is spared by the requirement.</summary>
    public int[] AlreadyFailed { get; init; } = [];

    /// <summary>How many more risks may fail, or null for as many as the problem allows.</summary>
    public int? Faults { get; init; }

    /// <summary>
    /// Whether to fail a detour's risks strictly one at a time, link by link, each link's colors before its ends.
    /// That decides only which of several counterexamples is named, and is slower than taking the first at hand.
    /// </summary>
    public virtual bool FollowsRoute => false;

    /// <summary>The most <see cref="FaultSearch.Work"/> to spend.</summary>
    public double MaxWork { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// The limit once a risk has failed, which is never lower, or null if the risk is not to be tried.
    /// </summary>
    public virtual double? LimitAfter(int risk, double limit) => limit;

    /// <summary>
    /// Whether the faults in <paramref name="paths"/>, which leave no detour within the limit, end the search.
    /// </summary>
    public virtual bool Accepts(PathSearch paths) => true;

    /// <summary>
    /// After faults that left no detour and were not accepted, looks for a longer one that more faults would have to
    /// hit to be of interest. Without one, the search tries no more faults on top of these.
    /// </summary>
    public virtual bool FindLongerDetour(PathSearch paths, int faultsLeft) => false;
}
