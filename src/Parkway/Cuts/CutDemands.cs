using Parkway.Model;
using Parkway.Search;

namespace Parkway.Cuts;

/// <summary>Turns the faults that break a requirement into demands on every valid design.</summary>
/// <remarks>
/// A cut under fewer faults than are allowed asks for more than one link. Its <i>twins</i> are the links that cannot
/// fail unless the requirement is waived. A design with no twin has more of the others than there are faults left, or
/// those faults would take them all. One object serves one thread.
/// </remarks>
internal sealed class CutDemands(Candidates candidates, int maxLinks, long maxArcs)
{
    private readonly Problem _problem = candidates.Problem;
    private readonly CutSearch _cuts = new(candidates.All, maxArcs);
    private readonly RiskSet _spared = new();
    private readonly RiskSet _failed = new();
    private long _work;

    /// <summary>The cost so far, in the unit of <see cref="PathSearch.Work"/>.</summary>
    public long Work => _work + _cuts.Work;

    /// <summary>The demands from both ends of a requirement that some faults break among the chosen links.</summary>
    public List<Demand> Find(in Requirement requirement, ReadOnlySpan<int> faults, Design chosen)
    {
        _failed.Reset(faults);
        _spared.ResetToSpared(_problem, requirement);
        List<Demand> demands = [];
        foreach (Requirement direction in (ReadOnlySpan<Requirement>)[requirement, requirement.Reversed()])
        {
            if (_cuts.Find(direction, _failed, chosen) is int[] cut && cut.Length <= maxLinks)
            {
                demands.Add(Strengthen(cut, _problem.Faults - _failed.Count));
                _work += 6 * cut.Length;
            }
        }

        return demands;
    }

    private Demand Strengthen(int[] cut, int faultsLeft)
    {
        if (faultsLeft == 0)
        {
            return new(cut, 1);
        }

        bool[] twins = Array.ConvertAll(cut, link => _spared.HasAllRisksOf(_problem, link));
        if (twins.AsSpan().Count(false) <= faultsLeft)
        {
            return new([.. cut.Where((_, i) => twins[i])], 1);
        }

        return new(cut, faultsLeft + 1, Array.ConvertAll(twins, isTwin => isTwin ? faultsLeft + 1 : 1));
    }
}
