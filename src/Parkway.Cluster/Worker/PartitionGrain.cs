using System.Diagnostics;
using Orleans.Concurrency;
using Parkway.Cluster.Wire;

namespace Parkway.Cluster.Worker;

/// <summary>How a worker process runs its partitions.</summary>
/// <param name="Threads">The most threads for one partition, or 0 for one per core.</param>
/// <param name="Log">Takes a line for the operator.</param>
internal sealed record WorkerSettings(int Threads, Action<string> Log);

/// <summary>Guards one <see cref="Partition"/>: it keeps the steps in order, runs operations off the grain's thread, and frees what is abandoned.</summary>
[Reentrant]
internal sealed class PartitionGrain(WorkerSettings settings, ILocalSiloDetails silo) : Grain, IPartitionGrain, IDisposable
{
    private static readonly TimeSpan Lease = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan Moment = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _dropped = new();
    private Partition? _partition;
    private List<byte[]> _input = [];
    private Task _running = Task.CompletedTask;
    private long _step;
    private long _renewed;

    private Partition Held => _partition ?? throw new InvalidOperationException("The worker does not hold this partition.");

    public Task<SiloAddress> Locate()
    {
        DeactivateOnIdle();
        return Task.FromResult(silo.SiloAddress);
    }

    public Task Open(Assignment assignment)
    {
        if (assignment.Protocol != Assignment.CurrentProtocol)
        {
            throw new NotSupportedException();
        }

        // Orleans ignores a placement hint when that worker is away.
        if (_renewed != 0 || !silo.SiloAddress.Equals(assignment.Workers[assignment.Index]))
        {
            throw new InvalidOperationException("The partition is not where it was assigned.");
        }

        _partition = new(assignment, GrainFactory, settings.Threads, _dropped.Token);
        _renewed = Stopwatch.GetTimestamp();
        this.RegisterGrainTimer(() => Stopwatch.GetElapsedTime(_renewed) > Lease ? Drop("abandoned") : Task.CompletedTask, Moment, Moment);
        settings.Log($"Took part {assignment.Index + 1} of {assignment.Workers.Length} of job {_partition.Job}.");
        return Task.CompletedTask;
    }

    public Task<Usage> Renew()
    {
        using var process = Process.GetCurrentProcess();
        var usage = new Usage(Held.EdgeCount, process.PeakWorkingSet64, Held.FetchedBytes);
        _renewed = Stopwatch.GetTimestamp();
        return Task.FromResult(usage);
    }

    public Task Load(long step, byte[] page, double share)
    {
        Advance(step).Load(page, share);
        return Task.CompletedTask;
    }

    public Task Send(long step, byte[] page)
    {
        Advance(step);
        _input.Add(page);
        return Task.CompletedTask;
    }

    public Task Start(long step, Operation operation)
    {
        Partition partition = Advance(step);
        var input = new PageReader(_input);
        _input = [];
        _running = Task.Factory.StartNew(() => partition.Run(operation, input), _dropped.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return Task.CompletedTask;
    }

    public async Task<double?> Poll(long step)
    {
        Expect(step == _step);
        await Task.WhenAny(_running, Task.Delay(Moment));
        if (!_running.IsCompleted)
        {
            return Held.Progress;
        }

        await _running;
        return null;
    }

    public Task<Immutable<byte[]?>> Fetch(int operation, int recipient, int page) => Task.FromResult(new Immutable<byte[]?>(Held.Output(operation, recipient, page)));

    public Task Close() => Drop("ended");

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) => Drop("stopped");

    public void Dispose() => _dropped.Dispose();

    private Partition Advance(long step)
    {
        Expect(step == _step + 1 && _running.IsCompletedSuccessfully);
        _step = step;
        return Held;
    }

    private void Expect(bool inOrder)
    {
        if (!inOrder || _partition is null)
        {
            throw new InvalidOperationException("The partition has missed a step.");
        }
    }

    private Task Drop(string why)
    {
        if (_partition is not null)
        {
            string job = _partition.Job;
            (_partition, _input) = (null, []);
            _dropped.Cancel();
            _ = _running.ContinueWith(_ => Release($"Job {job} {why}"), TaskScheduler.Default);
        }

        DeactivateOnIdle();
        return Task.CompletedTask;
    }

    /// <summary>An idle worker allocates too little to ever set off a collection by itself.</summary>
    private void Release(string news)
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        settings.Log($"{news}, and its memory is free. The heap holds {GC.GetTotalMemory(forceFullCollection: false) / 1_000_000} MB.");
    }
}
