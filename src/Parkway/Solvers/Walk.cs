using System.Runtime.InteropServices;
using Parkway.Model;
using Parkway.Support;

namespace Parkway.Solvers;

/// <summary>The links that a <see cref="LocalSearch"/> has at the moment, and the moves that change them.</summary>
/// <remarks>
/// Moves follow the weights of a <see cref="HittingSet"/> per unit of cost, and ties go to the link that has waited
/// longest. No move drops a link that must stay or leaves a node over its cap.
/// </remarks>
internal sealed class Walk
{
    private const int None = -1;

    /// <summary>A link that left is not taken back for this many steps.</summary>
    private const int Tabu = 3;

    /// <summary>Costs are rounded to whole parts of the usual total, so that sums are exact and none is 0.</summary>
    private const double Parts = 1L << 40;

    /// <summary>What a step of youth adds to a link's weight. It is so little that it only breaks ties.</summary>
    private const double YouthWeight = 1e-10;

    private readonly FlatGraph _graph;
    private readonly DesignLimits _limits;
    private readonly int _exponent;
    private readonly HittingSet _set = new();
    private readonly Dictionary<int, int> _numbers = [];
    private readonly Buffer<Link> _links = new();
    private readonly List<int>?[] _chosenAt;
    private readonly DropQueue _droppable;
    private readonly IndexSet _sinceMark = new();
    private readonly IndexSet _unreported = new();

    // How many more links the present focus may take in.
    private int _room;
    private long _work;

    /// <summary>Starts without links.</summary>
    /// <param name="graph">The input.</param>
    /// <param name="limits">The edges that stay, which fit the caps, and the caps.</param>
    /// <param name="usualTotal">About what the other links of a design cost, above 0.</param>
    public Walk(FlatGraph graph, DesignLimits limits, double usualTotal)
    {
        _graph = graph;
        _limits = limits;
        _exponent = Math.ILogB(usualTotal);
        _chosenAt = new List<int>?[graph.NodeCount];
        _droppable = new(Loss);
    }

    /// <summary>The cost of the chosen links that need not stay, as a whole number in a unit of its own.</summary>
    public double Cost { get; private set; }

    public long Steps { get; private set; } = Tabu;

    /// <summary>The cost so far, in about the unit of a path search's work.</summary>
    public long Work => _work + _droppable.Work + (_set.Work / 2);

    public bool HitsEveryCut => _set.Unhit.IsEmpty;

    /// <summary>The chosen edges, in input order.</summary>
    public int[] Edges => [.. _numbers.Where(link => _set.IsChosen(link.Value)).Select(link => link.Key).Order()];

    /// <summary>Makes an edge available to moves.</summary>
    public void Offer(int edge)
    {
        bool stays = _limits.Keeps(edge);
        double cost = Math.Clamp(Math.Round(Math.ScaleB(_graph.Cost(edge), -_exponent) * Parts), 1, 8 * Parts);
        _numbers.Add(edge, _links.Count);
        _links.Add(new() { Edge = edge, Stays = stays, Cost = stays ? 0 : cost, PerCost = 1 / cost });
        _set.AddLink();
    }

    /// <summary>Chooses the first edges, which were offered, and then drops some where they exceed a cap.</summary>
    public void Start(int[] edges)
    {
        Array.ForEach(edges, edge => Toggle(_numbers[edge]));
        for (int node = 0; node < _graph.NodeCount; node++)
        {
            TrimToCap(node, spared: None);
        }
    }

    /// <summary>Adds a cut of edges that were offered and are not chosen.</summary>
    public void AddCut(int[] edges) => _set.AddCut(Array.ConvertAll(edges, edge => _numbers[edge]));

    /// <summary>Hits a random unhit cut, if any, drops links until the cost is below a ceiling, and reweighs.</summary>
    public void Step(double ceiling, Draws draws)
    {
        Steps++;
        _work += 20;
        int added = HitsEveryCut ? None : MostUseful(_set.Links(_set.Unhit[draws.Below(_set.Unhit.Length)]));
        if (added != None)
        {
            Choose(added);
        }

        while (Cost >= ceiling && _droppable.Take() is int link)
        {
            Toggle(link);
        }

        // The new link joins the queue only now, or it would be the first to go.
        if (added != None && _set.IsChosen(added))
        {
            _droppable.Add(added);
        }

        _set.WeighUnhit();
    }

    /// <summary>
    /// Lets later steps drop for their cost only the links that they add, and so many others: a few around a node,
    /// and then those that added links relieve.
    /// </summary>
    /// <param name="center">The node.</param>
    /// <param name="size">How many other links.</param>
    /// <param name="nodes">Receives the nodes of the first few.</param>
    public void Focus(int center, int size, IndexSet nodes)
    {
        int first = size / 5;
        _room = first;
        _droppable.Clear();
        nodes.Clear();
        nodes.Add(center);
        for (int next = 0; next < nodes.Count && _room > 0; next++)
        {
            int node = nodes.Members[next];
            foreach (int link in ChosenAt(node))
            {
                nodes.Add(_graph.Opposite(_links[link].Edge, node));
                BringIntoFocus(link);
            }
        }

        _room += size - first;
        _work += 20 + (10 * nodes.Count);
    }

    /// <summary>Remembers the chosen links for <see cref="Return"/>.</summary>
    public void Mark() => _sinceMark.Clear();

    public void Return()
    {
        while (_sinceMark.Count > 0)
        {
            Toggle(_sinceMark.Members[^1]);
        }
    }

    /// <summary>The edges that have come or gone since the last call.</summary>
    public int[] TakeChanges()
    {
        int[] edges = Array.ConvertAll(_unreported.Members.ToArray(), link => _links[link].Edge);
        _unreported.Clear();
        _work += 1 + (30 * edges.Length);
        return edges;
    }

    private ReadOnlySpan<int> ChosenAt(int node) => CollectionsMarshal.AsSpan(_chosenAt[node]);

    /// <summary>What it loses to drop a link, for its cost.</summary>
    private double Loss(int link) => (_set.Score(link) + (YouthWeight * _links[link].LastMove)) * _links[link].PerCost;

    private void Choose(int link)
    {
        Toggle(link);
        foreach (int relieved in _set.Relieved)
        {
            BringIntoFocus(relieved);
        }

        TrimToCap(_graph.Sources[_links[link].Edge], link);
        TrimToCap(_graph.Targets[_links[link].Edge], link);
    }

    private void BringIntoFocus(int link)
    {
        if (_room == 0 || _links[link].Stays)
        {
            _droppable.Update(link);
        }
        else if (_droppable.Add(link))
        {
            _room--;
        }
    }

    private void TrimToCap(int node, int spared)
    {
        while (ChosenAt(node).Length > _limits.Cap(node))
        {
            Toggle(LeastUsefulAt(node, spared) ?? spared);
        }
    }

    /// <summary>The link that gains the most for its cost, after what its ends must drop to make room.</summary>
    private int MostUseful(int[] links)
    {
        int best = None;
        double most = double.NegativeInfinity;
        foreach (int link in links)
        {
            ref Link each = ref _links[link];
            double gain = Steps - each.LastMove <= Tabu ? double.MinValue : _set.Score(link) * each.PerCost;
            if (gain >= most && _limits.Caps is not null)
            {
                gain -= (LossOfRoom(_graph.Sources[each.Edge]) + LossOfRoom(_graph.Targets[each.Edge])) * each.PerCost;
            }

            if (gain > most || (gain == most && best != None && each.LastMove < _links[best].LastMove))
            {
                most = gain;
                best = link;
            }
        }

        _work += links.Length;
        return best;
    }

    /// <summary>The weight that goes unhit if a node makes room for a link. It is infinite if it cannot.</summary>
    private double LossOfRoom(int node)
    {
        if (ChosenAt(node).Length < _limits.Cap(node))
        {
            return 0;
        }

        return LeastUsefulAt(node, None) is int link ? _set.Score(link) : double.PositiveInfinity;
    }

    /// <summary>The node's link that loses the least, or null if only the spared one may go.</summary>
    private int? LeastUsefulAt(int node, int spared)
    {
        int? best = null;
        double least = double.PositiveInfinity;
        foreach (int link in ChosenAt(node))
        {
            if (link != spared && !_links[link].Stays && Loss(link) < least)
            {
                least = Loss(link);
                best = link;
            }
        }

        _work += 2 + ChosenAt(node).Length;
        return best;
    }

    private void Toggle(int link)
    {
        ref Link moved = ref _links[link];
        List<int> atSource = _chosenAt[_graph.Sources[moved.Edge]] ??= [];
        List<int> atTarget = _chosenAt[_graph.Targets[moved.Edge]] ??= [];
        if (_set.IsChosen(link))
        {
            _set.Drop(link);
            _droppable.Remove(link);
            Cost -= moved.Cost;
            atSource.Remove(link);
            atTarget.Remove(link);
        }
        else
        {
            _set.Choose(link);
            Cost += moved.Cost;
            atSource.Add(link);
            atTarget.Add(link);
        }

        moved.LastMove = Steps;
        _sinceMark.Toggle(link);
        _unreported.Toggle(link);
        _work += 20;
    }

    private struct Link
    {
        public int Edge;
        public bool Stays;
        public double Cost;
        public double PerCost;

        /// <summary>The step at which it last came or went.</summary>
        public long LastMove;
    }
}
