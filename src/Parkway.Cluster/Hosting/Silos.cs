using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Parkway.Cluster.Worker;

namespace Parkway.Cluster.Hosting;

/// <summary>How every Orleans host here is set up: silent, blind to the environment's settings and signals, and quick to notice a death.</summary>
internal static class Silos
{
    /// <summary>No call takes more than a moment, so one that takes this long has failed.</summary>
    public static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan Probe = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(2);

    /// <summary>A silo at an endpoint. <paramref name="expelled"/> is called if the others give it up for dead.</summary>
    public static IHost Silo(string cluster, IPEndPoint endpoint, int gatewayPort, WorkerSettings settings, Action expelled, Action<ISiloBuilder> configure)
    {
        HostApplicationBuilder host = Builder(cluster);
        host.Services.AddSingleton(settings);
        host.UseOrleans(silo => configure(silo
            .ConfigureEndpoints(endpoint.Address, endpoint.Port, gatewayPort, listenOnAnyHostAddress: false)
            .Configure<SiloMessagingOptions>(options => options.ResponseTimeout = CallTimeout)
            .Configure<ClusterMembershipOptions>(options =>
            {
                options.ProbeTimeout = Probe;
                options.TableRefreshTimeout = 2 * Probe;

                // A new worker waits for those listed as active, until they have missed a few of these.
                options.IAmAliveTablePublishTimeout = 2 * Probe;
                options.MaxJoinAttemptTime = TimeSpan.FromSeconds(45);
            })));
        host.Services.AddSingleton<IFatalErrorHandler>(new Expulsion(expelled));
        return host.Build();
    }

    public static IHost Client(string cluster, Action<IClientBuilder> configure)
    {
        HostApplicationBuilder host = Builder(cluster);
        host.UseOrleansClient(client => configure(client
            .Configure<ClientMessagingOptions>(options => (options.ResponseTimeout, options.LocalAddress) = (CallTimeout, IPAddress.Loopback))
            .Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = Probe)));
        return host.Build();
    }

    /// <summary>Leaves the cluster if that is quickly done. Among dead peers it is not, and nobody would hear it.</summary>
    public static void Stop(IHost host, TimeSpan? within = null)
    {
        var patience = new CancellationTokenSource(within ?? Farewell);
        Task stopped = Task.Run(async () =>
        {
            using (patience)
            using (host)
            {
                await host.StopAsync(patience.Token);
            }
        });
        Task.WaitAny([stopped], within ?? Farewell);
    }

    /// <summary>Ports that nothing listens on, at an address of this machine.</summary>
    /// <exception cref="SocketException">The address is not this machine's.</exception>
    public static int[] FreePorts(IPAddress address, int count)
    {
        List<Socket> held = [];
        try
        {
            while (held.Count < count)
            {
                held.Add(new(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp));
                held[^1].Bind(new IPEndPoint(address, 0));
            }

            return [.. held.Select(socket => ((IPEndPoint)socket.LocalEndPoint!).Port)];
        }
        finally
        {
            held.ForEach(socket => socket.Dispose());
        }
    }

    private static HostApplicationBuilder Builder(string cluster)
    {
        // The algorithms fill as many pool threads as there are cores, and probes must still be answered.
        ThreadPool.GetMinThreads(out int threads, out int completions);
        ThreadPool.SetMinThreads(Math.Max(threads, (4 * Environment.ProcessorCount) + 8), completions);
        HostApplicationBuilder host = Host.CreateEmptyApplicationBuilder(new());
        host.Services.AddSingleton<IHostLifetime, NoSignals>();
        host.Services.Configure<ClusterOptions>(options => (options.ClusterId, options.ServiceId) = (cluster, "parkway"));
        return host;
    }

    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }

    /// <summary>Stands in for Orleans's own handler, which crashes the process.</summary>
    private sealed class Expulsion(Action expelled) : IFatalErrorHandler
    {
        public bool IsUnexpected(Exception exception) => exception is not ThreadAbortException;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) => expelled();
    }
}
