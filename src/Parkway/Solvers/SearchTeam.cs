using Parkway.Cuts;
using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Solvers;

/// <summary>
/// The local searches of an optimization. It checks their designs, and replaces those that are spent.
/// </summary>
/// <remarks>
/// A search learns which requirements break, and the bound learns from those which edges are promising. So later
/// searches have better cores. They start by turns from the bound's shares, rounded, and from the best design. For
/// chosen pairs, every other search is a <see cref="RouteSearch"/>.
/// </remarks>
/// <param name="standing">Receives the designs.</param>
/// <param name="bound">The bound so far, which is only read.</param>
/// <param name="cores">Picks the edges for each search.</param>
/// <param name="allowance">How long the run is.</param>
/// <param name="start">A valid design, which may exceed the caps.</param>
/// <param name="seed">Fixes the random choices.</param>
/// <param name="workers">The threads.</param>
internal sealed class SearchTeam(
    Standing standing,
    CostBound bound,
    CorePicker cores,
    Allowance allowance,
    int[] start,
    long seed,
    Workers workers)
{
    /// <summary>How often in a row a search may mend a design that the whole input refutes.</summary>
    private const int MaxRepairs = 3;

    /// <summary>The bound's shares are a good guide after this many rounds.</summary>
    private const int GuideRounds = 8;

    /// <summary>After this many steps for each link, a search has learned most of its cuts.</summary>
    private const double LearningSteps = 100;

    /// <summary>With up to this many chosen pairs for each node, a <see cref="RouteSearch"/> goes first.</summary>
    private const int FewPairsPerNode = 2;

    private readonly Draws _draws = new(seed);
    private readonly DesignLimits _limits = standing.Limits with { Kept = bound.FixedEdges };
    private readonly List<Member> _members = [];
    private readonly HashSet<int> _troubled = [];
    private int _searches;
    private int _guidedSearches;

    /// <summary>The requirements that have broken in any search.</summary>
    public IEnumerable<int> Troubled => _troubled;

    private bool BoundCanGuide => bound.Planes.History.Count >= GuideRounds;

    /// <summary>The first so many searches, each ready to run.</summary>
    public IReadOnlyList<IDesignSearch> Take(int count)
    {
        for (int lane = 0; lane < count; lane++)
        {
            if (lane == _members.Count)
            {
                _members.Add(NewMember());
            }
            else if (IsSpent(_members[lane]))
            {
                _members[lane] = NewMember();
            }
        }

        return [.. _members.Take(count).Select(member => member.Search)];
    }

    /// <summary>Checks each design that would be the best, the cheapest first, and has its search mend it.</summary>
    public void Collect()
    {
        foreach (IDesignSearch search in _members.Select(member => member.Search).OrderBy(CostOf).ToArray())
        {
            Check(search);
            _troubled.UnionWith(search.EverBroken);
        }
    }

    private void Check(IDesignSearch search)
    {
        for (int tries = 0; tries <= MaxRepairs && search.Edges is int[] edges && standing.WouldTake(edges); tries++)
        {
            List<int> unmet = [];
            standing.Offer(edges, workers, unmet);
            if (unmet.Count > 0)
            {
                search.Repair(unmet.Order(), allowance.StartSlice(() => search.Work));
            }
        }
    }

    private double CostOf(IDesignSearch search) =>
        search.Edges is int[] edges ? standing.Problem.Graph.TotalCost(edges) : double.PositiveInfinity;

    private bool IsSpent(Member member)
    {
        IDesignSearch search = member.Search;
        bool hasLearned = search.Steps > LearningSteps * start.Length;
        bool newOneHasTime = allowance.Left > search.Work;
        return search.HasStalled(start.Length) || (member.WantsGuide && BoundCanGuide && hasLearned && newOneHasTime);
    }

    private Member NewMember()
    {
        _searches++;
        if (standing.Problem is not PairProblem { NeedsAllPairs: false } chosen)
        {
            return NewLocalSearch();
        }

        bool hasFewPairs = chosen.List.Count <= FewPairsPerNode * chosen.Graph.NodeCount;
        if (hasFewPairs != (_searches % 2 == 1))
        {
            return NewLocalSearch();
        }

        int[] best = standing.Edges ?? start;
        var search = new RouteSearch(chosen, _limits, best, _draws.Below(int.MaxValue), workers.Cancellation);
        return new(search, WantsGuide: false);
    }

    private Member NewLocalSearch()
    {
        bool isGuided = BoundCanGuide;
        _guidedSearches += isGuided ? 1 : 0;
        int[] best = standing.Edges ?? start;
        int[] first = isGuided && _guidedSearches % 2 == 1 ? RoundedShares() : best;
        int[] core = cores.Pick([.. first, .. best, .. _limits.Kept], isGuided ? bound : null, _draws);
        int ownSeed = _draws.Below(int.MaxValue);
        var search = new LocalSearch(standing.Problem, _limits, core, first, ownSeed, workers.Cancellation);
        search.Watch(_troubled);
        return new(search, WantsGuide: !isGuided);
    }

    /// <summary>
    /// A valid design: the links of which the bound has about half or more, and what the greedy adds.
    /// </summary>
    private int[] RoundedShares()
    {
        double[] shares = bound.Planes.Program.Shares;
        double least = 0.3 + (0.3 * _draws.Fraction());
        int[] edges = bound.Candidates.ToInput(Enumerable.Range(0, shares.Length).Where(link => shares[link] > least));
        return [.. edges.Concat(standing.Offer(edges, workers)).Order()];
    }

    /// <summary>A search, and whether the bound could have guided it, but was not ready.</summary>
    private sealed record Member(IDesignSearch Search, bool WantsGuide);
}
