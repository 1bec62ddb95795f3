using Parkway.Cluster.Wire;

namespace Parkway.Cluster.Coordinator;

/// <summary>
/// One try at a job, with a partition on each of a fixed set of workers. The first call that fails
/// cancels the whole of it, so its users deal with one kind of failure only.
/// </summary>
internal sealed class Attempt : IDisposable
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1);

    private readonly Assignment _assignment;
    private readonly Part[] _parts;
    private readonly CancellationTokenSource _ended;
    private readonly Lock _ending = new();
    private long _bytes;

    public Attempt(IGrainFactory grains, SiloAddress[] workers, bool byVertex, CancellationToken cancellation)
    {
        _assignment = new(Assignment.CurrentProtocol, Guid.NewGuid(), workers, 0, byVertex);
        _parts = [.. workers.Select((_, index) => new Part(grains.GetGrain<IPartitionGrain>(_assignment.KeyOf(index))))];
        _ended = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Cancellation = _ended.Token;
        for (int index = 0; index < Count; index++)
        {
            _parts[index].Busy = Guard(Open(index));
        }
    }

    public int Count => _parts.Length;

    public bool ByVertex => _assignment.ByVertex;

    public CancellationToken Cancellation { get; }

    /// <summary>What ended the attempt, if a call did.</summary>
    public Exception? Failure { get; private set; }

    /// <summary>What each partition last said that it costs.</summary>
    public Usage[] Usage => Array.ConvertAll(_parts, part => part.Usage);

    /// <summary>The bytes of all pages between processes.</summary>
    public long BytesSent => Interlocked.Read(ref _bytes) + _parts.Sum(part => part.Usage.FetchedBytes);

    /// <summary>Sends a page of edges once the partition has taken the one before, which is all the back-pressure that it needs.</summary>
    public void Load(int partition, byte[] page, double share)
    {
        Part part = _parts[partition];
        Await(part.Busy, Cancellation);
        part.Busy = Guard(part.Grain.Load(++part.Step, Counted(page), share));
    }

    /// <summary>Runs an operation on every partition, with the same input, and returns their outputs.</summary>
    public PageReader[] RunAll(Operation operation, byte[][]? input = null, Action<double>? progress = null) =>
        Run([.. Enumerable.Range(0, Count)], operation, _ => input ?? [], progress, Cancellation);

    /// <summary>Runs an operation on some partitions at once, and returns their outputs. Once a wait is canceled, the attempt is of no more use.</summary>
    public PageReader[] Run(int[] partitions, Operation operation, Func<int, byte[][]> input, Action<double>? progress, CancellationToken cancellation)
    {
        Task<PageReader[]> outputs = Task.WhenAll(partitions.Select(partition => Guarded(Operate(_parts[partition], operation, input(partition), progress))));
        Await(outputs, cancellation);
        return outputs.Result;

        async Task<PageReader> Guarded(Task<PageReader> output)
        {
            await Guard(output);
            return await output;
        }
    }

    /// <summary>Brings <see cref="Usage"/> up to date, as far as the workers still answer.</summary>
    public void Tally() => Task.WaitAny([Task.WhenAll(_parts.Select(Renew))], Heartbeat);

    /// <summary>Frees the partitions. One that does not hear of it frees itself when its lease ends.</summary>
    public void Dispose()
    {
        lock (_ending)
        {
            _ended.Cancel();
            _ended.Dispose();
        }

        Task.WaitAny([Task.WhenAll(_parts.Select(part => part.Grain.Close()))], Heartbeat);
    }

    private static async Task Renew(Part part) => part.Usage = await part.Grain.Renew();

    private async Task Open(int index)
    {
        await Roster.At(_assignment.Workers[index], () => _parts[index].Grain.Open(_assignment with { Index = index }));
        _ = Guard(KeepAlive(_parts[index]));
    }

    private async Task KeepAlive(Part part)
    {
        while (true)
        {
            await Task.Delay(Heartbeat, Cancellation);
            await Renew(part);
        }
    }

    private async Task<PageReader> Operate(Part part, Operation operation, byte[][] input, Action<double>? progress)
    {
        await part.Busy;
        foreach (byte[] page in input)
        {
            Cancellation.ThrowIfCancellationRequested();
            await part.Grain.Send(++part.Step, Counted(page));
        }

        Cancellation.ThrowIfCancellationRequested();
        await part.Grain.Start(++part.Step, operation);
        part.Operations++;
        while (await part.Grain.Poll(part.Step) is double share)
        {
            Cancellation.ThrowIfCancellationRequested();
            progress?.Invoke(share);
        }

        List<byte[]> pages = [];
        while (operation is Operation.Merge or Operation.Offer or Operation.Collect && (await part.Grain.Fetch(part.Operations, 0, pages.Count)).Value is byte[] page)
        {
            pages.Add(Counted(page));
        }

        return new(pages);
    }

    private byte[] Counted(byte[] page)
    {
        Interlocked.Add(ref _bytes, page.Length);
        return page;
    }

    private void Await(Task guarded, CancellationToken cancellation)
    {
        Task.WaitAny([guarded], cancellation);
        Cancellation.ThrowIfCancellationRequested();
    }

    private async Task Guard(Task call)
    {
        try
        {
            await call;
        }
        catch (Exception failure)
        {
            lock (_ending)
            {
                if (!Cancellation.IsCancellationRequested)
                {
                    Failure = failure;
                    _ended.Cancel();
                }
            }
        }
    }

    private sealed class Part(IPartitionGrain grain)
    {
        public IPartitionGrain Grain => grain;

        /// <summary>The last call that nothing has waited for yet.</summary>
        public Task Busy { get; set; } = Task.CompletedTask;

        public long Step { get; set; }

        public int Operations { get; set; }

        public Usage Usage { get; set; } = new(0, 0, 0);
    }
}
