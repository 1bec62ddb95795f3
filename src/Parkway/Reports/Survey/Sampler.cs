using Parkway.Search;
using Parkway.Support;

namespace Parkway.Reports.Survey;

/// <summary>Visits all sources if a budget allows that, and otherwise the first few.</summary>
/// <remarks>The budget is read between batches, whose sizes are fixed, so threads change nothing.</remarks>
internal static class Sampler
{
    private const int LargestBatch = 64;

    /// <summary>The share of a budget that a sample gets, if all sources would take over twice the whole.</summary>
    private const double SampleShare = 0.25;

    /// <summary>Returns how many were visited. A visit takes its worker and source, and spends the budget.</summary>
    public static int Visit(
        int[] sources, Workers workers, Budget budget, Action<int, int> visit, Action<double> afterBatch)
    {
        int next = 0;
        while (next < sources.Length && !budget.IsSpent && !HasSample())
        {
            int size = Math.Min(Math.Clamp(next / 4 * 2, 2, LargestBatch), sources.Length - next);
            workers.For(size, chunk: 1, (worker, i, _) => visit(worker, sources[next + i]));
            next += size;
            afterBatch(Math.Max(budget.Share, (double)next / sources.Length));
        }

        return next;

        bool HasSample() => budget.Share > Math.Max(SampleShare, 2.0 * next / sources.Length);
    }
}
