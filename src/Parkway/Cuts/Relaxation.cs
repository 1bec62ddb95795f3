using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>
/// A Lagrangian bound on the cost of links that meet demands, include the fixed ones, and connect the input.
/// </summary>
/// <remarks>
/// Give each demand a price from 0, and lower each link's cost by the prices of its demands. A subgraph that
/// meets the demands costs at least its lowered cost plus the sum of price times count. The cheapest connecting
/// subgraph is a minimum spanning forest with every link that costs less than nothing, so any prices prove a
/// bound. Subgradient steps look for good ones.
/// </remarks>
internal sealed class Relaxation
{
    private const int StepsPerRound = 20;

    /// <summary>The share of the last direction that carries on, which damps the zigzag.</summary>
    private const double Momentum = 0.6;

    private readonly FlatGraph _graph;
    private readonly bool[] _fixed;
    private readonly CostScale _scale;
    private readonly double _guideCost;
    private readonly Budget _budget;
    private readonly UnionFind _pieces;
    private readonly double[] _costs;
    private readonly List<Priced> _demands = [];
    private readonly Buffer<int> _order = new();
    private readonly Buffer<double> _keys = new();

    // A minimum spanning forest at the full costs, cheapest first. It is empty if only some pairs are required.
    private readonly int[] _forest;

    // The fixed links and those in a demand. All others have their full cost, so the forest's can stand for them.
    private int[] _priced = [];
    private double _value;
    private double _pace = 0.5;

    /// <summary>The cost of the candidates' guide is what the steps aim for.</summary>
    public Relaxation(Candidates candidates, CostScale scale, Budget budget)
    {
        _graph = candidates.Graph;
        _fixed = candidates.Fixed;
        _scale = scale;
        _guideCost = candidates.Guide.Sum(link => scale.Costs[link]);
        _budget = budget;
        _pieces = new(_graph.NodeCount);
        _costs = new double[_graph.EdgeCount];
        Cheapest = new bool[_graph.EdgeCount];

        // At equal costs the guide has a cheapest forest, and one that leaves fewer requirements broken than most.
        int[] links = _graph.Costs is null ? candidates.Guide : [.. Enumerable.Range(0, _graph.EdgeCount)];
        int[] byCost = candidates.Problem.NeedsAllPairs ? new EdgeOrder(_graph, scale.Costs).Sorted(links) : [];
        _forest = Array.FindAll(byCost, link => _pieces.Join(_graph.Sources[link], _graph.Targets[link]));
    }

    /// <summary>The best scaled bound so far.</summary>
    public double Bound { get; private set; }

    /// <summary>Whether the bound has come up to the guide's cost, so that steps can add nothing.</summary>
    public bool MeetsGuide => _scale.ToBound(_guideCost * (1 - 1e-12)) <= _scale.ProvedUpTo(_scale.ToBound(Bound));

    /// <summary>The cheapest subgraph at the present prices.</summary>
    public bool[] Cheapest { get; }

    /// <summary>
    /// Starts from demands of which no link is in more than two, so that half the cost of a demand's cheapest link is
    /// a price that takes no link below nothing.
    /// </summary>
    public void Start(List<Demand> demands)
    {
        Add(demands);
        _demands.ForEach(SetToHalf);
        Solve();
        double halves = _value;
        _demands.ForEach(demand => demand.Price = 0);
        Solve();
        if (halves > _value)
        {
            _demands.ForEach(SetToHalf);
            Solve();
        }

        void SetToHalf(Priced priced) =>
            priced.Price = priced.Demand.Links.Select(link => _scale.Costs[link]).DefaultIfEmpty().Min() / 2;
    }

    /// <summary>Adds demands, and drops those of the earlier cuts that have had no price for a while.</summary>
    public void Add(List<Demand> demands)
    {
        _demands.RemoveAll(priced => priced.Idle > 2 * StepsPerRound && !priced.IsFirst);
        HashSet<ulong> known = [.. _demands.Select(priced => priced.Hash)];
        bool isFirst = _priced.Length == 0;
        IEnumerable<Demand> open = demands.Select(demand => demand.Given(_fixed)).OfType<Demand>();
        _demands.AddRange(open.Select(demand => new Priced(demand, isFirst)).Where(priced => known.Add(priced.Hash)));
        bool[] priced = [.. _fixed];
        _demands.ForEach(each => Array.ForEach(each.Demand.Links, link => priced[link] = true));
        _priced = EdgeMask.Listed(priced);
        Array.Clear(Cheapest);
        Solve();
    }

    /// <summary>Takes a round of steps. Later ones are shorter, and much shorter if it gains nothing.</summary>
    public void Improve(CancellationToken cancellation)
    {
        double before = Bound;
        for (int step = 0; step < StepsPerRound && !MeetsGuide; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            Step();
            Solve();
        }

        _pace *= Bound > before ? 0.92 : 0.6;
    }

    /// <summary>
    /// Raises the prices of the demands that the cheapest subgraph misses, and lowers those that it exceeds.
    /// </summary>
    private void Step()
    {
        double norm = 0;
        foreach (Priced demand in _demands)
        {
            demand.Direction = (Momentum * demand.Direction) + ((1 - Momentum) * Missing(demand.Demand));
            demand.Direction = demand.Price == 0 ? Math.Max(0, demand.Direction) : demand.Direction;
            norm += demand.Direction * demand.Direction;
        }

        double length = norm < 1e-9 ? 0 : Math.Min(1, _pace * (1 - Momentum) * (_guideCost - _value) / norm);
        foreach (Priced demand in _demands)
        {
            demand.Price = Math.Max(0, demand.Price + (length * demand.Direction));
            demand.Idle = demand.Price > 0 ? 0 : demand.Idle + 1;
        }
    }

    private int Missing(Demand demand)
    {
        int missing = demand.Count;
        for (int i = 0; i < demand.Links.Length; i++)
        {
            missing -= Cheapest[demand.Links[i]] ? demand.Factor(i) : 0;
        }

        return missing;
    }

    /// <summary>
    /// Finds the cheapest subgraph by Kruskal's rule, and with it the bound that the present prices prove.
    /// </summary>
    private void Solve()
    {
        double priceSum = SetCosts();
        _value = priceSum;
        _pieces.Reset();
        _order.Count = _keys.Count = 0;
        Array.ForEach(_forest, link => Cheapest[link] = false);
        foreach (int link in _priced)
        {
            Cheapest[link] = _fixed[link] || _costs[link] < 0;
            if (Cheapest[link])
            {
                _value += _costs[link];
                _pieces.Join(_graph.Sources[link], _graph.Targets[link]);
            }
            else if (_costs[link] < _scale.Costs[link])
            {
                _order.Add(link);
                _keys.Add(_costs[link]);
            }
        }

        _keys.Span.Sort(_order.Span);
        int lowered = 0;
        foreach (int link in _forest)
        {
            for (; lowered < _order.Count && _keys[lowered] <= _scale.Costs[link]; lowered++)
            {
                Connect(_order[lowered], _keys[lowered]);
            }

            Connect(link, _scale.Costs[link]);
        }

        // The allowance is far above the rounding of these sums.
        Bound = Math.Max(Bound, _value - (1e-11 * (priceSum + Math.Abs(_value))));
        _budget.Spend(_graph.NodeCount + _forest.Length + _priced.Length + (10L * _order.Count));
    }

    /// <summary>Returns the sum of price times count.</summary>
    private double SetCosts()
    {
        Array.ForEach(_priced, link => _costs[link] = _scale.Costs[link]);
        var (sum, effort) = (0.0, 0L);
        foreach (Priced priced in _demands)
        {
            Demand demand = priced.Demand;
            sum += priced.Price * demand.Count;
            effort += 2 + (demand.Links.Length / 4);
            for (int i = 0; priced.Price > 0 && i < demand.Links.Length; i++)
            {
                _costs[demand.Links[i]] -= priced.Price * demand.Factor(i);
            }
        }

        _budget.Spend(effort);
        return sum;
    }

    private void Connect(int link, double cost)
    {
        if (_pieces.Join(_graph.Sources[link], _graph.Targets[link]))
        {
            Cheapest[link] = true;
            _value += cost;
        }
    }

    /// <param name="Demand">The demand, on links that are not fixed.</param>
    /// <param name="IsFirst">Whether it is one of those at the start, which are never dropped.</param>
    private sealed record Priced(Demand Demand, bool IsFirst)
    {
        public ulong Hash { get; } = Demand.Hash();

        public double Price { get; set; }

        public double Direction { get; set; }

        /// <summary>For how many steps the price has been 0.</summary>
        public int Idle { get; set; }
    }
}
