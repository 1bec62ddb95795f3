using Parkway.Checking;
using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Solvers;

/// <summary>
/// The fault-tolerant greedy: takes edges in <see cref="EdgeOrder"/>, and keeps one exactly when
/// some faults break it in the spanner so far.
/// </summary>
/// <remarks>
/// An edge that is safe stays safe as H grows. So a <see cref="Sieve"/> may discard from a whole
/// tier, and threads may decide a batch, against an H that lacks the latest edges. Only what they
/// find broken is looked at again, in order, and mostly the same faults still break it.
/// </remarks>
internal sealed class GreedyBuilder
{
    private const int MinBatch = 32;
    private const int MaxBatch = 1 << 13;

    private readonly Subgraph _spanner;
    private readonly Workers _workers;
    private readonly long _workLimit;
    private readonly PerWorker<FaultSearch> _searches;
    private readonly Finding[] _findings = new Finding[MaxBatch];
    private readonly int[]?[] _faults = new int[MaxBatch][];
    private int _batchSize = MinBatch;

    // Undecided are the sifted edges from the position up to the end, and all from the next tier on.
    private readonly Tiers _tiers;
    private readonly Pending _pending;
    private int _position;
    private int _end;
    private int _nextTier;

    public GreedyBuilder(Problem problem, Workers workers, long workLimit)
    {
        _spanner = new(problem, Tolerance.Build);
        _tiers = new(problem.Graph, workers);
        _workers = workers;
        _workLimit = workLimit;
        _searches = new(workers, () => new(_spanner, workers.Cancellation));
        _pending = new(workers);
    }

    /// <summary>The edges kept so far.</summary>
    public ReadOnlySpan<int> Kept => _spanner.Edges;

    /// <summary>How many were kept only because their search ran out of work.</summary>
    public int KeptAtWorkLimit { get; private set; }

    /// <summary>Before <see cref="Run"/>, puts distinct edges into H whether it needs them or not. It reorders them.</summary>
    public void Keep(Span<int> edges)
    {
        EdgeOrder.Sort(edges, _spanner.Problem.Graph.Weights);
        foreach (int edge in edges)
        {
            _spanner.Add(edge);
            _tiers.Remove(edge);
        }
    }

    /// <summary>Decides every edge. If it is canceled, <see cref="Kept"/> and <see cref="Undecided"/> still hold.</summary>
    public void Run(Action<double> progress)
    {
        var sieve = new Sieve(_spanner, _workers, _searches);
        while (_nextTier < _tiers.Count)
        {
            Buffer<int> edges = _pending.Edges;
            edges.Clear();
            _tiers.List(_nextTier, edges);
            sieve.Sift(_pending);
            EdgeOrder.Sort(edges.Span, _spanner.Problem.Graph.Weights);
            _nextTier++;
            (_position, _end) = (0, edges.Count);
            while (_position < _end)
            {
                DecideBatch(Math.Min(_batchSize, _end - _position));
                progress((_nextTier - 1 + ((double)_position / _end)) / _tiers.Count);
            }

            _position = _end = 0;
        }
    }

    /// <summary>Marks the edges that are neither kept nor known to be safe.</summary>
    public bool[] Undecided()
    {
        var undecided = new bool[_spanner.Problem.Graph.EdgeCount];
        Mark(_pending.Edges.Span[_position.._end]);
        var edges = new Buffer<int>();
        for (int tier = _nextTier; tier < _tiers.Count; tier++)
        {
            edges.Clear();
            _tiers.List(tier, edges);
            Mark(edges.Span);
        }

        return undecided;

        void Mark(ReadOnlySpan<int> listed)
        {
            foreach (int edge in listed)
            {
                undecided[edge] = true;
            }
        }
    }

    private void DecideBatch(int count)
    {
        int first = _position;
        _workers.For(count, Math.Max(2, count / 64), (worker, start, end) =>
        {
            FaultSearch search = _searches[worker];
            for (int i = start; i < end; i++)
            {
                _findings[i] = search.Decide(_pending.Edges[first + i], _workLimit);
                _faults[i] = _findings[i] == Finding.Broken ? search.Faults.ToArray() : null;
            }
        });

        int before = Kept.Length;
        for (int i = 0; i < count; i++, _position++)
        {
            int edge = _pending.Edges[_position];
            Finding finding = _findings[i];
            if (finding == Finding.Broken && Kept.Length > before && !_searches[0].Breaks(edge, _faults[i]))
            {
                finding = _searches[0].Decide(edge, _workLimit);
            }

            if (finding != Finding.Safe)
            {
                _spanner.Add(edge);
                KeptAtWorkLimit += finding == Finding.Undecided ? 1 : 0;
            }
        }

        // Aim for batches that grow H by under 1%, so that few findings go stale.
        long wanted = (long)count * Math.Max(8, before / 128) / (Kept.Length - before + 1);
        _batchSize = (int)Math.Clamp(wanted, MinBatch, Math.Min(2 * _batchSize, MaxBatch));
    }
}
