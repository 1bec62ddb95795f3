using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>
/// The second lower bound, which is slower and much closer. In rounds, it finds demands that the shares of a
/// <see cref="LinearProgram"/> miss, adds them, and improves the program's prices.
/// </summary>
/// <remarks>It works in short steps on one thread, so that its owner can run it beside a search and stop anywhere.</remarks>
internal sealed class CuttingPlanes
{
    /// <summary>A smaller share counts as none in the search for cuts.</summary>
    private const double MinShare = 0.003;

    /// <summary>Wider cuts are left out. A large design has many cuts, so each may have fewer links.</summary>
    private const int MaxCut = 3000;
    private const int MinCut = 500;
    private const int LinksInAllCuts = 5_000_000;

    private const int MaxArcs = 200_000;

    /// <summary>A requirement that gives no demand sits out twice as many rounds each time, up to this many.</summary>
    private const int MaxRest = 16;

    // The least work and the room that the search for other requirements gets in a round, and its steps for each.
    private const long MinScanWork = 1_000_000;
    private const int MinNewTurns = 16;
    private const long MaxSteps = 200;

    private const int FirstHalfRound = 3;
    private const int Sweeps = 30;
    private const int Passes = 3;

    /// <summary>Other requirements are looked for once two rounds raise the bound by less than this share.</summary>
    private const double SlowGain = 0.004;

    private readonly Candidates _candidates;
    private readonly int[] _fixed;
    private readonly Draws _draws;
    private readonly CutDemands _demands;
    private readonly HalfCuts _halves;
    private readonly Dictionary<int, Turn> _turns = [];
    private readonly IEnumerator<bool> _steps;
    private readonly CancellationToken _cancellation;
    private readonly int[] _byLength;
    private long _work;
    private int _nextRank;

    public CuttingPlanes(Candidates candidates, CostScale scale, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        _byLength = EdgeOrder.ByLength(candidates.Graph).Sorted([.. Enumerable.Range(0, candidates.Graph.EdgeCount)]);
        _candidates = candidates;
        _fixed = EdgeMask.Listed(candidates.Fixed);
        _draws = new(seed: 1);
        int maxCut = Math.Clamp(LinksInAllCuts / (candidates.Guide.Length + 1), MinCut, MaxCut);
        _demands = new(candidates, maxCut, MaxArcs);
        Program = new(scale.Costs, candidates.Fixed);
        _halves = new(Program.Shares, maxLinks: 5 * maxCut / 3, _draws);
        _steps = Steps().GetEnumerator();
        foreach (int link in candidates.Guide)
        {
            _turns.Add(link, new(NextRound: 0, Rest: 1));
        }
    }

    public LinearProgram Program { get; }

    /// <summary>The best scaled bound so far.</summary>
    public double Bound => History.Count > 0 ? History[^1] : 0;

    /// <summary>The best scaled bound at the end of each round so far.</summary>
    public List<double> History { get; } = [];

    /// <summary>Nodes whose caps are proved impossible to meet together, or null.</summary>
    public int[]? ImpossibleCaps { get; private set; }

    /// <summary>The cost so far, in about the unit of a path search's work.</summary>
    public long Work => _work + _demands.Work + _halves.Work + Program.Work;

    /// <summary>Looks at these links' requirements too, spread over the next rounds.</summary>
    public void Consider(IEnumerable<int> links)
    {
        foreach (int link in links.Where(_candidates.CanJudge))
        {
            _turns.TryAdd(link, new(History.Count + 2 + _draws.Below(MaxRest / 2), Rest: MaxRest / 4));
        }
    }

    public void Step() => _steps.MoveNext();

    /// <summary>The work of all rounds. Each item is a place to pause, and its value means nothing.</summary>
    private IEnumerable<bool> Steps()
    {
        long roundStart = 0;
        for (int round = 0; ; round++)
        {
            int[] support = Support(MinShare);
            long lastRoundsWork = Work - roundStart;
            if (round > 2 && Bound - History[^3] <= SlowGain * Bound)
            {
                int[] links = round % 2 == 0 ? support : Support(0.5 * _draws.Fraction());
                ConsiderBroken(links, round, Math.Max(MinScanWork, lastRoundsWork / 3));
                yield return true;
            }

            roundStart = Work;
            var separator = new Separator(_candidates.Problem, support, Program.Shares, _demands, _draws);
            long counted = 0;
            foreach (int link in _turns.Where(turn => turn.Value.NextRound <= round).Select(turn => turn.Key).ToArray())
            {
                Separate(separator, link, round);
                _work += separator.Work - counted;
                counted = separator.Work;
                yield return true;
            }

            AddExceededCaps(support);
            Demand[] known = [.. Program.Demands.Select(priced => priced.Demand)];
            foreach (List<Demand> halves in round >= FirstHalfRound ? _halves.Find(known) : [])
            {
                halves.ForEach(half => Program.Add(half));
                yield return true;
            }

            double best = Bound;
            for (int pass = 0; pass < Passes; pass++)
            {
                Program.Improve(Sweeps);
                best = Math.Max(best, Program.Value);
                yield return true;
            }

            Program.DropIdle();
            History.Add(best);
            ImpossibleCaps ??= _candidates.Limits.Caps is null ? null : Program.FindImpossibleCaps();
            _work += 1000 + _turns.Count;
            yield return true;
        }
    }

    /// <summary>Tries other requirements for a while, and looks from now on at those that these links break.</summary>
    /// <remarks>It goes round all of them, lightest first, since a long one mostly breaks because a short one does.</remarks>
    private void ConsiderBroken(int[] links, int round, long work)
    {
        var design = new Design(_candidates.Problem, links);
        var search = new FaultSearch(design, _cancellation);
        int room = _turns.Count + MinNewTurns + (_candidates.Guide.Length / 16);
        int tried = 0;
        for (; tried < _byLength.Length && _turns.Count < room && search.Work + tried < work; tried++)
        {
            int link = _byLength[_nextRank];
            _nextRank = (_nextRank + 1) % _byLength.Length;
            bool isOpen = !design.Contains(link) && !_turns.ContainsKey(link) && _candidates.CanJudge(link);
            if (isOpen && search.Decide(_candidates.Requirements[link], MaxSteps) == Finding.Broken)
            {
                _turns.Add(link, new(round, Rest: 2));
            }
        }

        _work += search.Work + tried + (50L * links.Length);
    }

    private int[] Support(double least)
    {
        int[] support = [.. _fixed, .. Program.Links.ToArray().Where(link => Program.Shares[link] > least)];
        Array.Sort(support);
        return support;
    }

    private void Separate(Separator separator, int link, int round)
    {
        List<Demand> found = _candidates.Fixed[link] ? [] : separator.Separate(_candidates.Requirements[link]);
        found.ForEach(demand => Program.Add(demand));
        int rest = found.Count > 0 ? 1 : Math.Min(2 * _turns[link].Rest, MaxRest);
        _turns[link] = new(round + 1 + _draws.Below(rest), rest);
    }

    private void AddExceededCaps(int[] support)
    {
        if (_candidates.Limits.Caps is not int[] caps)
        {
            return;
        }

        var degrees = new double[caps.Length];
        foreach (int link in support)
        {
            degrees[_candidates.Graph.Sources[link]] += Program.Shares[link];
            degrees[_candidates.Graph.Targets[link]] += Program.Shares[link];
        }

        foreach (int node in Enumerable.Range(0, caps.Length).Where(node => degrees[node] > caps[node] + 0.01))
        {
            Program.Add(Demand.OfCap(node, _candidates.LinksAt(node), caps[node]));
        }
    }

    /// <summary>When a requirement is next looked at, and the most rounds that it last sat out.</summary>
    private sealed record Turn(int NextRound, int Rest);
}
