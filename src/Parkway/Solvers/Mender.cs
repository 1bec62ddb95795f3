using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Solvers;

/// <summary>
/// Finds the cheapest links that give a broken pair a route within its limit, and among those the ones that make the
/// shortest route.
/// </summary>
/// <remarks>
/// It takes ways back from the target in the order of their price, in which the design's own links are free. A way goes
/// on only if it is shorter than every cheaper one to its node, and if the intact input can finish it within the limit.
/// One object serves one thread.
/// </remarks>
/// <param name="design">The design.</param>
/// <param name="problem">Its problem.</param>
internal sealed class Mender(Design design, PairProblem problem)
{
    private const int NoWay = -1;
    private const int WayWork = 30;

    private readonly Design _input = problem.Yardstick.Input;

    // For each node, the length of the shortest way that has been taken from the queue, and the last one put in.
    private readonly double[] _taken = [.. Enumerable.Repeat(double.PositiveInfinity, design.NodeCount)];
    private readonly int[] _latest = [.. Enumerable.Repeat(NoWay, design.NodeCount)];

    private readonly Buffer<Way> _ways = new();
    private readonly PriorityQueue<int, (double Price, double Length)> _queue = new();
    private readonly RiskSet _failed = new();
    private Requirement _requirement;
    private double _ceiling;

    /// <summary>The cost so far, in the unit of <see cref="PathSearch.Work"/>.</summary>
    public long Work { get; private set; }

    /// <summary>Returns the links to add. There are none if no route is within the ceiling.</summary>
    /// <param name="broken">A requirement that is pinned to the faults.</param>
    /// <param name="faults">The faults that break it.</param>
    /// <param name="priceOf">Gives the price of a new link, which is infinite if it may not be added.</param>
    /// <param name="ceiling">The most that the links may cost.</param>
    public int[] Find(
        in Requirement broken,
        ReadOnlySpan<int> faults,
        Func<int, double> priceOf,
        double ceiling = double.MaxValue)
    {
        Start(broken.Forward().Reversed(), faults);

        // The input's best route is within the limit, so nothing dearer need be tried.
        double ofBestRoute = broken.Route!.Where(edge => !design.Contains(edge)).Sum(priceOf);
        _ceiling = Math.Min(ceiling, ofBestRoute * Tolerance.Verify);
        while (_queue.TryDequeue(out int number, out _))
        {
            Way way = _ways[number];
            if (way.Node == _requirement.Target)
            {
                return NewLinks(number);
            }

            if (way.Length < _taken[way.Node])
            {
                _taken[way.Node] = way.Length;
                Extend(number, priceOf);
            }
        }

        return [];
    }

    private void Start(in Requirement requirement, ReadOnlySpan<int> faults)
    {
        foreach (Way way in _ways.Span)
        {
            _taken[way.Node] = double.PositiveInfinity;
            _latest[way.Node] = NoWay;
        }

        _ways.Clear();
        _queue.Clear();
        _failed.Reset(faults);
        _requirement = requirement;
        Enqueue(new(requirement.Source, Length: 0, Price: 0, NoWay, FlatGraph.NoEdge));
    }

    private void Extend(int from, Func<int, double> priceOf)
    {
        Way way = _ways[from];
        SourceBounds rest = problem.List.Bounds[_requirement.Target];
        foreach (ref readonly Arc arc in _input.Arcs(way.Node, backward: true))
        {
            double length = way.Length + arc.Weight;
            if (length > _requirement.Limit)
            {
                break;
            }

            Work++;
            bool leadsOn = _input.Relays(arc.To) || arc.To == _requirement.Target;
            if (length + rest[arc.To] > _requirement.Limit || length >= _taken[arc.To] || !leadsOn)
            {
                continue;
            }

            Work += 4;
            double price = way.Price + (design.Contains(arc.Edge) ? 0 : priceOf(arc.Edge));
            bool isOfUse = price <= _ceiling && !IsBeaten(arc.To, length, price);
            if (isOfUse && !_input.RiskCodes.IsDown(arc.RiskCode, _failed))
            {
                Enqueue(new(arc.To, length, price, from, arc.Edge));
                _ceiling = arc.To == _requirement.Target ? price : _ceiling;
            }
        }
    }

    private bool IsBeaten(int node, double length, double price) =>
        _latest[node] != NoWay && _ways[_latest[node]].Length <= length && _ways[_latest[node]].Price <= price;

    private void Enqueue(Way way)
    {
        _latest[way.Node] = _ways.Count;
        _queue.Enqueue(_ways.Count, (way.Price, way.Length));
        _ways.Add(way);
        Work += WayWork;
    }

    private int[] NewLinks(int last)
    {
        List<int> links = [];
        for (int way = last; _ways[way].Previous != NoWay; way = _ways[way].Previous)
        {
            links.Add(_ways[way].Edge);
        }

        return [.. links.Where(link => !design.Contains(link))];
    }

    /// <summary>A way from the target back to a node: the way that it extends, and the edge that it adds.</summary>
    private readonly record struct Way(int Node, double Length, double Price, int Previous, int Edge);
}
