namespace Parkway.Solvers;

/// <summary>What is known of the lowest stretch that a budget can buy, and which stretch to probe next.</summary>
/// <remarks>
/// Probes halve the range between the highest stretch that failed and the one reached. A design's stretch is one of
/// finitely many, so after two failures the next probe is just below it, which can end the search with a proof. If
/// that one stays undecided, a new round starts from the proved bound.
/// </remarks>
internal sealed class StretchBracket
{
    /// <summary>A stretch counts as the lowest if none is lower by this share.</summary>
    private const double Precision = 1e-6;

    /// <summary>A range that is narrower than this factor is not halved any more.</summary>
    private const double Narrow = 1.002;

    /// <summary>Below this stretch, 1 is probed itself, since halving would never get there.</summary>
    private const double NearOne = 1.05;

    /// <summary>Most budgets buy a low stretch, so the first probe is at most this high.</summary>
    private const double FirstProbe = 4;

    private const double CloseOverrun = 1.03;
    private const int MaxFailures = 2;

    // The stretches that were left undecided in this round, and the highest that was refuted, or 0.
    private readonly List<double> _undecided = [];
    private double _refuted;
    private int _failuresInARow;
    private bool _wasClose;

    /// <summary>The stretch of the best design within the budget.</summary>
    public double Reached { get; private set; } = double.PositiveInfinity;

    /// <summary>No design within the budget has a lower stretch.</summary>
    public double Bound => _refuted == double.MaxValue ? double.PositiveInfinity : Math.Max(1, _refuted);

    public bool IsClosed => Bound >= JustBelow;

    /// <summary>How many rounds have ended without a proof.</summary>
    public int Rounds { get; private set; }

    /// <summary>The stretch at which a refutation closes the bracket.</summary>
    public double JustBelow => Math.Clamp(Reached * (1 - Precision), 1, double.MaxValue);

    public double Next()
    {
        double failed = _undecided.Where(stretch => stretch < JustBelow).Append(_refuted).Max();
        double low = Math.Max(1, failed);
        if (failed == 0 && Reached < NearOne)
        {
            return 1;
        }

        if (_failuresInARow >= MaxFailures || Reached < Narrow * low)
        {
            return JustBelow;
        }

        // After a probe that came close without being refuted, the answer is likely to be near it.
        double share = failed > _refuted && _wasClose ? 0.25 : 0.5;
        double middle = low * Math.Pow(Reached / low, share);
        return Math.Min(Math.Min(middle, FirstProbe * low * low), JustBelow);
    }

    public void Reach(double stretch)
    {
        Reached = stretch;
        _failuresInARow = 0;
    }

    /// <summary>Notes that a probe found no design within the budget.</summary>
    /// <param name="stretch">Its stretch.</param>
    /// <param name="isProved">Whether it proved that there is none.</param>
    /// <param name="overrun">Its best design's cost over the most allowed, which is infinite without one.</param>
    public void Fail(double stretch, bool isProved, double overrun)
    {
        _wasClose = overrun < CloseOverrun;
        _failuresInARow++;
        if (isProved)
        {
            _refuted = Math.Max(_refuted, stretch);
        }
        else if (stretch < JustBelow)
        {
            _undecided.Add(stretch);
        }
        else
        {
            Rounds++;
            _undecided.Clear();
            _failuresInARow = 0;
        }
    }
}
