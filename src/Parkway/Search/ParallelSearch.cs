using Parkway.Support;

namespace Parkway.Search;

/// <summary>
/// A <see cref="FaultSearch"/> of one design for each thread, and the loops that spread work over them.
/// </summary>
internal sealed class ParallelSearch(Design design, Workers workers)
{
    private const int UsualChunk = 16;

    private readonly PerWorker<FaultSearch> _searches = new(workers, () => new(design, workers.Cancellation));

    /// <summary>A search for the calling thread to use between loops.</summary>
    public FaultSearch Single => _searches[0];

    /// <summary>The <see cref="FaultSearch.Effort"/> of all threads.</summary>
    public long Effort => _searches.Sum(search => search.Effort);

    /// <summary>The <see cref="FaultSearch.Work"/> of all threads.</summary>
    public long Work => _searches.Sum(search => search.Work);

    /// <summary>Handles every item below <paramref name="count"/>. A thread takes a chunk of them at a time.</summary>
    public void For(int count, Action<FaultSearch, int> handle, int chunk = UsualChunk) =>
        workers.For(count, chunk, (worker, start, end) =>
        {
            FaultSearch search = _searches[worker];
            for (int item = start; item < end; item++)
            {
                handle(search, item);
            }
        });

    /// <summary>
    /// Returns the first item that passes a test, or <paramref name="count"/>. All before it were tested.
    /// </summary>
    public int First(int count, Func<FaultSearch, int, bool> test)
    {
        var gate = new Lock();
        int first = count;
        For(count, (search, item) =>
        {
            if (item < Volatile.Read(ref first) && test(search, item))
            {
                lock (gate)
                {
                    first = Math.Min(first, item);
                }
            }
        });
        return first;
    }
}
