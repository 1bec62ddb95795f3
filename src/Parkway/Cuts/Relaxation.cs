using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>
/// A Lagrangian bound on the links that meet demands, include the forced ones, and connect the input.
/// </summary>
/// <remarks>
/// Give each demand a price from 0, and let a link cost 1 less the prices of its demands. A subgraph that
/// meets the demands has at least its cost plus the sum of price times count. The cheapest connecting
/// subgraph is a minimum spanning forest with every link that costs nothing, so any prices prove a
/// bound. Subgradient steps look for good ones.
/// </remarks>
internal sealed class Relaxation
{
    private const int StepsPerRound = 20;

    /// <summary>The share of the last direction that carries on, which damps the zigzag.</summary>
    private const double Momentum = 0.6;

    private readonly FlatGraph _graph;
    private readonly bool[] _forced;
    private readonly int[] _guide;
    private readonly Budget _budget;
    private readonly UnionFind _pieces;
    private readonly double[] _costs;
    private readonly List<Priced> _demands = [];
    private readonly Buffer<int> _order = new();
    private readonly Buffer<double> _keys = new();

    // The forced links and those in a demand. All others cost 1, and the guide's can stand for them.
    private int[] _priced = [];
    private double _best;
    private double _value;
    private double _pace = 0.5;

    /// <summary>The guide's links connect what the input does, and their number is what the steps aim for.</summary>
    public Relaxation(FlatGraph graph, bool[] forced, int[] guide, Budget budget)
    {
        _graph = graph;
        _forced = forced;
        _guide = guide;
        _budget = budget;
        _pieces = new(graph.NodeCount);
        _costs = new double[graph.EdgeCount];
        Cheapest = new bool[graph.EdgeCount];
    }

    /// <summary>The best bound so far. The allowance is far above the rounding of its sum.</summary>
    public int Bound => (int)Math.Ceiling((_best * (1 - 1e-8)) - 1e-6);

    /// <summary>The cheapest subgraph at the present prices.</summary>
    public bool[] Cheapest { get; }

    /// <summary>
    /// Starts from demands of which no link is in more than two, so that a price of a half costs no link more than it
    /// has.
    /// </summary>
    public void Start(List<Demand> demands)
    {
        Add(demands);
        _demands.ForEach(demand => demand.Price = 0.5);
        Solve();
        double halves = _value;
        _demands.ForEach(demand => demand.Price = 0);
        Solve();
        if (halves > _value)
        {
            _demands.ForEach(demand => demand.Price = 0.5);
            Solve();
        }
    }

    /// <summary>Adds demands, and drops those of the earlier cuts that have had no price for a while.</summary>
    public void Add(List<Demand> demands)
    {
        _demands.RemoveAll(demand => demand.Idle > 2 * StepsPerRound && demand.Count == 1);
        HashSet<ulong> known = [.. _demands.Select(demand => demand.Hash)];
        _demands.AddRange(demands.Select(Open).Where(demand => demand.Count > 0 && known.Add(demand.Hash)));
        bool[] priced = [.. _forced];
        _demands.ForEach(demand => Array.ForEach(demand.Links, link => priced[link] = true));
        _priced = EdgeMask.Listed(priced);
        Array.Clear(Cheapest);
        Solve();
    }

    /// <summary>Takes a round of steps. Later ones are shorter, and much shorter if it gains nothing.</summary>
    public void Improve(CancellationToken cancellation)
    {
        double before = _best;
        for (int step = 0; step < StepsPerRound && Bound < _guide.Length; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            Step();
            Solve();
        }

        _pace *= _best > before ? 0.92 : 0.6;
    }

    /// <summary>What is left of a demand besides the forced links.</summary>
    private Priced Open(Demand demand)
    {
        int[] open = Array.FindAll(demand.Links, link => !_forced[link]);
        return new(open, demand.Count - demand.Links.Length + open.Length);
    }

    /// <summary>
    /// Raises the prices of the demands that the cheapest subgraph misses, and lowers those that it exceeds.
    /// </summary>
    private void Step()
    {
        double norm = 0;
        foreach (Priced demand in _demands)
        {
            int missing = demand.Count;
            foreach (int link in demand.Links)
            {
                missing -= Cheapest[link] ? 1 : 0;
            }

            demand.Direction = (Momentum * demand.Direction) + ((1 - Momentum) * missing);
            demand.Direction = demand.Price == 0 ? Math.Max(0, demand.Direction) : demand.Direction;
            norm += demand.Direction * demand.Direction;
        }

        double length = norm < 1e-9 ? 0 : Math.Min(1, _pace * (1 - Momentum) * (_guide.Length - _value) / norm);
        foreach (Priced demand in _demands)
        {
            demand.Price = Math.Max(0, demand.Price + (length * demand.Direction));
            demand.Idle = demand.Price > 0 ? 0 : demand.Idle + 1;
        }
    }

    /// <summary>
    /// Finds the cheapest subgraph by Kruskal's rule, and with it the bound that the present prices prove.
    /// </summary>
    private void Solve()
    {
        _value = SetCosts();
        _pieces.Reset();
        _order.Count = _keys.Count = 0;
        Array.ForEach(_guide, link => Cheapest[link] = false);
        foreach (int link in _priced)
        {
            Cheapest[link] = _forced[link] || _costs[link] < 0;
            if (Cheapest[link])
            {
                _value += _costs[link];
                _pieces.Join(_graph.Sources[link], _graph.Targets[link]);
            }
            else if (_costs[link] < 1)
            {
                _order.Add(link);
                _keys.Add(_costs[link]);
            }
        }

        _keys.Span.Sort(_order.Span);
        for (int i = 0; i < _order.Count; i++)
        {
            Connect(_order[i], _keys[i]);
        }

        Array.ForEach(_guide, link => Connect(link, 1));
        _best = Math.Max(_best, _value);
        _budget.Spend(_graph.NodeCount + _guide.Length + _priced.Length + (10L * _order.Count));
    }

    /// <summary>Returns the sum of price times count.</summary>
    private double SetCosts()
    {
        Array.ForEach(_priced, link => _costs[link] = 1);
        var (sum, effort) = (0.0, 0L);
        foreach (Priced demand in _demands)
        {
            sum += demand.Price * demand.Count;
            effort += 2 + (demand.Links.Length / 4);
            foreach (int link in demand.Price > 0 ? demand.Links : [])
            {
                _costs[link] -= demand.Price;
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

    private sealed record Priced(int[] Links, int Count)
    {
        /// <summary>Tells repeats. A clash would only lose a demand.</summary>
        public ulong Hash { get; } = Links.Aggregate((ulong)Count, (hash, link) => hash + Hashing.Mix(0, link));

        public double Price { get; set; }

        public double Direction { get; set; }

        /// <summary>For how many steps the price has been 0.</summary>
        public int Idle { get; set; }
    }
}
