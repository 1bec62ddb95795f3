using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Solvers.CutOffs;

/// <summary>Searches for the design within a budget and the caps that cuts off the fewest cases.</summary>
/// <remarks>
/// To <i>fill</i> a design is to buy the edge that saves the most cases for its cost, again and again. A move drops a
/// few links, now and then forces others in, and fills. Forced routes matter where no single link saves anything.
/// Among designs with as many cases, the cheaper one wins, with any surcharges. Nothing is proved of the result.
/// </remarks>
/// <param name="counter">Counts the cases.</param>
/// <param name="purse">The budget, the edges that stay, and the caps.</param>
/// <param name="previous">The design in service, if there is one.</param>
/// <param name="seed">Fixes the random choices.</param>
/// <param name="stop">Ends the search with the best design so far.</param>
internal sealed class CutOffSearch(
    CutOffCounter counter,
    Purse purse,
    PreviousDesign? previous,
    long seed,
    CancellationToken stop)
{
    // The work of the whole search at an effort of 1, and that of one count.
    private const double UsualWork = 1e9;
    private const double CountWork = 1e7;

    // The search ends after so many moves without a gain. The effort scales that, within limits.
    private const int Patience = 1000;
    private const int MinPatience = 200;
    private const int MaxPatience = 100_000;

    /// <summary>After this many moves without a gain, one is taken however bad it is.</summary>
    private const int MovesPerKick = 25;

    private const int MostDropped = 3;

    private readonly FlatGraph _graph = purse.Graph;
    private readonly Draws _draws = new(seed);
    private readonly double[] _gains = new double[purse.Graph.EdgeCount];
    private readonly double _lowestCost = purse.Graph.Costs?.Take(purse.Graph.EdgeCount).DefaultIfEmpty().Min() ?? 1;
    private readonly DijkstraState _routes = new(purse.Graph.NodeCount);
    private double _lastWork;
    private long _routeWork;

    private bool GoesOn => counter.Work + _routeWork < _lastWork && !stop.IsCancellationRequested;

    /// <summary>Returns distinct edges in input order.</summary>
    /// <param name="guide">A design that cuts nothing off, at any cost.</param>
    /// <param name="effort">Scales the work. It may be infinite.</param>
    public int[] Run(int[] guide, double effort)
    {
        _lastWork = UsualWork * effort;
        Trial best = BestStart(guide, effort);
        Trial current = best;
        double patience = Math.Clamp(Patience * effort, MinPatience, MaxPatience);
        bool hasChoice = new Basket(purse).Affords(_lowestCost);
        for (int idle = 1; idle <= patience && hasChoice && GoesOn && !best.IsPerfect; idle++)
        {
            Trial next = Move(current.Basket);
            current = !current.Beats(next) || idle % MovesPerKick == 0 ? next : current;
            if (next.Beats(best))
            {
                best = next;
                idle = 0;
            }
        }

        return best.Basket.Edges;
    }

    private Trial BestStart(int[] guide, double effort)
    {
        var grown = new Basket(purse);
        grown.Buy(Outward(guide));
        Trial best = Judge(grown);

        // A fill from nothing takes a count for each link, and may use a third of the work.
        double work = Math.Min(CountWork, UsualWork * Math.Min(effort, 1) / (3 * (grown.Bought.Count + 1)));
        foreach (int[] first in previous is null ? [[]] : new[] { previous.Edges, [] })
        {
            var basket = new Basket(purse);
            basket.Buy(Outward(first));
            Trial filled = Fill(basket, barred: [], perCost: true, work);
            best = filled.Beats(best) ? filled : best;
        }

        return best;
    }

    /// <summary>Some edges breadth first from their busiest node, with those that join new nodes first.</summary>
    private IEnumerable<int> Outward(int[] edges)
    {
        var edgesAt = new EdgesByNode(_graph, [.. edges.Union(purse.Limits.Kept)]);
        var isSeen = new bool[_graph.NodeCount];
        List<int> forest = [];
        foreach (int root in Enumerable.Range(0, _graph.NodeCount).OrderByDescending(node => edgesAt[node].Length))
        {
            Queue<int> open = new(isSeen[root] ? [] : [root]);
            isSeen[root] = true;
            while (open.TryDequeue(out int node))
            {
                foreach (int edge in edgesAt[node].ToArray().Where(edge => !isSeen[_graph.Opposite(edge, node)]))
                {
                    isSeen[_graph.Opposite(edge, node)] = true;
                    open.Enqueue(_graph.Opposite(edge, node));
                    forest.Add(edge);
                }
            }
        }

        return forest.Concat(edges);
    }

    private Trial Move(Basket from)
    {
        int[] shuffled = [.. from.Bought.OrderBy(_ => _draws.Fraction())];
        int dropped = Math.Min(shuffled.Length, 1 + _draws.Below(1 + _draws.Below(MostDropped)));
        var basket = new Basket(purse);
        if (_draws.Below(3) == 0)
        {
            bool isRoute = counter.Pairs is [_, ..] && _draws.Below(4) > 0;
            basket.Buy(isRoute ? SomeRoute(from) : [_draws.Below(_graph.EdgeCount)]);
            dropped = _draws.Below(dropped + 1);
        }

        basket.Buy(shuffled[dropped..]);
        int[] barred = _draws.Below(2) == 0 ? shuffled[..dropped] : [];
        return Fill(basket, barred, perCost: _draws.Below(3) > 0, CountWork);
    }

    /// <summary>A cheap route for one listed pair, which may have to avoid a risk of the design.</summary>
    private List<int> SomeRoute(Basket design)
    {
        var (source, target) = counter.Pairs![_draws.Below(counter.Pairs.Length)];
        RiskSet failed = SomeFault(design.Edges);
        _routes.Start(source);
        while (_routes.Next(out int node) && node != target)
        {
            ReadOnlySpan<int> edges = node == source || _graph.Relays(node) ? counter.EdgesAt[node] : [];
            _routeWork += 5 * edges.Length;
            foreach (int edge in edges)
            {
                if (_graph.Leaves(edge, node) && !failed.Damages(counter.Problem, edge))
                {
                    double cost = design.Has(edge) ? 0 : _graph.Cost(edge) * (1 + _draws.Fraction());
                    _routes.Reach(_graph.Opposite(edge, node), _routes[node] + cost, node, edge);
                }
            }
        }

        List<int> route = [];
        for (int node = target; node != source && double.IsFinite(_routes[node]); node = _routes.LabelOf(node).Parent)
        {
            route.Add(_routes.LabelOf(node).Via);
        }

        return route;
    }

    private RiskSet SomeFault(int[] edges)
    {
        var failed = new RiskSet();
        if (edges.Length > 0 && _draws.Below(2) == 0)
        {
            ReadOnlySpan<int> risks = counter.Problem.ListRisks(edges[_draws.Below(edges.Length)], new());
            failed.Add(risks.IsEmpty ? [] : risks.Slice(_draws.Below(risks.Length), 1));
        }

        return failed;
    }

    private Trial Fill(Basket basket, int[] barred, bool perCost, double work)
    {
        // The count of the basket as it stands, if that is known exactly.
        CutOffCount? known = null;
        while (basket.Affords(_lowestCost) && GoesOn)
        {
            CutOffCount count = counter.Count(basket.Edges, work, _gains, _draws.Below(int.MaxValue));
            Array.ForEach(barred, edge => _gains[edge] = 0);
            int? next = MostUseful(basket, perCost);
            double saved = next is null ? 0 : _gains[next.Value];
            known = count.IsEstimate ? null : count with { Cases = count.Cases - saved };
            if (next is null)
            {
                break;
            }

            basket.Buy([next.Value]);
        }

        return Judge(basket, known);
    }

    /// <summary>The edge that fits and saves the most. Ties go to the cheaper, then mostly to the shorter.</summary>
    private int? MostUseful(Basket basket, bool perCost)
    {
        int? best = null;
        (double Worth, double Cheapness, double Shortness) most = default;
        for (int edge = 0; edge < _gains.Length; edge++)
        {
            double worth = perCost ? _gains[edge] / _graph.Cost(edge) : _gains[edge];
            if (_gains[edge] > 0 && worth >= most.Worth && basket.Fits(edge))
            {
                var rank = (worth, -Price(edge), -_graph.Weights[edge] * (1 + _draws.Fraction()));
                if (best is null || rank.CompareTo(most) > 0)
                {
                    best = edge;
                    most = rank;
                }
            }
        }

        return best;
    }

    private double Price(int edge) => previous?.Charged(edge) ?? _graph.Cost(edge);

    private Trial Judge(Basket basket, CutOffCount? known = null) =>
        new(basket, known ?? counter.Count(basket.Edges, CountWork), basket.Bought.Order().Sum(Price));

    private sealed record Trial(Basket Basket, CutOffCount Count, double Price)
    {
        public bool IsPerfect => Count is { Cases: <= 0, IsEstimate: false };

        private (double, double, int) Rank => (Count.Cases, Price, Basket.Bought.Count);

        public bool Beats(Trial other) => Rank.CompareTo(other.Rank) < 0;
    }
}
