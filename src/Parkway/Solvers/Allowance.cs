using System.Diagnostics;

namespace Parkway.Solvers;

/// <summary>
/// How long an optimization may go on, and the <i>slices</i> in which its threads work between meetings.
/// </summary>
/// <remarks>
/// With a limit on work, slices are counted, so a run is the same at any speed and thread count. Without one they are
/// timed, so that no thread waits for another.
/// </remarks>
internal sealed class Allowance
{
    /// <summary>About what one core does in a second.</summary>
    private const double WorkPerSecond = 1e8;

    /// <summary>The clock is read only after this much work.</summary>
    private const long WorkPerReading = 20_000;

    private readonly long _started;
    private readonly OptimizeOptions _options;
    private readonly CancellationToken _stop;
    private readonly double _totalWork;
    private readonly double _sliceWork;

    /// <summary>Sets the allowance by the size of the problem.</summary>
    /// <param name="options">The effort and the time limit.</param>
    /// <param name="started">The timestamp from which the time limit counts.</param>
    /// <param name="edges">How many edges the input has.</param>
    /// <param name="links">About how many a design has.</param>
    /// <param name="stop">Ends every slice.</param>
    public Allowance(OptimizeOptions options, long started, int edges, int links, CancellationToken stop)
    {
        _started = started;
        _options = options;
        _stop = stop;

        // Between slices a design is checked against the whole input, which must stay a small part of the time.
        UsualWork = Math.Min(1.5e6 * (links + 1), 3e8) + Math.Min(1e5 * links, 1.5e9) + (70.0 * edges);
        _sliceWork = Math.Min(UsualWork / 20, 2.5e7) + (20.0 * edges);
        _totalWork = UsualWork * options.EffortInForce;
    }

    /// <summary>What each thread does at an effort of 1.</summary>
    public double UsualWork { get; }

    /// <summary>The work that the slices so far stand for, on each thread.</summary>
    public double Spent { get; private set; }

    /// <summary>About how much work is left for each thread. It may be infinite.</summary>
    public double Left
    {
        get
        {
            double seconds = _options.TimeLeft(_started)?.TotalSeconds ?? double.PositiveInfinity;
            return IsCounted ? _totalWork - Spent : seconds * WorkPerSecond;
        }
    }

    /// <summary>Whether the work or the time has a limit.</summary>
    public bool IsLimited => _options.IsLimited;

    public bool IsCounted => double.IsFinite(_totalWork);

    public bool IsOver => Spent >= _totalWork || _stop.IsCancellationRequested;

    /// <summary>
    /// The share that is used of the work or the time, whichever is more, or null if neither is limited.
    /// </summary>
    public double? Share => _options.ShareUsed(Spent / _totalWork, _started);

    private double NextSlice => Math.Min(_sliceWork, _totalWork - Spent);

    /// <summary>Starts one thread's slice, and returns the test of whether it goes on.</summary>
    /// <param name="work">Reads that thread's count of work.</param>
    public Func<bool> StartSlice(Func<long> work)
    {
        if (IsCounted)
        {
            double last = work() + Math.Max(NextSlice, 1);
            return () => work() < last && !_stop.IsCancellationRequested;
        }

        long end = Stopwatch.GetTimestamp() + (long)(NextSlice / WorkPerSecond * Stopwatch.Frequency);
        long nextReading = 0;
        bool isOver = false;
        return () =>
        {
            if (!isOver && work() >= nextReading)
            {
                nextReading = work() + WorkPerReading;
                isOver = Stopwatch.GetTimestamp() >= end || _stop.IsCancellationRequested;
            }

            return !isOver;
        };
    }

    /// <summary>Counts the slice that all threads have just had.</summary>
    public void EndSlice() => Spent += Math.Max(NextSlice, 1);
}
