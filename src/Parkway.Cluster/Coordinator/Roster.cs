using System.Diagnostics;
using Orleans.Runtime.Placement;
using Parkway.Cluster.Hosting;
using Parkway.Cluster.Wire;
using Parkway.Formats;

namespace Parkway.Cluster.Coordinator;

/// <summary>Finds the workers that are alive, and watches that the membership stays within reach.</summary>
internal sealed class Roster : IDisposable
{
    // With a call's timeout before it, each of these ends a hopeless run within 30 s.
    private static readonly TimeSpan Regrouping = TimeSpan.FromSeconds(12);
    private static readonly TimeSpan Blindness = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Answer = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.5);

    private readonly Connection _connection;
    private readonly CancellationTokenSource _ended;
    private volatile SiloAddress[] _listed = [];

    public Roster(Connection connection, CancellationToken cancellation)
    {
        _connection = connection;
        _ended = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Cancellation = _ended.Token;
        Task.WaitAny([Refresh()], cancellation);
        _ = Watch();
    }

    /// <summary>Fires when the caller cancels, or on a <see cref="Failure"/>.</summary>
    public CancellationToken Cancellation { get; }

    /// <summary>Why the job cannot go on, if it cannot.</summary>
    public Exception? Failure { get; private set; }

    /// <summary>Makes a grain's first call, which places it on <paramref name="worker"/> if that is there.</summary>
    public static TCall At<TCall>(SiloAddress worker, Func<TCall> call)
        where TCall : Task
    {
        RequestContext.Set(IPlacementDirector.PlacementHintKey, worker);
        TCall made = call();
        RequestContext.Remove(IPlacementDirector.PlacementHintKey);
        return made;
    }

    /// <summary>Returns the workers that answer. While one is listed and silent it waits, since calls may be routed through it until it is voted dead.</summary>
    public SiloAddress[] Muster()
    {
        for (var clock = Stopwatch.StartNew(); !_connection.IsDeserted; Cancellation.WaitHandle.WaitOne(Pause))
        {
            SiloAddress[] listed = _listed;
            bool[] answers = Task.WhenAll(listed.Select(Answers)).WaitAsync(Cancellation).GetAwaiter().GetResult();
            Cancellation.ThrowIfCancellationRequested();
            SiloAddress[] alive = [.. listed.Where((_, i) => answers[i])];
            if (clock.Elapsed > Regrouping || (alive.Length > 0 && alive.Length == listed.Length))
            {
                return alive.Length > 0 ? alive : throw _connection.NoWorkers();
            }
        }

        throw _connection.NoWorkers();
    }

    public void Dispose()
    {
        _ended.Cancel();
        _ended.Dispose();
    }

    private async Task<bool> Answers(SiloAddress worker)
    {
        try
        {
            IPartitionGrain grain = _connection.Grains.GetGrain<IPartitionGrain>(Guid.NewGuid().ToString("N"));
            return worker.Equals(await At(worker, grain.Locate).WaitAsync(Answer));
        }
        catch (Exception)
        {
            return false;
        }
    }

    private async Task Refresh() => _listed = await _connection.Members(Cancellation);

    private async Task Watch()
    {
        for (var unseen = Stopwatch.StartNew(); !Cancellation.IsCancellationRequested; await Task.Delay(Pause))
        {
            try
            {
                await Refresh();
                unseen.Restart();
            }
            catch (Exception failure)
            {
                if ((failure is InputException || unseen.Elapsed > Blindness) && !Cancellation.IsCancellationRequested)
                {
                    Failure = failure as InputException ?? (Exception)_connection.NoMembership();
                    await _ended.CancelAsync();
                }
            }
        }
    }
}
