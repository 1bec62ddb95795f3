using Parkway.Cuts;
using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Solvers;

/// <summary>Looks for a cheaper design among a <i>core</i> of the input's edges.</summary>
/// <remarks>
/// A design is valid exactly when it hits every cut, so this is a weighting local search for set cover whose cuts are
/// made as they are needed. A <see cref="Walk"/> moves among sets that are cheaper than the design. Whenever one hits
/// all known cuts, a <see cref="Watchlist"/> either proves it or gives new cuts. Each round works on one neighborhood,
/// so that a gain in one place is not lost among the walk's errors in all others. One object serves one thread.
/// </remarks>
internal sealed class LocalSearch : IDesignSearch
{
    private const int MaxArcs = 1_000_000;

    /// <summary>A core with fewer edges is watched whole. A larger one is watched where rounds have been.</summary>
    private const int SmallCore = 100_000;

    /// <summary>A round frees this many links, and now and then up to so many times more.</summary>
    private const int MinRegion = 40;
    private const double RegionSpread = 20;

    /// <summary>Without a gain, rounds grow: they free a link for this many idle steps, up to a limit.</summary>
    private const int IdleStepsPerLink = 10;
    private const int MaxRegion = 1_000_000;

    /// <summary>A round ends after this many steps for each freed link without a gain.</summary>
    private const int StepsPerLink = 15;

    /// <summary>The steps that a round then has to find another design at the same cost.</summary>
    private const int DriftSteps = 200;

    /// <summary>
    /// After its last gain the search gets this many steps for each link, and half as much work again.
    /// </summary>
    private const double IdleSteps = 300;

    private readonly Draws _draws;
    private readonly Design _core;
    private readonly Walk _walk;
    private readonly CutSearch _cuts;
    private readonly RiskSet _failed = new();

    // The walk's links when they were last checked.
    private readonly Design _checked;
    private readonly Watchlist _watchlist;

    // The nodes of the present round, and those whose core edges are watched.
    private readonly IndexSet _region = new();
    private readonly IndexSet _watchedNodes = new();

    // The walk's cost at the design, or infinity while there is none.
    private double _designCost = double.PositiveInfinity;
    private Func<bool> _goesOn = () => true;
    private long _stepsAtLastGain;
    private long _workAtLastGain;

    /// <summary>Prepares a search.</summary>
    /// <param name="problem">The graph and the guarantee.</param>
    /// <param name="limits">The edges that stay, which fit the caps, and the caps.</param>
    /// <param name="core">
    /// The edges to choose among, distinct and in input order, those of the start among them.
    /// </param>
    /// <param name="start">A valid design with the edges that stay. It may exceed the caps.</param>
    /// <param name="seed">Fixes the random choices.</param>
    /// <param name="cancellation">Stops the search for good.</param>
    public LocalSearch(
        Problem problem,
        DesignLimits limits,
        int[] core,
        int[] start,
        long seed,
        CancellationToken cancellation)
    {
        FlatGraph graph = problem.Graph;
        double open = graph.TotalCost(Array.FindAll(start, edge => !limits.Keeps(edge)));
        _draws = new(seed);
        _core = new(problem, core);
        _cuts = new(_core, MaxArcs);
        _checked = new(problem);
        _watchlist = new(_checked, Standing.WorkLimit, cancellation);
        _walk = new(graph, limits, open > 0 ? open : Math.Max(graph.TotalCost(core), double.Epsilon));
        Array.ForEach(core, _walk.Offer);
        _walk.Start(start);
        if (core.Length < SmallCore || !limits.Allows(graph, start))
        {
            Array.ForEach(core, _watchlist.AddEnds);
        }

        if (problem is PairProblem pairs)
        {
            Array.ForEach(pairs.List.Listed, number => _watchlist.Add(number));
        }
    }

    public long Work => _walk.Work + _watchlist.Work + _cuts.Work;

    /// <summary>The moves so far. Learning cuts takes much work and few of these.</summary>
    public long Steps => _walk.Steps;

    public int[]? Edges => HasDesign ? _walk.Edges : null;

    public IEnumerable<int> EverBroken => _watchlist.EverBroken;

    private bool HasDesign => double.IsFinite(_designCost);

    public bool HasStalled(int links) =>
        Steps - _stepsAtLastGain > IdleSteps * (links + 1) && Work > 1.5 * _workAtLastGain;

    /// <summary>Watches some requirements. The design is in doubt until the next run.</summary>
    public void Watch(IEnumerable<int> numbers)
    {
        foreach (int number in numbers)
        {
            _watchlist.Add(number, hasBroken: true);
        }

        _designCost = double.PositiveInfinity;
    }

    public void Repair(IEnumerable<int> numbers, Func<bool> goesOn)
    {
        Watch(numbers);
        FindDesign(goesOn);
    }

    public void Run(Func<bool> goesOn)
    {
        while (goesOn())
        {
            FindDesign(goesOn);
            if (HasDesign)
            {
                RunRound();
            }
        }
    }

    private void FindDesign(Func<bool> goesOn)
    {
        _goesOn = goesOn;
        while (!HasDesign && goesOn())
        {
            Step(double.PositiveInfinity);
        }
    }

    private void RunRound()
    {
        double drawn = MinRegion * Math.Pow(RegionSpread, Math.Pow(_draws.Fraction(), 2));
        int size = (int)Math.Clamp((Steps - _stepsAtLastGain) / IdleStepsPerLink, drawn, MaxRegion);
        _walk.Focus(_draws.Below(_core.NodeCount), size, _region);
        if (WatchRegion() && !Step(double.PositiveInfinity))
        {
            _designCost = double.PositiveInfinity;
            return;
        }

        int patience = StepsPerLink * size;
        for (int idle = 0; idle < patience && _goesOn(); idle++)
        {
            if (Step(_designCost))
            {
                idle = 0;
                _stepsAtLastGain = Steps;
                _workAtLastGain = Work;
            }
        }

        // Another design at the same cost gives later rounds a new place to start from.
        bool moved = false;
        for (int step = 0; step < DriftSteps && !moved && _goesOn(); step++)
        {
            moved = Step(_designCost + 1);
        }

        _walk.Return();
    }

    /// <summary>Watches the core's edges at the region's nodes, and returns whether any of them is new.</summary>
    private bool WatchRegion()
    {
        int before = _watchlist.Count;
        foreach (int node in _region.Members)
        {
            foreach (ref readonly Arc arc in _watchedNodes.Add(node) ? _core.ArcsAt(node) : [])
            {
                _watchlist.AddEnds(arc.Edge);
            }
        }

        return _watchlist.Count > before;
    }

    /// <summary>
    /// Takes a step below a cost. Returns true if the walk is at a design instead, which is then the one.
    /// </summary>
    private bool Step(double ceiling)
    {
        if (!_walk.HitsEveryCut || _walk.Cost >= ceiling)
        {
            _walk.Step(ceiling, _draws);
            return false;
        }

        if (!Check())
        {
            return false;
        }

        _designCost = _walk.Cost;
        _walk.Mark();
        return true;
    }

    /// <summary>Returns whether the walk's links meet all watched requirements. Those that break give cuts.</summary>
    private bool Check()
    {
        foreach (int edge in _walk.TakeChanges())
        {
            if (_checked.Contains(edge))
            {
                _checked.Remove(edge);
                _watchlist.Lost(edge);
            }
            else
            {
                _checked.Add(edge);
            }
        }

        foreach (Breach breach in _watchlist.FindBreaches(_goesOn))
        {
            int[] cut = NarrowestCut(breach) ?? OwnRoute(breach.Requirement);
            if (cut.Length > 0)
            {
                _walk.AddCut(cut);
            }
        }

        return _watchlist.IsProved;
    }

    private int[]? NarrowestCut(Breach breach)
    {
        if (breach.Faults is null)
        {
            return null;
        }

        _failed.Reset(breach.Faults);
        int[]? one = _cuts.Find(breach.Requirement, _failed, _checked);
        int[]? other = _cuts.Find(breach.Requirement.Reversed(), _failed, _checked);
        int[]? narrowest = one is null || other?.Length < one.Length ? other : one;
        return narrowest is [] ? null : narrowest;
    }

    /// <summary>
    /// Where no cut is known, asks for more of the input's route, all of which meets the requirement.
    /// </summary>
    private int[] OwnRoute(in Requirement requirement)
    {
        int[] missing = Array.FindAll(requirement.Route ?? [requirement.Edge], edge => !_checked.Contains(edge));
        foreach (int edge in missing.Where(edge => !_core.Contains(edge)))
        {
            _core.Add(edge);
            _walk.Offer(edge);
        }

        return missing;
    }
}
