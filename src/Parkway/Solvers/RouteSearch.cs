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
/// A step that costs a little more is sometimes kept, as in simulated annealing.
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

    private readonly FlatGraph _graph;
    private readonly DesignLimits _limits;
    private readonly Draws _draws;
    private readonly Design _design;
    private readonly Watchlist _watchlist;
    private readonly Mender _mender;

    // The links that may go, and those that the present step has added or removed.
    private readonly IndexSet _loose = new();
    private readonly IndexSet _changed = new();
    private double _bestCost;
    private double _cost;
    private long _work;
    private long _stepsAtLastGain;
    private long _workAtLastGain;

    /// <summary>Prepares a search.</summary>
    /// <param name="problem">A problem in which only the listed pairs need a route.</param>
    /// <param name="limits">The edges that stay, and the caps.</param>
    /// <param name="start">A valid design within those limits.</param>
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
        Array.ForEach([.. start.Except(limits.Kept)], Toggle);
        Array.ForEach(problem.List.Listed, number => _watchlist.Add(number));
        Edges = start;
        _bestCost = _cost;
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
        else if (_cost < _bestCost * (1 - 1e-12))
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

            foreach (int link in links)
            {
                // A route may need two new links at a node that has room for one.
                if (!_design.HasRoomFor(link, _limits.Caps))
                {
                    return false;
                }

                Toggle(link);
            }
        }

        return true;

        double PriceOf(int edge) => edge == banned || !_design.HasRoomFor(edge, _limits.Caps)
            ? double.PositiveInfinity
            : _graph.Cost(edge) * (1 + (Noise * Hashing.Fraction(noise, edge)));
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

    private void Toggle(int link)
    {
        if (_design.Contains(link))
        {
            _design.Remove(link);
            _watchlist.Lost(link);
            _cost -= _graph.Cost(link);
        }
        else
        {
            _design.Add(link);
            _cost += _graph.Cost(link);
        }

        _loose.Toggle(link);
        _changed.Toggle(link);
        _work += 50;
    }
}
