using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Checking;

/// <summary>
/// Goes through requirements in order, and hands out only those that the bulk filters cannot prove safe.
/// </summary>
/// <remarks>
/// It lists one of the <see cref="Tiers"/> at a time, filters it against the design as it then stands, and sorts the
/// rest, which then <i>wait</i> to be passed. What is safe stays safe as a design grows, so links may be added
/// meanwhile. After a removal, only a scan from the start sees every requirement that has broken.
/// </remarks>
/// <param name="order">An order of the <see cref="Requirements.Pairs"/> of every check that the scan is given.</param>
/// <param name="workers">The threads.</param>
internal sealed class RequirementScan(EdgeOrder order, Workers workers)
{
    private const int MinBatch = 64;
    private const int MaxBatch = 1 << 11;
    private const int MaxVisit = 128;

    private readonly Tiers _tiers = new(order, workers);
    private readonly PendingTier _pending = new(workers);
    private BulkFilter? _filter;
    private Func<int, bool>? _wanted;

    // The pending requirements from the position up to the end are waiting.
    private int _position;
    private int _end;

    public Workers Workers => workers;

    public int TierCount => _tiers.Count;

    /// <summary>The first tier that has not been loaded.</summary>
    public int NextTier { get; private set; }

    public bool HasTiers => NextTier < _tiers.Count;

    /// <summary>How many requirements of the last tier loaded have not been passed.</summary>
    public int Waiting => _end - _position;

    /// <summary>The share that is done, from 0 to 1.</summary>
    public double Share => (NextTier - ((double)Waiting / Math.Max(_end, 1))) / _tiers.Count;

    /// <summary>After the first tier was loaded, the requirement at which the next starts, wanted or not.</summary>
    public int FirstOfNextTier => _tiers.FirstOf(NextTier);

    /// <summary>The number of a waiting requirement, counted from the first.</summary>
    public int this[int offset] => _pending.Numbers[_position + offset];

    /// <summary>Takes a requirement out of this scan and all later ones, unless its tier is loaded already.</summary>
    public void Exclude(int number) => _tiers.Remove(number);

    /// <summary>Loads tiers until some requirement is waiting, and returns false at the end of the scan.</summary>
    public bool Fill(SafetyCheck check)
    {
        while (Waiting == 0 && HasTiers)
        {
            LoadTier(check);
        }

        return Waiting > 0;
    }

    /// <summary>With nothing waiting, loads the next tier. If that is canceled, the tier is still to come.</summary>
    public void LoadTier(SafetyCheck check)
    {
        if (_filter?.Check != check)
        {
            _filter = new(check, workers);
        }

        List(NextTier, _pending.Numbers);
        _filter.DropSafe(_pending);
        order.Sort(_pending.Numbers.Span);
        _position = 0;
        _end = _pending.Count;
        NextTier++;
    }

    /// <summary>Moves past some of the waiting requirements.</summary>
    public void Pass(int count) => _position += count;

    /// <summary>The requirements that were neither passed nor proved safe.</summary>
    public IEnumerable<int> Remaining()
    {
        for (int offset = 0; offset < Waiting; offset++)
        {
            yield return this[offset];
        }

        var numbers = new Buffer<int>();
        for (int tier = NextTier; tier < _tiers.Count; tier++)
        {
            List(tier, numbers);
            for (int i = 0; i < numbers.Count; i++)
            {
                yield return numbers[i];
            }
        }
    }

    /// <summary>Scans from the start, and hands over a few at a time the requirements that stay doubtful.</summary>
    /// <param name="wanted">Whether to look at a requirement.</param>
    /// <param name="currentCheck">The check to use now, or null if the rest cannot matter.</param>
    /// <param name="visit">Takes doubtful requirements.</param>
    /// <param name="budget">Stops the scan when it is spent.</param>
    /// <param name="progress">Receives the share done.</param>
    /// <returns>False if the budget cut the scan short.</returns>
    public bool VisitDoubtful(
        Func<int, bool> wanted,
        Func<SafetyCheck?> currentCheck,
        Action<int[]> visit,
        Budget budget,
        Action<double> progress)
    {
        _wanted = wanted;
        _position = 0;
        _end = 0;
        NextTier = 0;

        int batchSize = MinBatch;
        while ((Waiting > 0 || HasTiers) && currentCheck() is SafetyCheck check)
        {
            if (budget.IsSpent)
            {
                return !Remaining().Any();
            }

            if (Waiting == 0)
            {
                LoadTier(check);
                continue;
            }

            int[] batch = _pending.Numbers.Span.Slice(_position, Math.Min(batchSize, Waiting)).ToArray();
            foreach (int[] some in check.Doubtful(batch, budget).Chunk(MaxVisit))
            {
                if (budget.IsSpent)
                {
                    return false;
                }

                visit(some);
            }

            Pass(batch.Length);
            batchSize = Math.Min(2 * batchSize, MaxBatch);
            progress(Math.Max(budget.Share, Share));
        }

        return true;
    }

    /// <summary>The wanted requirements that one check leaves doubtful, in order.</summary>
    public int[] ListDoubtful(Func<int, bool> wanted, SafetyCheck check, Action<double> progress)
    {
        var doubtful = new Buffer<int>();
        VisitDoubtful(wanted, () => check, some => doubtful.AddRange(some), Budget.Unlimited(), progress);
        return doubtful.Span.ToArray();
    }

    private void List(int tier, Buffer<int> numbers)
    {
        numbers.Clear();
        _tiers.List(tier, numbers);
        if (_wanted is null)
        {
            return;
        }

        int count = 0;
        foreach (int number in numbers.Span)
        {
            if (_wanted(number))
            {
                numbers[count++] = number;
            }
        }

        numbers.Count = count;
    }
}
