using Parkway.Model;
using Parkway.Support;

namespace Parkway.Solvers.CutOffs;

/// <summary>The linkage of a graph whose routes run both ways and through any node, so that it has pieces.</summary>
internal sealed class PieceLinkage(FlatGraph graph, (int Source, int Target)[]? pairs) : Linkage
{
    private readonly UnionFind _joined = new(graph.NodeCount);
    private readonly int[] _pieces = new int[graph.NodeCount];
    private readonly int[] _sizes = new int[graph.NodeCount];

    // The number of listed pairs between each two pieces.
    private readonly Dictionary<(int, int), int> _between = [];

    public override long Connect(ReadOnlySpan<int> edges)
    {
        _joined.Reset();
        foreach (int edge in edges)
        {
            _joined.Join(graph.Sources[edge], graph.Targets[edge]);
        }

        _joined.CopyTo(_pieces);
        Work += edges.Length + graph.NodeCount + (pairs?.Length ?? 0);
        if (pairs is not null)
        {
            return pairs.Count(pair => _pieces[pair.Source] == _pieces[pair.Target]);
        }

        long connected = 0;
        Array.Clear(_sizes);
        foreach (int piece in _pieces)
        {
            connected += _sizes[piece];
            _sizes[piece]++;
        }

        return connected;
    }

    public override int[] Group()
    {
        _between.Clear();
        foreach (var (source, target) in pairs ?? [])
        {
            (int, int) pieces = PiecesOf(source, target);
            _between[pieces] = _between.GetValueOrDefault(pieces) + 1;
        }

        Work += 3 * (pairs?.Length ?? 0);
        return _pieces;
    }

    public override long Gain(int edge)
    {
        var (one, other) = PiecesOf(graph.Sources[edge], graph.Targets[edge]);
        return pairs is null ? (long)_sizes[one] * _sizes[other] : _between.GetValueOrDefault((one, other));
    }

    private (int, int) PiecesOf(int source, int target) =>
        (Math.Min(_pieces[source], _pieces[target]), Math.Max(_pieces[source], _pieces[target]));
}
