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
    private readonly JobSettings _settings;
    private readonly SafetyCheck _check;
    private readonly RequirementScan _scan;
    private readonly bool[] _safe = new bool[Quota];

    public GreedyShard(EdgeList edges, ProblemHeader header, Workers workers)
    {
        _edges = edges;
        _settings = header.Settings;
        Problem problem = header.On(edges);
        _check = new(new Design(problem), Tolerance.Build, workers);
        _scan = new(EdgeOrder.ByLength(problem.Graph), workers);
        for (int edge = 0; edge < edges.Count && _settings.From != Rank.First; edge++)
        {
            if (RankOf(edge).Precedes(_settings.From))
            {
                _scan.Exclude(edge);
            }
        }
    }

    /// <summary>Does <see cref="Operation.Offer"/>, within one tier.</summary>
    public PageWriter Offer(PageReader input)
    {
        // Most of the spanner's edges are other partitions', so all get numbers after those of our own.
        Design spanner = _check.Design;
        foreach (RowEdge kept in input.ReadAll<RowEdge>())
        {
            int number = checked(_edges.Count + spanner.Count);
            spanner.Add(new Link(number, kept.Source, kept.Target, kept.Weight, kept.Colors));
        }

        if (_scan.Waiting == 0 && _scan.HasTiers)
        {
            _scan.LoadTier(_check);
        }

        Buffer<RowEdge> offer = TakeUnsafe();
        int tier = _scan.Waiting == 0 ? _scan.NextTier : _scan.NextTier - 1;
        double share = (double)tier / _scan.TierCount;
        return new PageWriter().WriteAll<RowEdge>(offer.Span).Write(Horizon()).Write(tier).Write(share);
    }

    /// <summary>The first edge that has not been looked at.</summary>
    private Rank Horizon()
    {
        if (_scan.Waiting > 0)
        {
            return RankOf(_scan[0]);
        }

        return _scan.HasTiers ? RankOf(_scan.FirstOfNextTier) : Rank.Last;
    }

    /// <summary>
    /// The coordinator searches every offered edge again, so a search here pays only while most edges prove safe.
    /// </summary>
    private Buffer<RowEdge> TakeUnsafe()
    {
        var offer = new Buffer<RowEdge>();
        int passed = 0;
        for (int size = FirstBatch; _scan.Waiting > 0 && offer.Count < Quota; size = Math.Min(2 * size, Quota))
        {
            int count = Math.Min(size, _scan.Waiting);
            Array.Clear(_safe);
            if (2 * offer.Count <= passed)
            {
                _check.Searches.For(count, Decide);
            }

            for (int i = 0; i < count; i++)
            {
                if (!_safe[i])
                {
                    offer.Add(RowEdge.At(_edges, _scan[i]));
                }
            }

            _scan.Pass(count);
            passed += count;
        }

        return offer;
    }

    private void Decide(FaultSearch search, int offset) =>
        _safe[offset] = search.Decide(_check.Requirements[_scan[offset]], _settings.WorkLimit) == Finding.Safe;

    private Rank RankOf(int edge) => new(_edges.Weights[edge], _edges.Rows[edge]);
}
