using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Hosting;
using Parkway.Cluster.Worker;
using Parkway.Formats;

namespace Parkway.Cluster.Hosting;

/// <summary>The life of a worker process: it joins, serves until it is told to stop, and leaves.</summary>
internal static class WorkerHost
{
    /// <summary>Serves the cluster that a store lists. It listens at <paramref name="port"/> and the next, or at free ports if that is 0.</summary>
    public static void Run(Store store, IPAddress address, int port, WorkerSettings settings, CancellationToken stop)
    {
        if (!IPAddress.IsLoopback(address) && store.Credentials is null)
        {
            throw new InputException($"Listening on {address} needs mutual TLS. Give --certificate, --key and --authority.");
        }

        int[] ports = Ports(address, port);
        var redis = store.Connect(stop);
        Serve(Store.Cluster, new(address, ports[0]), ports[1], settings, Configure, Task.CompletedTask, stop);

        void Configure(ISiloBuilder silo)
        {
            silo.UseRedisClustering(redis);
            if (store.Credentials is { } credentials)
            {
                silo.UseTls(credentials.Configure);
            }
        }
    }

    /// <summary>Serves the <see cref="LocalCluster"/> that wrote the ticket: from when it writes to standard input until it closes that, as its death does too.</summary>
    public static void RunLocal(string ticket, WorkerSettings settings, CancellationToken stop)
    {
        var (cluster, primary, own) = LocalCluster.ReadTicket(ticket);
        var invited = new TaskCompletionSource();
        new Thread(Listen) { IsBackground = true }.Start();
        Serve(cluster, own, gatewayPort: 0, settings, silo => silo.UseDevelopmentClustering(primary), invited.Task, stop);

        void Listen()
        {
            using Stream input = Console.OpenStandardInput();
            while (input.ReadByte() >= 0)
            {
                invited.TrySetResult();
            }

            Environment.Exit(0);
        }
    }

    private static int[] Ports(IPAddress address, int port)
    {
        try
        {
            int[] free = Silos.FreePorts(address, 2);
            return port == 0 ? free : [port, port + 1];
        }
        catch (SocketException)
        {
            throw new InputException($"--listen cannot be {address}: this machine does not have that address. Give the one by which the others reach it.");
        }
    }

    private static void Serve(string cluster, IPEndPoint endpoint, int gatewayPort, WorkerSettings settings, Action<ISiloBuilder> configure, Task invited, CancellationToken stop)
    {
        var expelled = new TaskCompletionSource();
        IHost host = Silos.Silo(cluster, endpoint, gatewayPort, settings, () => expelled.TrySetResult(), configure);
        try
        {
            invited.Wait(stop);
            Join(host, endpoint, stop);
            settings.Log($"Ready at {endpoint}{(gatewayPort == 0 ? "" : $", and for builds at port {gatewayPort}")}.");
            expelled.Task.Wait(stop);
            throw new ClusterException("the other workers gave this one up for dead, since it did not answer in time. Start it again.");
        }
        finally
        {
            Silos.Stop(host);
        }
    }

    private static void Join(IHost host, IPEndPoint endpoint, CancellationToken stop)
    {
        try
        {
            host.StartAsync(stop).WaitAsync(stop).GetAwaiter().GetResult();
        }
        catch (Exception failure) when (!stop.IsCancellationRequested)
        {
            throw new ClusterException(failure.GetBaseException() is SocketException { SocketErrorCode: SocketError.AddressAlreadyInUse or SocketError.AccessDenied }
                ? $"cannot listen at {endpoint} and the next port. Choose another --port."
                : "cannot join the cluster. Check that the store and the other workers can be reached, and that all have certificates from one authority.");
        }
    }
}
