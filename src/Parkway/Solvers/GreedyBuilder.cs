using Parkway.Checking;
using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Solvers;

/// <summary>
/// The fault-tolerant greedy: takes edges in an <see cref="EdgeOrder"/>, and keeps one exactly when
/// some faults break it in the design so far. In a <see cref="PairProblem"/> it takes the pairs, nearest first, and has
/// a <see cref="Mender"/> add links until no faults break the pair.
/// </summary>
/// <remarks>
/// An edge that is safe stays safe as H grows. So the <see cref="RequirementScan"/> may discard from a whole
/// tier, and threads may decide a batch, against an H that lacks the latest edges. Only what they
/// find broken is looked at again, in order, and mostly the same faults still break it.
/// </remarks>
internal sealed class GreedyBuilder
{
    private const int MinBatch = 32;
    private const int MaxBatch = 1 << 13;

    /// <summary>A pair has no edge of its own to keep when unsure, so it may take this many work limits.</summary>
    private const int PairPatience = 100;

    private readonly Design _design;
    private readonly SafetyCheck _check;
    private readonly RequirementScan _scan;
    private readonly long _workLimit;
    private readonly Finding[] _findings = new Finding[MaxBatch];
    private readonly int[]?[] _faults = new int[MaxBatch][];
    private readonly Mender? _mender;
    private int _batchSize = MinBatch;
    private bool _hasUndecidedPair;

    /// <summary>Prepares a run.</summary>
    /// <param name="problem">The graph and the guarantee.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="workLimit">The most steps for one edge.</param>
    /// <param name="existing">Distinct edges in input order that are in H whether it needs them or not.</param>
    /// <param name="order">The order of the edges; by default, lightest first. Pairs keep their own.</param>
    public GreedyBuilder(
        Problem problem,
        Workers workers,
        long workLimit,
        int[]? existing = null,
        EdgeOrder? order = null)
    {
        _design = existing is null or [] ? new(problem) : new(problem, existing);
        _check = new(_design, Tolerance.Build, workers);
        if (problem is PairProblem pairs)
        {
            _scan = new(problem.RequirementOrder, workers);
            _mender = new(_design, pairs);
            _workLimit = Budget.Steps(workLimit, PairPatience);
            return;
        }

        _scan = new(order ?? problem.RequirementOrder, workers);
        _workLimit = workLimit;
        foreach (int edge in existing ?? [])
        {
            _scan.Exclude(edge);
        }
    }

    /// <summary>Edges at a node that is full are passed over. With caps, the result is thus not always valid.</summary>
    public int[]? Caps { get; init; }

    /// <summary>Whether a pair gets the cheapest links that mend it, and not the fewest.</summary>
    public bool MendsByCost { get; init; }

    /// <summary>Receives the number of each requirement that links are added for, if it is set.</summary>
    public List<int>? Unmet { get; init; }

    /// <summary>How many edges were kept only because their search ran out of work.</summary>
    public int KeptAtWorkLimit { get; private set; }

    /// <summary>
    /// Decides every edge. If it is canceled, <see cref="Kept"/> and <see cref="Undecided"/> still hold.
    /// </summary>
    /// <param name="progress">Receives the share done.</param>
    /// <param name="mostLinks">The run gives up once it has kept more.</param>
    /// <returns>False if it gave up.</returns>
    public bool Run(Action<double> progress, long mostLinks = long.MaxValue)
    {
        while (_scan.Fill(_check))
        {
            if (_design.Count > mostLinks)
            {
                return false;
            }

            DecideBatch(Math.Min(_batchSize, _scan.Waiting));
            progress(_scan.Share);
        }

        if (_hasUndecidedPair)
        {
            CompleteByEdges();
        }

        return true;
    }

    /// <summary>The edges kept so far, in input order.</summary>
    public int[] Kept() => _design.ListEdges();

    /// <summary>Marks the edges that are neither kept nor known to be safe.</summary>
    public bool[] Undecided()
    {
        var undecided = new bool[_design.Problem.Graph.EdgeCount];
        foreach (int edge in _scan.Remaining())
        {
            undecided[edge] = true;
        }

        return undecided;
    }

    private void DecideBatch(int count)
    {
        _check.Searches.For(count, DecideAhead, chunk: Math.Max(2, count / 64));

        int before = _design.Count;
        FaultSearch search = _check.Searches.Single;
        for (int i = 0; i < count; i++)
        {
            Finding finding = Fits(_scan[0]) ? _findings[i] : Finding.Safe;
            bool mayBeStale = finding == Finding.Broken && _design.Count > before;
            if (mayBeStale && !search.Breaks(_check.Requirements[_scan[0]], _faults[i]))
            {
                finding = search.Decide(_check.Requirements[_scan[0]], _workLimit);
            }

            if (finding != Finding.Safe)
            {
                Meet(_scan[0], finding, search);
            }

            _scan.Pass(1);
        }

        // Aim for batches that grow H by under 1%, so that few findings go stale.
        long wanted = (long)count * Math.Max(8, before / 128) / (_design.Count - before + 1);
        _batchSize = (int)Math.Clamp(wanted, MinBatch, Math.Min(2 * _batchSize, MaxBatch));
    }

    private void Meet(int number, Finding finding, FaultSearch search)
    {
        Unmet?.Add(number);
        if (_mender is null)
        {
            _design.Add(number);
            KeptAtWorkLimit += finding == Finding.Undecided ? 1 : 0;
            return;
        }

        int[] links;
        do
        {
            finding = search.Decide(_check.Requirements[number], _workLimit);
            links = finding == Finding.Broken ? _mender.Find(search.Broken, search.Faults, PriceOf) : [];
            Array.ForEach(links, _design.Add);
        }
        while (links.Length > 0);

        // Under caps a pair may stay broken.
        _hasUndecidedPair |= finding != Finding.Safe && Caps is null;
    }

    /// <summary>Settles every pair at once, at the price of more links.</summary>
    private void CompleteByEdges()
    {
        Problem stricter = ((PairProblem)_design.Problem).Stricter;
        var byEdges = new GreedyBuilder(stricter, _scan.Workers, _workLimit / PairPatience, Kept());
        byEdges.Run(_ => { });
        int[] added = Array.FindAll(byEdges.Kept(), edge => !_design.Contains(edge));
        Array.ForEach(added, _design.Add);
        KeptAtWorkLimit += added.Length;
    }

    /// <summary>False for an edge at a full node. A pair may be mended elsewhere.</summary>
    private bool Fits(int number) => Caps is null || _mender is not null || _design.HasRoomFor(number, Caps);

    private double PriceOf(int edge)
    {
        double price = MendsByCost ? _design.Problem.Graph.Cost(edge) : 1;
        return _design.HasRoomFor(edge, Caps) ? price : double.PositiveInfinity;
    }

    private void DecideAhead(FaultSearch search, int offset)
    {
        int edge = _scan[offset];
        _findings[offset] = Fits(edge) ? search.Decide(_check.Requirements[edge], _workLimit) : Finding.Safe;
        _faults[offset] = _findings[offset] == Finding.Broken ? search.Faults.ToArray() : null;
    }
}
