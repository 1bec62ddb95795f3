using Parkway.Model;
using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>
/// The second lower bound, which is slower and much closer. In rounds, it finds demands that the shares of a
/// <see cref="LinearProgram"/> miss, adds them, and improves the program's prices.
/// </summary>
/// <remarks>It works in short steps on one thread, so that it can run beside a search and stop anywhere.</remarks>
internal sealed class CuttingPlanes
{
    /// <summary>A smaller share counts as none in the search for cuts.</summary>
    private const double MinShare = 0.003;

    // Wider cuts are left out. A large design has many cuts, so each may have fewer links.
    private const int MaxCut = 3000;
    private const int MinCut = 500;
    private const int LinksInAllCuts = 5_000_000;
    private const int MaxArcs = 200_000;

    /// <summary>Other requirements are looked for once two rounds raise the bound by less than this share.</summary>
    private const double SlowGain = 0.004;

    /// <summary>That search gets a third of the last round's work, and at least this much.</summary>
    private const long MinScanWork = 1_000_000;

    /// <summary>Before this round the shares are too far off for halved sums to last.</summary>
    private const int FirstHalfRound = 3;

    /// <summary>A round looks for partitions under up to this many single faults.</summary>
    private const int PartitionRisks = 3;

    // A round improves the prices so many times, each by so many sweeps.
    private const int Passes = 3;
    private const int Sweeps = 30;

    private readonly Candidates _candidates;
    private readonly CancellationToken _cancellation;
    private readonly int[] _fixed;
    private readonly int _maxCut;
    private readonly Draws _draws;
    private readonly Agenda _agenda;
    private readonly CutDemands _demands;
    private readonly HalfCuts _halves;
    private readonly List<double> _history = [];
    private readonly IEnumerator<Pause> _steps;
    private long _work;

    public CuttingPlanes(Candidates candidates, CostScale scale, long seed, CancellationToken cancellation)
    {
        _maxCut = Math.Clamp(LinksInAllCuts / (candidates.Guide.Length + 1), MinCut, MaxCut);
        Program = new(scale.Costs, candidates.Fixed);
        _candidates = candidates;
        _cancellation = cancellation;
        _fixed = EdgeMask.Listed(candidates.Fixed);
        _draws = new(seed);
        _agenda = new(candidates, _draws);
        _demands = new(candidates, _maxCut, MaxArcs);
        _halves = new(Program.Shares, maxLinks: 5 * _maxCut / 3, _draws);
        _steps = Rounds().GetEnumerator();
    }

    public LinearProgram Program { get; }

    /// <summary>The best scaled bound so far.</summary>
    public double Bound { get; private set; }

    /// <summary>The <see cref="Bound"/> at the end of each round so far.</summary>
    public IReadOnlyList<double> History => _history;

    /// <summary>Nodes whose caps are proved impossible to meet together, or null.</summary>
    public int[]? ImpossibleCaps { get; private set; }

    /// <summary>The cost so far, in about the unit of a path search's work.</summary>
    public long Work => _work + _agenda.Work + _demands.Work + _halves.Work + Program.Work;

    /// <summary>The requirements that it looks at.</summary>
    public IEnumerable<int> Considered => _agenda.Numbers;

    private int Round => _history.Count;

    /// <summary>Looks at these requirements too.</summary>
    public void Consider(IEnumerable<int> numbers) => _agenda.Add(numbers, Round);

    public void Step() => _steps.MoveNext();

    private IEnumerable<Pause> Rounds()
    {
        while (true)
        {
            long before = Work;
            int[] support = LinksAbove(MinShare);
            foreach (Pause pause in AddCuts(support).Concat(AddHalves()).Concat(ImprovePrices(support)))
            {
                yield return pause;
            }

            _history.Add(Bound);
            _work += 1000;
            if (Round > 2 && Bound - _history[^3] <= SlowGain * Bound)
            {
                // Requirements that a rounded solution breaks are often missed by the shares too.
                int[] links = LinksAbove(Round % 2 == 0 ? MinShare : 0.5 * _draws.Fraction());
                _agenda.AddBroken(links, Round, Math.Max(MinScanWork, (Work - before) / 3), _cancellation);
            }

            yield return default;
        }
    }

    private IEnumerable<Pause> AddCuts(int[] support)
    {
        var separator = new Separator(_candidates.Problem, support, Program.Shares, _demands, _draws);
        long counted = 0;
        foreach (int number in _agenda.Due(Round))
        {
            List<Demand> found = separator.Separate(_candidates.Requirements[number]);
            found.ForEach(Program.Add);
            _agenda.Postpone(number, Round, gaveDemands: found.Count > 0);
            _work += separator.Work - counted;
            counted = separator.Work;
            yield return default;
        }
    }

    private IEnumerable<Pause> AddHalves()
    {
        Demand[] known = Round < FirstHalfRound ? [] : [.. Program.Demands.Select(priced => priced.Demand)];
        foreach (List<Demand> halves in _halves.Find(known))
        {
            halves.ForEach(Program.Add);
            yield return default;
        }
    }

    private IEnumerable<Pause> ImprovePrices(int[] support)
    {
        AddExceededCaps(support);
        AddPartitions(support);
        for (int pass = 0; pass < Passes; pass++)
        {
            Program.Improve(Sweeps);
            Bound = Math.Max(Bound, Program.Value);
            yield return default;
        }

        Program.DropIdle();
        ImpossibleCaps ??= _candidates.Limits.Caps is null ? null : Program.FindImpossibleCaps();
    }

    /// <summary>The fixed links and those with a larger share, ascending.</summary>
    private int[] LinksAbove(double share)
    {
        int[] links = [.. _fixed, .. Program.Links.ToArray().Where(link => Program.Shares[link] > share)];
        Array.Sort(links);
        return links;
    }

    /// <summary>Tries no faults, and the risks of a few random links, which favors those that take down many.</summary>
    private void AddPartitions(int[] support)
    {
        SortedSet<int> risks = [];
        var listed = new Buffer<int>();
        for (int draw = 0; draw < PartitionRisks && support.Length > 0; draw++)
        {
            ReadOnlySpan<int> own = _candidates.Problem.ListRisks(support[_draws.Below(support.Length)], listed);
            if (!own.IsEmpty)
            {
                risks.Add(own[_draws.Below(own.Length)]);
            }
        }

        foreach (int[] faults in risks.Select(risk => new[] { risk }).Prepend([]))
        {
            var partitions = new Partitions(_candidates, support, link => Program.Shares[link], faults);
            partitions.Find(2 * _maxCut).ForEach(Program.Add);
            _work += partitions.Work;
        }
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

    /// <summary>A place between two steps.</summary>
    private readonly struct Pause;
}
