using System.CommandLine;
using Parkway.Cli.Cluster;
using Parkway.Cli.Options;
using Parkway.Cli.Terminal;
using Parkway.Formats;

namespace Parkway.Cli.Commands;

/// <summary><c>parkway worker</c>: joins a cluster, and serves its builds.</summary>
internal sealed class WorkerCommand : ParkwayCommand
{
    private readonly ClusterArguments _cluster;
    private readonly Option<string?> _listen;
    private readonly Option<string?> _port;
    private readonly Option<string?> _threads;
    private readonly Option<string?> _ticket;

    public WorkerCommand()
        : base(
            "worker",
            "Join a cluster, for build --cluster, until interrupted.",
            "parkway worker --cluster 127.0.0.1:6379",
            "parkway worker --cluster 10.0.0.1:6379 --listen 10.0.0.7 --port 11111 --certificate node.pem --key node.key --authority ca.pem")
    {
        _cluster = new(this, "ADDRESS", "The Redis server that lists the workers, as HOST:PORT or rediss://HOST:PORT. Any password comes from PARKWAY_REDIS_PASSWORD.");
        _listen = this.Text("--listen", "IP", "This machine's address. Any but loopback needs mutual TLS. [default: 127.0.0.1]");
        _port = this.Text("--port", "N", "Listen for workers at this port, and for builds at the next. [default: two free ports]");
        _threads = this.Text("--threads", "N", "The most threads for one job. [default: one per core]");
        _ticket = this.Text("--ticket", "TEXT", "How build --cluster local:N tells its own workers where it is.");
        _ticket.Hidden = true;
    }

    public override int Run(ParseResult parsed, Streams streams, CancellationToken cancellation)
    {
        var worker = new WorkerRun(streams, (int?)parsed.Integer(_threads, 0, 1024) ?? 0, cancellation);
        return parsed.GetValue(_ticket) is string ticket ? worker.JoinLocal(ticket) : worker.Join(
            _cluster.Address(parsed) ?? throw new InputException("A worker needs its cluster. Give --cluster HOST:PORT, the address of a Redis server."),
            _cluster.TlsFiles(parsed),
            parsed.GetValue(_listen) ?? "127.0.0.1",
            (int?)parsed.Integer(_port, 1, 65534) ?? 0);
    }
}
