using Parkway.Model;

namespace Parkway.Solvers.CutOffs;

/// <summary>The edges that stay, and those bought on top. It takes only what fits the budget and the caps.</summary>
internal sealed class Basket
{
    private readonly Purse _purse;
    private readonly HashSet<int> _edges;
    private readonly List<int> _bought = [];
    private readonly int[] _degrees;
    private double _spent;

    public Basket(Purse purse)
    {
        _purse = purse;
        _edges = [.. purse.Limits.Kept];
        _degrees = new int[Graph.NodeCount];
        Array.ForEach(purse.Limits.Kept, CountEnds);
    }

    public IReadOnlyList<int> Bought => _bought;

    /// <summary>All its edges, in input order.</summary>
    public int[] Edges => [.. _edges.Order()];

    private FlatGraph Graph => _purse.Graph;

    public bool Has(int edge) => _edges.Contains(edge);

    public bool Affords(double cost) => _spent + cost <= _purse.Room;

    public bool Fits(int edge)
    {
        var (source, target) = (Graph.Sources[edge], Graph.Targets[edge]);
        return source != target && Affords(Graph.Cost(edge)) && HasRoom(source) && HasRoom(target) && !Has(edge);
    }

    /// <summary>Buys each edge in turn, if it fits.</summary>
    public void Buy(IEnumerable<int> edges)
    {
        foreach (int edge in edges.Where(Fits))
        {
            _edges.Add(edge);
            _bought.Add(edge);
            _spent += Graph.Cost(edge);
            CountEnds(edge);
        }
    }

    private bool HasRoom(int node) => _degrees[node] < _purse.Limits.Cap(node);

    private void CountEnds(int edge)
    {
        _degrees[Graph.Sources[edge]]++;
        _degrees[Graph.Targets[edge]]++;
    }
}
