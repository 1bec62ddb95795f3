using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Solvers;

/// <summary>
/// Looks for a cheaper design for chosen pairs, by tearing out a few links and routing the pairs again.
/// </summary>
/// <remarks>
/// Where most nodes need no route, a better design differs by whole paths through other nodes, and it takes very many
/// cuts to lead a <see cref="LocalSearch"/> there. Here each step removes some links that hang together, has a
/// <see cref="Mender"/> repair what breaks at slightly noisy prices, and drops the links that this has made needless.
/// A step that costs a little more is sometimes kept, as in simulated annealing. A link beyond a node's cap is fined,
/// so the search can start from a design that exceeds the caps.
/// </remarks>
internal sealed class RouteSearch : IDesignSearch
{
    private const int MaxTorn = 6;

    /// <summary>After its last gain the search gets this many steps for each link, and as much work again.</summary>
    private const double IdleSteps = 30;

    /// <summary>A price is raised by up to this share.</summary>
    private const double Noise = 0.3;

    /// <summary>The mean rise in cost that a step may bring, as a share of the mean link's cost.</summary>
    private const double Temperature = 0.05;

    /// <summary>A repair may cost this many times what was torn out, since it may make other links needless.</summary>
    private const double Overdraft = 2;

    /// <summary>The fine for one link too many at a node, in the costs of a mean link.</summary>
    private const double Fine = 10;

    private readonly FlatGraph _graph;
    private readonly DesignLimits _limits;
    private readonly Draws _draws;
    private readonly Design _design;
    private readonly Watchlist _watchlist;
    private readonly Mender _mender;

    // The links that may go, and those that the present step has added or removed.
    private readonly IndexSet _loose = new();
    private readonly IndexSet _changed = new();
    private readonly double _fine;

    // The cost of the links that may go, with the fines, and how many fines there are.
    private double _cost;
    private int _excess;
    private double _bestCost = double.PositiveInfinity;
    private long _work;
    private long _stepsAtLastGain;
    private long _workAtLastGain;

    /// <summary>Prepares a search.</summary>
    /// <param name="problem">A problem in which only the listed pairs need a route.</param>
    /// <param name="limits">The edges that stay, which fit the caps, and the caps.</param>
    /// <param name="start">A valid design with the edges that stay. It may exceed the caps.</param>
    /// <param name="seed">Fixes the random choices.</param>
    /// <param name="cancellation">Stops the search for good.</param>
    public RouteSearch(PairProblem problem, DesignLimits limits, int[] start, long seed, CancellationToken cancellation)
    {
        _graph = problem.Graph;
        _limits = limits;
        _draws = new(seed);
        _design = new(problem, [.. start.Intersect(limits.Kept)]);
        _watchlist = new(_design, Standing.WorkLimit, cancellation);
        _mender = new(_design, problem);
        _fine = Fine * start.Select(_graph.Cost).Where(cost => cost > 0).DefaultIfEmpty(1).Average();
        Array.ForEach([.. start.Except(limits.Kept)], Toggle);
        Array.ForEach(problem.List.Listed, number => _watchlist.Add(number));
        KeepIfBest();
    }

    public long Work => _work + _watchlist.Work + _mender.Work;

    public long Steps { get; private set; }

    public int[]? Edges { get; private set; }

    public IEnumerable<int> EverBroken => _watchlist.EverBroken;

    public bool HasStalled(int links) =>
        Steps - _stepsAtLastGain > IdleSteps * (links + 1) && Work > 2 * _workAtLastGain;

    /// <summary>It watches every pair already, so only one that it could not decide gets here.</summary>
    public void Repair(IEnumerable<int> numbers, Func<bool> goesOn) => Edges = null;

    public void Run(Func<bool> goesOn)
    {
        while (goesOn())
        {
            _work += 100;
            Steps++;
            if (_loose.Count > 0)
            {
                Step();
            }
        }
    }

    private void Step()
    {
        double before = _cost;
        double allowed = before - (Temperature * before / _loose.Count * Math.Log(1 - _draws.Fraction()));
        _changed.Clear();
        int first = Tear();
        bool isMended = Mend(first, ceiling: _cost + (Overdraft * (before - _cost)) + (before / (_loose.Count + 1)));
        if (isMended)
        {
            DropNeedless();
        }

        if (!isMended || _cost > allowed)
        {
            Array.ForEach(_changed.Members.ToArray(), Toggle);
            _cost = before;
        }

        KeepIfBest();
    }

    private void KeepIfBest()
    {
        if (_excess == 0 && _cost < _bestCost * (1 - 1e-12))
        {
            Edges = _design.ListEdges();
            _bestCost = _cost;
            _stepsAtLastGain = Steps;
            _workAtLastGain = Work;
        }
    }

    /// <summary>Removes a random link, which it returns, and a few that hang together with it.</summary>
    private int Tear()
    {
        int first = _loose.Members[_draws.Below(_loose.Count)];
        Toggle(first);
        for (int more = _draws.Below(MaxTorn); more > 0; more--)
        {
            int torn = _changed.Members[_draws.Below(_changed.Count)];
            ReadOnlySpan<Arc> arcs = _design.ArcsAt(_draws.Below(2) == 0 ? _graph.Sources[torn] : _graph.Targets[torn]);
            int next = arcs.IsEmpty ? first : arcs[_draws.Below(arcs.Length)].Edge;
            if (_loose.Contains(next))
            {
                Toggle(next);
            }
        }

        return first;
    }

    /// <summary>
    /// Repairs the pairs without one link, and returns false if it cannot within a ceiling on the cost.
    /// </summary>
    private bool Mend(int banned, double ceiling)
    {
        int noise = _draws.Below(int.MaxValue);
        while (_watchlist.FindBreaches(() => true) is [_, ..] breaches)
        {
            Breach breach = breaches[_draws.Below(breaches.Count)];
            int[] links = _mender.Find(breach.Requirement, breach.Faults, PriceOf, (1 + Noise) * (ceiling - _cost));
            if (links.Length == 0)
            {
                return false;
            }

            Array.ForEach(links, Toggle);
        }

        return true;

        double PriceOf(int edge) => edge == banned
            ? double.PositiveInfinity
            : (_graph.Cost(edge) * (1 + (Noise * Hashing.Fraction(noise, edge)))) + (_fine * FullEnds(edge));
    }

    /// <summary>Tries to do without each link at the ends of the new ones, the dearest first.</summary>
    private void DropNeedless()
    {
        IEnumerable<int> near = _changed.Members.ToArray()
            .SelectMany(link => new[] { _graph.Sources[link], _graph.Targets[link] })
            .SelectMany(node => _design.ArcsAt(node).ToArray(), (_, arc) => arc.Edge);
        foreach (int link in near.Distinct().Where(_loose.Contains).OrderByDescending(_graph.Cost).ToArray())
        {
            Toggle(link);
            if (_watchlist.FindBreaches(() => true, most: 1).Count > 0)
            {
                Toggle(link);
            }
        }
    }

    /// <summary>At how many of its ends an edge outside the design would be one too many.</summary>
    private int FullEnds(int edge) => (IsFull(_graph.Sources[edge]) ? 1 : 0) + (IsFull(_graph.Targets[edge]) ? 1 : 0);

    private bool IsFull(int node) => _design.Degree(node) >= _limits.Cap(node);

    private void Toggle(int link)
    {
        if (_design.Contains(link))
        {
            _design.Remove(link);
            _watchlist.Lost(link);
            _excess -= FullEnds(link);
            _cost -= _graph.Cost(link) + (_fine * FullEnds(link));
        }
        else
        {
            _excess += FullEnds(link);
            _cost += _graph.Cost(link) + (_fine * FullEnds(link));
            _design.Add(link);
        }

        _loose.Toggle(link);
        _changed.Toggle(link);
        _work += 50;
    }
}
