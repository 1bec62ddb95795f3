using System.Diagnostics;
using System.Text.Json;
using Parkway.Cli.Results;
using Parkway.Cli.Terminal;
using Parkway.Cluster;
using Parkway.Cluster.Hosting;
using Parkway.Cluster.Wire;
using Parkway.Formats;
using Parkway.Formats.Messages;
using Parkway.Formats.Networks;
using Parkway.Formats.Reports;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cli.Cluster;

/// <summary>The part of <c>build --cluster</c> between the options and the output: it runs the job, and tells how that goes.</summary>
internal sealed class ClusterRun(Streams streams) : IClusterObserver, IDisposable
{
    private readonly Lock _gate = new();
    private Stage? _stage;
    private string? _label;

    public BuiltSpanner Build(
        string address,
        string[]? tls,
        string path,
        ReadOptions reading,
        SpannerOptions options,
        CancellationToken cancellation)
    {
        if (options.Algorithm is not (SpannerAlgorithm.Greedy or SpannerAlgorithm.Parks))
        {
            throw new InputException($"A cluster does not run {Wording.NameOf(options.Algorithm)}. "
                + $"Choose greedy or parks, or leave out --cluster.");
        }

        var connect = Clusters.Connector(address, tls);
        var source = new NetworkSource(path, reading, cancellation);
        try
        {
            var (result, start) = Clusters.Guard(() => Run(connect, source, options, cancellation), cancellation);
            Show(null, 0);
            var network = new NetworkFile(result.Network) { Audience = Audience.CommandLine };
            InputSummary.Say(streams, network, options);
            ClusterCosts costs = result.Costs;
            streams.Say($"Ran on {Count(costs.Workers.Length, "worker")}, with {Megabytes(costs.BytesSent)} sent. The fullest worker used {Megabytes(costs.Workers.Max(worker => worker.PeakBytes))}.");
            return new(network, options, result.Spanner, costs.ReadSeconds, costs.BuildSeconds)
            {
                MoreKeys = json => WriteJson(json, costs, start),
            };
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    public void Dealing(double share) => Show("Dealing", share);

    public void Deciding(double share) => Show("Building", share);

    public void Restarting(int lost, int survivors)
    {
        Show(null, 0);
        streams.Say($"{(lost > 0 ? $"Lost {Count(lost, "worker")}" : "A call to a worker failed")}. Dealing the edges again, to {Count(survivors, "worker")}.");
    }

    public void Dispose() => Show(null, 0);

    private static string Megabytes(long bytes) => $"{Number((bytes + 999_999) / 1_000_000)} MB";

    private static void WriteJson(Utf8JsonWriter json, ClusterCosts costs, double start)
    {
        json.WriteNumber("workers", costs.Workers.Length);
        json.WriteStartObject("cluster");
        json.WriteNumber("startSeconds", Math.Round(start, 6));
        json.WriteNumber("bytesSent", costs.BytesSent);
        json.WriteNumber("restarts", costs.Restarts);
        using (var process = Process.GetCurrentProcess())
        {
            json.WriteNumber("coordinatorPeakBytes", process.PeakWorkingSet64);
        }

        json.WriteStartArray("partitions");
        foreach (Usage worker in costs.Workers)
        {
            json.WriteStartObject();
            json.WriteNumber("edges", worker.Edges);
            json.WriteNumber("peakBytes", worker.PeakBytes);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private (ClusterResult Result, double StartSeconds) Run(Func<CancellationToken, Connection> connect, NetworkSource source, SpannerOptions options, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        Show("Joining", 0);
        using Connection connection = connect(cancellation);
        double start = clock.Elapsed.TotalSeconds;
        return (new ClusterBuild(connection, source, options, this).Run(cancellation), start);
    }

    private void Show(string? label, double share)
    {
        lock (_gate)
        {
            if (label != _label)
            {
                _stage?.Dispose();
                (_stage, _label) = (label is null ? null : new(streams, label), label);
            }

            _stage?.Report(share);
        }
    }
}
