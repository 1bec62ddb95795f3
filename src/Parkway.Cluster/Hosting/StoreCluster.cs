using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Parkway.Formats;

namespace Parkway.Cluster.Hosting;

/// <summary>The workers that a <see cref="Store"/> lists. The coordinator is their client, and listens nowhere.</summary>
internal sealed class StoreCluster : Connection
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(8);

    private readonly Store _store;

    public StoreCluster(Store store, CancellationToken cancellation)
    {
        _store = store;
        var redis = store.Connect(cancellation);
        Host = Silos.Client(Store.Cluster, client =>
        {
            client.UseRedisClustering(redis).UseConnectionRetryFilter(Retry);
            if (store.Credentials is { } credentials)
            {
                client.UseTls(credentials.Configure);
            }
        });
        try
        {
            Start(cancellation).GetAwaiter().GetResult();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    protected override IHost Host { get; }

    public override async Task<SiloAddress[]> Members(CancellationToken cancellation)
    {
        // Edges must not cross a network in the clear, whatever someone wrote into the store.
        SiloAddress[] members = await base.Members(cancellation);
        return _store.Credentials is null && Array.Find(members, member => !IPAddress.IsLoopback(member.Endpoint.Address)) is { } remote
            ? throw new InputException($"The worker at {remote.Endpoint} is not on loopback, which needs mutual TLS. Give --certificate, --key and --authority.")
            : members;
    }

    public override ClusterException NoWorkers() => new($"no worker of the cluster at {_store.Name} answers. Start one with 'parkway worker'. "
        + "If some run, check that they and this build have certificates from one authority, or all have none.");

    public override ClusterException NoMembership() => _store.Unreachable();

    public override void Dispose() => Silos.Stop(Host);

    private static async Task<bool> Retry(Exception failure, CancellationToken cancellation)
    {
        await Task.Delay(TimeSpan.FromSeconds(0.5), cancellation);
        return true;
    }

    private async Task Start(CancellationToken cancellation)
    {
        try
        {
            await Host.Services.GetRequiredService<IMembershipTable>().InitializeMembershipTableAsync(tryInitTableVersion: true, cancellation).WaitAsync(Patience, cancellation);
            await Members(cancellation);
        }
        catch (Exception failure) when (failure is not InputException && !cancellation.IsCancellationRequested)
        {
            throw NoMembership();
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(Patience);
        try
        {
            await Host.StartAsync(deadline.Token).WaitAsync(deadline.Token);
        }
        catch (Exception)
        {
            cancellation.ThrowIfCancellationRequested();
            throw NoWorkers();
        }
    }
}
