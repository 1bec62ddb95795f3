using System.Runtime.CompilerServices;
using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Checking;

/// <summary>
/// Proves many edges at one node u safe from a single tree of shortest paths. For the edge {u,v},
/// each neighbor x of v gives a detour: the tree's path to x, then the arc to v.
/// </summary>
/// <remarks>
/// This pays where detours have few hops and H has high degrees, as with unit weights: just where
/// going through a center takes too long. One object serves one thread for many nodes.
/// </remarks>
internal sealed class TreeCheck(Subgraph spanner)
{
    private readonly Ball _ball = new(spanner);
    private readonly Buffer<Query> _queries = new();
    private readonly Buffer<ulong> _pathRisks = new();
    private readonly Buffer<ulong> _detours = new();

    /// <summary>The cost so far, in arcs scanned.</summary>
    public long Effort { get; private set; }

    /// <summary>Marks the safe ones among edges that all have the same source.</summary>
    /// <param name="source">The common endpoint.</param>
    /// <param name="edges">All pending edges. A safe one is overwritten with -1.</param>
    /// <param name="places">Which of <paramref name="edges"/> to check.</param>
    /// <param name="maxArcs">How large the tree may grow.</param>
    public void Run(int source, Span<int> edges, ReadOnlySpan<int> places, long maxArcs)
    {
        // Loading the edges in a loop of their own lets the processor overlap the cache misses.
        FlatGraph graph = spanner.Problem.Graph;
        Span<Query> queries = _queries.Reset(places.Length);
        double limit = 0;
        for (int i = 0; i < places.Length; i++)
        {
            int edge = edges[places[i]];
            queries[i] = new(spanner.Limit(edge), graph.Targets[edge], spanner.Problem.ColorsFail ? graph.EdgeSets[edge] : SetTable.Empty);
            limit = queries[i].Limit > limit ? queries[i].Limit : limit;
        }

        _ball.Grow(source, limit - spanner.MinWeight, maxArcs);
        ReadOnlySpan<int> nodes = _ball.Nodes;
        ReadOnlySpan<int> spared = spanner.Problem.NodeRisks(source);
        Span<ulong> pathRisks = _pathRisks.Reset(nodes.Length);
        pathRisks[0] = 0;
        for (int rank = 1; rank < nodes.Length; rank++)
        {
            ref readonly Ball.Member member = ref _ball[nodes[rank]];
            pathRisks[rank] = pathRisks[_ball[member.Parent].Rank] | Bits(in member.Risk, spared);
        }

        Effort += 4 * nodes.Length;
        for (int i = 0; i < places.Length; i++)
        {
            if (IsSafe(queries[i], spared))
            {
                edges[places[i]] = -1;
            }
        }
    }

    private bool IsSafe(in Query query, ReadOnlySpan<int> spared)
    {
        Problem problem = spanner.Problem;
        var (limit, target, colors) = query;

        // The source's risks never got a bit. The edge's others can be cleared only if no bit is shared.
        ulong fallible = spanner.RiskLimit <= 64 ? ~(Bits(problem.Graph.Sets[colors]) | Bits(problem.NodeRisks(target))) : ulong.MaxValue;
        ulong packed = 0;
        int disjoint = 0;
        _detours.Clear();
        foreach (ref readonly Arc arc in spanner.Arcs(target))
        {
            Effort++;
            ref readonly Ball.Member member = ref _ball[arc.To];
            if (member.Rank < 0 || member.Distance + arc.Weight > limit)
            {
                continue;
            }

            ulong risks = (_pathRisks[member.Rank] | Bits(in arc.Risk, spared)) & fallible;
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
        foreach (int risk in spanner.Risks(in code))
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
