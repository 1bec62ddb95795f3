using Parkway.Model;
using Parkway.Search;

namespace Parkway.Reports;

/// <summary>
/// Looks for faults under which a requirement <i>relies</i> on the link <see cref="FaultGoal.Without"/>: the design
/// meets it, but would not without that link. The design need not be valid otherwise.
/// </summary>
/// <remarks>
/// <para>
/// A link is spare only if pruning would remove it, so <see cref="Tolerance.Spare"/> decides.
/// Where even the whole design meets the requirement only within the verifier's wider margin, losing the link must
/// not take that away.
/// </para>
/// <para>
/// With no link to do without, the search only gathers detours. The requirement relies on no link outside them.
/// </para>
/// </remarks>
/// <param name="problem">The problem.</param>
/// <param name="strict">The requirement with the margin for spare links.</param>
/// <param name="lenient">The requirement with the verifier's margin.</param>
internal sealed class RelianceGoal(Problem problem, Requirement strict, Requirement lenient) : FaultGoal
{
    /// <summary>
    /// Whether it met faults that break a pair even with the link. More faults may raise that pair's limit until it
    /// relies on the link, and the search does not try those.
    /// </summary>
    public bool MetBrokenPair { get; private set; }

    public override bool FollowsRoute => true;

    public override bool Accepts(PathSearch paths)
    {
        if (Without == FlatGraph.NoEdge)
        {
            return false;
        }

        if (Without == strict.Edge || IsMetWithLink(paths, strict))
        {
            return true;
        }

        return IsMetWithLink(paths, lenient) && !IsMet(paths, lenient);
    }

    public override bool FindLongerDetour(PathSearch paths, int faultsLeft)
    {
        bool isFound = IsMet(paths, lenient);
        MetBrokenPair |= !isFound && faultsLeft > 0 && lenient.Rule is not null;
        return isFound;
    }

    private bool IsMet(PathSearch paths, in Requirement requirement) =>
        problem.Pin(requirement, paths.Failed) is Requirement pinned && paths.FindAny(pinned);

    private bool IsMetWithLink(PathSearch paths, in Requirement requirement)
    {
        paths.Without = FlatGraph.NoEdge;
        bool met = IsMet(paths, requirement);
        paths.Without = Without;
        return met;
    }
}
