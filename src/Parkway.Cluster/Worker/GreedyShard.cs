using Parkway.Checking;
using Parkway.Cluster.Wire;
using Parkway.Formats.Networks;
using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Cluster.Worker;

/// <summary>
/// A worker's part of the greedy. It goes through its edges in order, discards those that its copy of
/// the spanner makes safe, and offers the rest. A safe edge stays safe, so a copy that lags is no risk.
/// </summary>
internal sealed class GreedyShard
{
    /// <summary>An offer ends with the batch that brings it to this many edges.</summary>
    public const int Quota = 1 << 14;

    private const int FirstBatch = 64;

    private readonly EdgeList _edges;
    private readonly Terms _terms;
    private readonly Workers _workers;
    private readonly Subgraph _spanner;
    private readonly PerWorker<FaultSearch> _searches;
    private readonly Sieve _sieve;
    private readonly Tiers _tiers;
    private readonly Pending _pending;
    private readonly bool[] _safe = new bool[Quota];
    private int _position;
    private int _nextTier;

    public GreedyShard(EdgeList edges, Brief brief, Workers workers)
    {
        (_edges, _terms, _workers) = (edges, brief.Terms, workers);
        _spanner = new(brief.On(edges), Tolerance.Build);
        _searches = new(workers, () => new(_spanner, workers.Cancellation));
        _sieve = new(_spanner, workers, _searches);
        _pending = new(workers);
        _tiers = new(_spanner.Problem.Graph, workers);
        for (int edge = 0; edge < edges.Count && _terms.From != Rank.First; edge++)
        {
            if (RankOf(edge).Precedes(_terms.From))
            {
                _tiers.Remove(edge);
            }
        }
    }

    /// <summary>Does <see cref="Operation.Offer"/>, within one tier.</summary>
    public PageWriter Offer(PageReader input)
    {
        // The spanner copies what it needs of an edge, so each in turn can borrow the place after ours.
        foreach (RowEdge kept in input.ReadAll<RowEdge>())
        {
            kept.Store(_edges, _edges.Count);
            _spanner.Add(_edges.Count);
        }

        if (_position == _pending.Count && _nextTier < _tiers.Count)
        {
            _pending.Edges.Clear();
            _tiers.List(_nextTier++, _pending.Edges);
            _sieve.Sift(_pending);
            EdgeOrder.Sort(_pending.Edges.Span, _edges.Weights);
            _position = 0;
        }

        Buffer<RowEdge> offer = TakeUnsafe();
        bool tierDone = _position == _pending.Count;
        Rank horizon = !tierDone ? RankOf(_pending.Edges[_position]) : _nextTier < _tiers.Count ? RankOf(_tiers.FirstOf(_nextTier)) : Rank.Last;
        int tier = tierDone ? _nextTier : _nextTier - 1;
        return new PageWriter().WriteAll<RowEdge>(offer.Span).Write(horizon).Write(tier).Write((double)tier / _tiers.Count);
    }

    /// <summary>The coordinator searches every offered edge again, so a search here pays only while most edges prove safe.</summary>
    private Buffer<RowEdge> TakeUnsafe()
    {
        var offer = new Buffer<RowEdge>();
        int start = _position;
        for (int size = FirstBatch; _position < _pending.Count && offer.Count < Quota; size = Math.Min(2 * size, Quota))
        {
            int count = Math.Min(size, _pending.Count - _position);
            Array.Clear(_safe);
            if (2 * offer.Count <= _position - start)
            {
                _workers.For(count, 16, Search);
            }

            for (int i = 0; i < count; i++, _position++)
            {
                if (!_safe[i])
                {
                    offer.Add(RowEdge.At(_edges, _pending.Edges[_position]));
                }
            }
        }

        return offer;
    }

    private void Search(int worker, int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            _safe[i] = _searches[worker].Decide(_pending.Edges[_position + i], _terms.WorkLimit) == Finding.Safe;
        }
    }

    private Rank RankOf(int edge) => new(_edges.Weights[edge], _edges.Rows[edge]);
}
