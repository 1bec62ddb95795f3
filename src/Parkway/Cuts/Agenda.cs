using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>
/// Which requirements <see cref="CuttingPlanes"/> look at in which round. Few of them ever give a demand.
/// </summary>
/// <remarks>
/// It starts with those of the guide. One that gives nothing sits out twice as many rounds each time.
/// </remarks>
internal sealed class Agenda
{
    private const int MaxRest = 16;

    // A search for other requirements may add this many, and one for so many links of the guide.
    private const int MinAdded = 16;
    private const int LinksPerAdded = 16;

    /// <summary>The most steps that such a search spends on one requirement.</summary>
    private const long MaxSteps = 200;

    private readonly Candidates _candidates;
    private readonly Draws _draws;
    private readonly Dictionary<int, Turn> _turns = [];
    private readonly int[] _byLength;
    private int _nextRank;

    public Agenda(Candidates candidates, Draws draws)
    {
        _candidates = candidates;
        _draws = draws;
        FlatGraph pairs = candidates.Requirements.Pairs;
        _byLength = EdgeOrder.ByLength(pairs).Sorted([.. Enumerable.Range(0, pairs.EdgeCount)]);
        foreach (int number in candidates.GuideRequirements)
        {
            _turns.Add(number, new(NextRound: 0, Rest: 1));
        }
    }

    /// <summary>The cost so far, in the unit of <see cref="PathSearch.Work"/>.</summary>
    public long Work { get; private set; }

    public IEnumerable<int> Numbers => _turns.Keys;

    /// <summary>The requirements that are due.</summary>
    public int[] Due(int round)
    {
        Work += _turns.Count;
        return [.. Numbers.Where(number => _turns[number].NextRound <= round && !_candidates.IsAlwaysMet(number))];
    }

    /// <summary>Sets the next turn of a requirement that has just been looked at.</summary>
    public void Postpone(int number, int round, bool gaveDemands)
    {
        int rest = gaveDemands ? 1 : Math.Min(2 * _turns[number].Rest, MaxRest);
        _turns[number] = new(round + 1 + _draws.Below(rest), rest);
    }

    /// <summary>Takes in these requirements, spread over the next rounds.</summary>
    public void Add(IEnumerable<int> numbers, int round)
    {
        foreach (int number in numbers.Where(number => !_turns.ContainsKey(number) && _candidates.CanJudge(number)))
        {
            _turns.Add(number, new(round + 2 + _draws.Below(MaxRest / 2), Rest: MaxRest / 4));
        }
    }

    /// <summary>Tries other requirements for some work, and takes in those that these links break.</summary>
    /// <remarks>It goes round them lightest first, since a long one mostly breaks because a short one does.</remarks>
    public void AddBroken(int[] links, int round, long work, CancellationToken cancellation)
    {
        var design = new Design(_candidates.Problem, links);
        var search = new FaultSearch(design, cancellation);
        int room = _turns.Count + MinAdded + (_candidates.Guide.Length / LinksPerAdded);
        int tried = 0;
        for (; tried < _byLength.Length && _turns.Count < room && search.Work + tried < work; tried++)
        {
            int number = _byLength[_nextRank];
            _nextRank = (_nextRank + 1) % _byLength.Length;
            bool isNew = !_turns.ContainsKey(number) && _candidates.CanJudge(number);
            bool isOpen = isNew && !design.HasOwnEdge(_candidates.Requirements, number);
            if (isOpen && search.Decide(_candidates.Requirements[number], MaxSteps) == Finding.Broken)
            {
                _turns.Add(number, new(round, Rest: 2));
            }
        }

        Work += search.Work + tried + (50L * links.Length);
    }

    /// <summary>When a requirement is next looked at, and the most rounds that it last sat out.</summary>
    private sealed record Turn(int NextRound, int Rest);
}
