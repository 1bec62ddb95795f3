using System.Runtime.CompilerServices;
using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Checking;

/// <summary>
/// Proves many requirements at one node u safe from a single tree of shortest paths. For the pair {u,v},
/// each neighbor x of v gives a detour: the tree's path to x, then the arc to v.
/// </summary>
/// <remarks>
/// This pays where detours have few hops and H has high degrees, as with unit weights: just where
/// going through a center takes too long. One object serves one thread for many nodes.
/// </remarks>
internal sealed class TreeCheck(Design design, Requirements requirements)
{
    private readonly Ball _ball = new(design);
    private readonly Buffer<Query> _queries = new();
    private readonly Buffer<ulong> _pathRisks = new();
    private readonly Buffer<ulong> _detours = new();

    /// <summary>The cost so far, in arcs scanned.</summary>
    public long Effort { get; private set; }

    /// <summary>Marks the safe ones among requirements that all have the same source.</summary>
    /// <param name="source">The common endpoint.</param>
    /// <param name="numbers">All pending requirements. A safe one is overwritten with -1.</param>
    /// <param name="places">Which of <paramref name="numbers"/> to check.</param>
    /// <param name="maxArcs">How large the tree may grow.</param>
    public void Run(int source, Span<int> numbers, ReadOnlySpan<int> places, long maxArcs)
    {
        // Loading the requirements in a loop of their own lets the processor overlap the cache misses.
        Span<Query> queries = _queries.Reset(places.Length);
        double limit = 0;
        for (int i = 0; i < places.Length; i++)
        {
            int number = numbers[places[i]];
            Requirement requirement = requirements[number];
            int colors = design.Problem.ColorsFail ? requirements.Pairs.EdgeSets[number] : SetTable.Empty;
            queries[i] = new(requirement.Limit, requirement.Target, colors);
            limit = queries[i].Limit > limit ? queries[i].Limit : limit;
        }

        _ball.Grow(source, limit - design.MinWeight, maxArcs);
        ReadOnlySpan<int> nodes = _ball.Nodes;
        ReadOnlySpan<int> spared = design.Problem.NodeRisks(source);
        Span<ulong> pathRisks = _pathRisks.Reset(nodes.Length);
        pathRisks[0] = 0;
        for (int rank = 1; rank < nodes.Length; rank++)
        {
            ref readonly DijkstraState.Label member = ref _ball[nodes[rank]];
            pathRisks[rank] = pathRisks[_ball[member.Parent].Rank] | Bits(in member.Via, spared);
        }

        Effort += 4 * nodes.Length;
        for (int i = 0; i < places.Length; i++)
        {
            if (IsSafe(queries[i], spared))
            {
                numbers[places[i]] = -1;
            }
        }
    }

    private bool IsSafe(in Query query, ReadOnlySpan<int> spared)
    {
        Problem problem = design.Problem;
        var (limit, target, colors) = query;

        // The source's risks never got a bit. The other spared ones can be cleared only if no bit is shared.
        ulong fallible = ulong.MaxValue;
        if (!problem.EdgesFail && problem.RiskCount <= 64)
        {
            fallible = ~(Bits(problem.Graph.Sets[colors]) | Bits(problem.NodeRisks(target)));
        }

        ulong packed = 0;
        int disjoint = 0;
        _detours.Clear();
        foreach (ref readonly Arc arc in design.Arcs(target, backward: true))
        {
            Effort++;
            ref readonly DijkstraState.Label member = ref _ball[arc.To];
            if (member.Rank < 0 || member.Distance + arc.Weight > limit || (member.Rank > 0 && !design.Relays(arc.To)))
            {
                continue;
            }

            ulong risks = (_pathRisks[member.Rank] | Bits(in arc.RiskCode, spared)) & fallible;
            if ((risks & packed) == 0)
            {
                packed |= risks;
                if (++disjoint > problem.Faults || risks == 0)
                {
                    return true;
                }
            }

            _detours.Add(risks);
        }

        return Cover.Holds(_detours.Span, problem.Faults);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Bits(ref readonly int code, ReadOnlySpan<int> spared)
    {
        ulong bits = 0;
        foreach (int risk in design.RiskCodes.Risks(in code))
        {
            bits |= !spared.IsEmpty && spared.Contains(risk) ? 0 : 1UL << risk;
        }

        return bits;
    }

    private static ulong Bits(ReadOnlySpan<int> risks)
    {
        ulong bits = 0;
        foreach (int risk in risks)
        {
            bits |= 1UL << risk;
        }

        return bits;
    }

    private readonly record struct Query(double Limit, int Target, int Colors);
}
