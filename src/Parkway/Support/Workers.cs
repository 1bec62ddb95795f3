using System.Runtime.ExceptionServices;

namespace Parkway.Support;

/// <summary>
/// Spreads loops over threads. Chunks are cut the same way at every thread count, and callers
/// write results by index, which keeps every result independent of the number of threads.
/// </summary>
internal sealed class Workers(int threads, CancellationToken cancellation)
{
    /// <summary>Handles the items from <paramref name="start"/> up to <paramref name="end"/>.</summary>
    /// <param name="worker">Below <see cref="Count"/>; no two concurrent calls share a value.</param>
    /// <param name="start">The first item.</param>
    /// <param name="end">One past the last item.</param>
    public delegate void Body(int worker, int start, int end);

    public int Count { get; } = threads == 0 ? Environment.ProcessorCount : Math.Min(threads, 1024);

    public CancellationToken Cancellation => cancellation;

    /// <summary>Runs <paramref name="body"/> on every chunk of <paramref name="count"/> items.</summary>
    public void For(int count, int chunk, Body body)
    {
        int chunks = (int)(((long)count + chunk - 1) / chunk);
        int taken = -1;
        Run(Math.Min(Count, chunks), worker =>
        {
            try
            {
                for (int next; (next = Interlocked.Increment(ref taken)) < chunks;)
                {
                    cancellation.ThrowIfCancellationRequested();
                    body(worker, next * chunk, (int)Math.Min((long)(next + 1) * chunk, count));
                }
            }
            finally
            {
                // After a failure, the other workers stop at their next chunk.
                Volatile.Write(ref taken, chunks);
            }
        });
    }

    /// <summary>Calls <paramref name="body"/> once per worker, and rethrows a failure unwrapped.</summary>
    public static void Run(int workers, Action<int> body)
    {
        if (workers <= 1)
        {
            body(0);
        }
        else
        {
            RunInParallel(workers, body);
        }
    }

    /// <summary>Starts a long job on a thread of its own, so that it takes none from the loops.</summary>
    public static Task StartThread(Action job) =>
        Task.Factory.StartNew(job, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static void RunInParallel(int workers, Action<int> body)
    {
        try
        {
            Parallel.For(0, workers, body);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}

/// <summary>One scratch object per worker, made on first use.</summary>
internal sealed class PerWorker<T>(Workers workers, Func<T> create)
    where T : class
{
    private readonly T?[] _items = new T?[workers.Count];

    public T this[int worker] => _items[worker] ??= create();

    /// <summary>The objects of the workers that have asked for one.</summary>
    public IEnumerable<T> Created => _items.OfType<T>();

    /// <summary>Adds up a figure over the objects made so far.</summary>
    public long Sum(Func<T, long> figure)
    {
        long sum = 0;
        foreach (T? item in _items)
        {
            sum += item is null ? 0 : figure(item);
        }

        return sum;
    }
}
