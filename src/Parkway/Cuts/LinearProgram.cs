using Parkway.Model;
using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>
/// The cheapest way to meet demands if a link may be had in part. It gives a lower bound, and the <i>share</i> of each
/// link, from which new demands are found.
/// </summary>
/// <remarks>
/// Give each demand a price from 0. A link's <i>reduced cost</i> is its cost less the prices of its demands. A design
/// costs at least the sum of price times count, plus the reduced costs of its links, so at least that sum plus all
/// negative reduced costs. Any prices thus prove a bound, and nothing rests on how <see cref="PriceAscent"/> found
/// them.
/// </remarks>
/// <param name="costs">The scaled costs.</param>
/// <param name="isFixed">Marks the links that every design has.</param>
internal sealed class LinearProgram(double[] costs, bool[] isFixed)
{
    /// <summary>A link whose reduced cost is a larger share of its cost sits out until that changes.</summary>
    private const double Margin = 0.1;

    /// <summary>For how many calls of <see cref="DropIdle"/> a demand may be without a price.</summary>
    private const int MaxIdle = 4;

    /// <summary>What is taken off a sum for its rounding, as a share of the sizes of its terms.</summary>
    private const double Allowance = 1e-13;

    private readonly List<PricedDemand> _demands = [];
    private readonly HashSet<ulong> _known = [];
    private readonly PriceAscent _ascent = new(costs);

    // The links that are in some demand, and those of them that the ascent works on.
    private readonly IndexSet _links = new();
    private readonly IndexSet _active = new();
    private readonly double[] _reduced = [.. costs];
    private long _work;

    /// <summary>The cost so far, in about the unit of a path search's work.</summary>
    public long Work => _work + _ascent.Work;

    /// <summary>The scaled bound that the present prices prove.</summary>
    public double Value { get; private set; }

    /// <summary>How much of each link is had, from 0 to 1.</summary>
    public double[] Shares { get; } = Array.ConvertAll(isFixed, present => present ? 1.0 : 0);

    /// <summary>A design with a link costs at least <see cref="Value"/> plus the link's entry here.</summary>
    public ReadOnlySpan<double> ReducedCosts => _reduced;

    /// <summary>The demands, on links that are not fixed.</summary>
    public IReadOnlyList<PricedDemand> Demands => _demands;

    /// <summary>The links that are in some demand, or once were.</summary>
    public ReadOnlySpan<int> Links => _links.Members;

    /// <summary>Adds a demand, unless it asks nothing new.</summary>
    public void Add(Demand demand)
    {
        _work += 3 * demand.Links.Length;
        if (demand.Given(isFixed) is Demand open && _known.Add(open.Hash()))
        {
            _demands.Add(new(open));
            Array.ForEach(open.Links, link => _links.Add(link));
        }
    }

    /// <summary>Drops the demands that have long been without a price. They can be found again.</summary>
    public void DropIdle()
    {
        foreach (PricedDemand priced in _demands)
        {
            priced.Idle = priced.Price > 0 ? 0 : priced.Idle + 1;
            if (priced.Idle > MaxIdle)
            {
                _known.Remove(priced.Demand.Hash());
            }
        }

        _demands.RemoveAll(priced => priced.Idle > MaxIdle);
    }

    /// <summary>Moves the prices and the shares toward the optimum.</summary>
    public void Improve(int sweeps)
    {
        ChooseActive();
        _ascent.Load(_demands, _active, Shares, _reduced);
        _ascent.Run(sweeps);
        _ascent.CopyShares(_active, Shares);
        foreach (int link in _links.Members)
        {
            _reduced[link] = costs[link];
        }

        Value = Evaluate(_demands, _reduced);
    }

    /// <summary>Returns nodes whose caps the prices prove impossible to meet together, or null.</summary>
    /// <remarks>
    /// Prices grow without end on demands that contradict each other. If they prove a bound above 0 with all links
    /// free, no design exists. The highest are tried alone first, which names fewer nodes.
    /// </remarks>
    public int[]? FindImpossibleCaps()
    {
        double highest = _demands.Select(priced => priced.Price).DefaultIfEmpty().Max();
        foreach (double share in (ReadOnlySpan<double>)[0.3, 0.03, 0])
        {
            List<PricedDemand> dear = _demands.FindAll(priced => priced.Price > share * highest);
            _work += costs.Length / 8;
            if (Evaluate(dear, new double[costs.Length]) > 0)
            {
                return [.. dear.Select(priced => priced.Demand.CappedNode).OfType<int>().Distinct().Order()];
            }
        }

        return null;
    }

    /// <summary>Takes the prices off the costs in <paramref name="reduced"/>, and returns the bound.</summary>
    private double Evaluate(List<PricedDemand> demands, double[] reduced)
    {
        double value = 0;
        double size = 0;
        foreach (PricedDemand priced in demands.Where(priced => priced.Price > 0))
        {
            Demand demand = priced.Demand;
            value += priced.Price * demand.Count;
            size += priced.Price * Math.Abs(demand.Count);
            for (int i = 0; i < demand.Links.Length; i++)
            {
                double part = priced.Price * demand.Factor(i);
                reduced[demand.Links[i]] -= part;
                size += Math.Abs(part);
            }

            _work += demand.Links.Length / 3;
        }

        foreach (int link in _links.Members)
        {
            value += Math.Min(0, reduced[link]);
        }

        _work += _links.Count;
        return value - (Allowance * size);
    }

    private void ChooseActive()
    {
        _active.Clear();
        foreach (int link in _links.Members)
        {
            if (Shares[link] > 0 || _reduced[link] < Margin * PriceAscent.Inertia(costs[link]))
            {
                _active.Add(link);
            }
        }

        foreach (PricedDemand priced in _demands.Where(priced => priced.NeedsLinks))
        {
            ActivateCheapest(priced.Demand);
        }
    }

    private void ActivateCheapest(Demand demand)
    {
        int cheapest = -1;
        foreach (int link in demand.Links)
        {
            if (!_active.Contains(link) && (cheapest < 0 || _reduced[link] < _reduced[cheapest]))
            {
                cheapest = link;
            }
        }

        if (cheapest >= 0)
        {
            _active.Add(cheapest);
        }

        _work += demand.Links.Length / 2;
    }
}
