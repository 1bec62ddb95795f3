using System.Diagnostics;
using System.Net;
using Microsoft.Extensions.Hosting;
using Parkway.Formats;

namespace Parkway.Cluster.Hosting;

/// <summary>
/// Worker processes that the coordinator starts on loopback, and ends. The coordinator keeps the
/// membership itself, in a silo that takes no partition, so that any worker may die.
/// </summary>
internal sealed class LocalCluster : Connection
{
    private static readonly TimeSpan StartTimeout = TimeSpan.FromSeconds(90);

    private readonly List<Process> _processes = [];
    private readonly int[] _ports;
    private volatile bool _expelled;

    /// <summary>Starts the workers, and waits until they have joined.</summary>
    /// <param name="count">How many.</param>
    /// <param name="command">The program and arguments that run <see cref="WorkerHost.RunLocal"/> on a ticket added at the end.</param>
    /// <param name="cancellation">Stops the wait, and the workers.</param>
    public LocalCluster(int count, string[] command, CancellationToken cancellation)
    {
        string cluster = Guid.NewGuid().ToString("N");
        _ports = Silos.FreePorts(IPAddress.Loopback, count + 1);
        var primary = new IPEndPoint(IPAddress.Loopback, _ports[count]);
        Host = Silos.Silo(cluster, primary, gatewayPort: 0, new(1, _ => { }), () => _expelled = true, silo => silo.UseDevelopmentClustering(primary));
        try
        {
            Task started = Host.StartAsync(cancellation);
            foreach (int port in _ports[..count])
            {
                Launch(command, $"{cluster}:{primary.Port}:{port}");
            }

            AwaitWorkers(started, cancellation).GetAwaiter().GetResult();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public IReadOnlyList<Process> Processes => _processes;

    public override bool IsDeserted => _expelled || _processes.TrueForAll(process => process.HasExited);

    public override int ThreadsPerWorker => (Environment.ProcessorCount + _processes.Count - 1) / _processes.Count;

    protected override IHost Host { get; }

    public static (string Cluster, IPEndPoint Primary, IPEndPoint Own) ReadTicket(string ticket) =>
        ticket.Split(':') is [string cluster, string first, string second] && ushort.TryParse(first, out ushort primary) && ushort.TryParse(second, out ushort own)
            ? (cluster, new(IPAddress.Loopback, primary), new(IPAddress.Loopback, own))
            : throw new InputException("Only 'build --cluster local:N' starts a worker this way.");

    public override async Task<SiloAddress[]> Members(CancellationToken cancellation) =>
        Array.FindAll(await base.Members(cancellation), member => member.Endpoint.Port != _ports[^1]);

    public override ClusterException NoWorkers() => new("no local worker is left. The system may have ended them for lack of memory; check that, and run again.");

    public override ClusterException NoMembership() => NoWorkers();

    public override void Dispose()
    {
        // They hold nothing worth a farewell.
        _processes.ForEach(process => process.Kill());
        foreach (Process process in _processes)
        {
            process.WaitForExit();
            process.Dispose();
        }

        _processes.Clear();
        Silos.Stop(Host, TimeSpan.Zero);
    }

    private static void Invite(Process worker)
    {
        try
        {
            worker.StandardInput.WriteLine();
        }
        catch (IOException)
        {
            // It has died already, and the others will do.
        }
    }

    private void Launch(string[] command, string ticket)
    {
        var start = new ProcessStartInfo(command[0], [.. command[1..], ticket]) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        _processes.Add(Process.Start(start) ?? throw NoWorkers());
        _processes[^1].BeginOutputReadLine();
        _processes[^1].BeginErrorReadLine();
    }

    private async Task AwaitWorkers(Task started, CancellationToken cancellation)
    {
        try
        {
            await started.WaitAsync(StartTimeout, cancellation);

            // Orleans makes a worker wait for seconds if it knocks too early, or at the same time as another.
            for (int index = 0; index < _processes.Count; index++)
            {
                Invite(_processes[index]);
                var clock = Stopwatch.StartNew();
                while (!_processes[index].HasExited && clock.Elapsed < StartTimeout && (await Members(cancellation)).All(member => member.Endpoint.Port != _ports[index]))
                {
                    await Task.Delay(20, cancellation);
                }
            }
        }
        catch (Exception)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new ClusterException("cannot start a cluster on loopback. Check that this program may listen there, and run again.");
        }
    }
}
