using System.Net;
using Parkway.Cli.Terminal;
using Parkway.Cluster.Hosting;
using Parkway.Formats;
using Parkway.Formats.Messages;

namespace Parkway.Cli.Cluster;

/// <summary>The life of <c>parkway worker</c>, which only an interruption or a failure ends.</summary>
internal sealed class WorkerRun(Streams streams, int threads, CancellationToken cancellation)
{
    public int Join(string store, string[]? tls, string listen, int port) =>
        IPAddress.TryParse(listen, out IPAddress? address) && !address.Equals(IPAddress.Any) && !address.Equals(IPAddress.IPv6Any)
            ? Serve(() => WorkerHost.Run(Clusters.StoreAt(store, tls), address, port, new(threads, streams.Say), cancellation))
            : throw new InputException($"--listen cannot be {Phrases.Quote(listen)}. Give the one IP address by which the others reach this machine.");

    public int JoinLocal(string ticket) => Serve(() => WorkerHost.RunLocal(ticket, new(threads, streams.Say), cancellation));

    private int Serve(Action serve) => Clusters.Guard(
        () =>
        {
            serve();
            return ExitCode.Done;
        },
        cancellation);
}
