using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using Parkway.Cli.Options;
using Parkway.Cli.Results;
using Parkway.Cli.Terminal;
using Parkway.Formats;
using Parkway.Formats.Exports;
using Parkway.Formats.Output;
using Parkway.Formats.Reports;
using Parkway.Formats.Tunnels;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cli.Commands;

/// <summary><c>parkway export</c>: writes a design as peers, as next hops, or as a WireGuard network.</summary>
internal sealed class ExportCommand : ParkwayCommand
{
    private static readonly string[] Kinds = ["peers", "next-hops", "wireguard"];

    private readonly InputArguments _input;
    private readonly GuaranteeArguments _guarantee;
    private readonly Argument<string> _spanner;
    private readonly Option<string?> _kind;
    private readonly Option<string?> _output;
    private readonly Option<bool> _json;

    public ExportCommand()
        : base(
            "export",
            "Write a subgraph as lists of peers, as next hops, or as WireGuard and BIRD configurations.",
            "parkway export links.csv mesh.csv --as peers -o peers.json",
            "parkway export links.csv mesh.csv --edge-color carrier --as next-hops -o hops.csv",
            "parkway export links.csv mesh.csv --nodes hosts.csv --as wireguard -o mesh")
    {
        _kind = this.Text(
            "--as",
            "KIND",
            "peers, next-hops, or wireguard, which needs the node columns endpoint and public_key. "
                + "Of the guarantee, only --fail and -f count, for next-hops.");
        _kind.Required = true;
        _output = this.Text(
            "--output", "PATH", "The file to write, or for wireguard the folder. [default: standard output]", "-o");
        _guarantee = new(this);
        _json = this.Flag("--json", "Write the summary as one JSON object on standard output. Needs -o.");
        _input = new(this);
        _spanner = this.Positional("SPANNER", "A file with some of INPUT's edges.");
    }

    private enum Kind
    {
        Peers,
        NextHops,
        WireGuard,
    }

    public override int Run(ParseResult parsed, Streams streams, CancellationToken cancellation)
    {
        var kind = (Kind)parsed.Choice(_kind, Kinds)!;
        VerifyOptions guarantee = _guarantee.Apply(parsed, new VerifyOptions());
        string spanner = parsed.GetRequiredValue(_spanner);
        ReadOptions reading = _input.Options(parsed, spanner) with { NodesAreHosts = kind == Kind.WireGuard };
        string? path = parsed.OutputPath(_output);
        bool json = parsed.GetValue(_json);
        if (path is null && (json || kind == Kind.WireGuard))
        {
            throw new InputException(kind == Kind.WireGuard
                ? "--as wireguard writes a folder. Name it with -o."
                : "--json takes standard output for the summary. Give -o FILE for the export.");
        }

        // All that can be refused without reading is refused first.
        Overlay.ThrowIfDirected(kind == Kind.WireGuard && reading.Directed);
        string?[] inputs = [.. _input.Paths(parsed), spanner];
        WireGuardFolder? folder = kind == Kind.WireGuard ? new(new(path!, inputs)) : null;
        ExportFormat? format = kind switch
        {
            Kind.Peers => ExportFormat.OfPeers(path),
            Kind.NextHops => ExportFormat.OfNextHops(path),
            _ => null,
        };
        using OutputFile? file = path is null || folder is not null ? null : OutputFile.Prepare(path, inputs);

        using NetworkFile network = _input.Read(parsed, reading, streams, out double read, cancellation);
        InputSummary.Say(streams, network, kind == Kind.NextHops ? guarantee : guarantee with { Faults = 0 });
        SayIgnored(parsed, kind, streams);
        int[] edges = network.Ascending(InputSummary.ReadSubgraph(streams, network, spanner, cancellation));
        var job = new Job(network, edges, path, streams, cancellation);
        long started = Stopwatch.GetTimestamp();
        Action<Utf8JsonWriter>? moreKeys = kind switch
        {
            Kind.Peers => WritePeers(job, format!, file),
            Kind.NextHops => WriteNextHops(job, format!, file, guarantee),
            _ => WriteWireGuard(job, folder!),
        };
        if (json)
        {
            ReportWriter.ForInput(network).WriteJson(streams.Output, keys =>
            {
                keys.WriteString("as", Kinds[(int)kind]);
                keys.WriteNumber("kept", edges.Length);
                moreKeys?.Invoke(keys);
                keys.WriteSeconds(("read", read), ("write", Stopwatch.GetElapsedTime(started).TotalSeconds));
            });
        }

        return ExitCode.Done;
    }

    /// <summary>Like the two below, it writes, says what it wrote, and returns the summary's own keys.</summary>
    private static Action<Utf8JsonWriter>? WritePeers(Job job, ExportFormat format, OutputFile? file)
    {
        ColoredGraph<string, string> graph = job.Network.Graph;
        Export.Write(file, job.Streams, stream => PeersWriter.Write(graph, job.Edges, format, stream));
        job.SayWrote($"the peers of {Count(graph.Nodes.Count, "node")} over {Count(job.Edges.Length, "link")}");
        return null;
    }

    private static Action<Utf8JsonWriter> WriteNextHops(
        Job job, ExportFormat format, OutputFile? file, GuaranteeOptions guarantee)
    {
        var writer = new NextHopsWriter(job.Network.Network, job.Edges, guarantee, job.Cancellation);

        // A progress bar would run into rows that go to the same terminal.
        bool sharesTerminal = file is null && job.Streams.OutputIsTerminal;
        using (Stage? stage = sharesTerminal ? null : new(job.Streams, "Writing"))
        {
            Export.Write(file, job.Streams, stream => writer.Write(format, stream, share => stage?.Report(share)));
        }

        job.SayWrote($"{Count(writer.Rows, "row")} of next hops, "
            + $"for the healthy network and {Count(writer.Faults, "single fault")},");
        if (guarantee.Faults > 1)
        {
            job.Streams.Say("  The rows are for one fault at a time. Mixing those of two faults can make a loop.");
        }

        return keys =>
        {
            keys.WriteNumber("rows", writer.Rows);
            keys.WriteNumber("singleFaults", writer.Faults);
        };
    }

    private static Action<Utf8JsonWriter> WriteWireGuard(Job job, WireGuardFolder folder)
    {
        WireGuardExport export = InputSummary.SayMore(
            job.Streams, job.Network, () => folder.Write(job.Network.Network, job.Edges, job.Cancellation));
        job.SayWrote($"the folders of {Count(job.Network.Graph.Nodes.Count, "node")}");
        job.Streams.Say($"  {export}.");
        job.Streams.Say($"  Each node needs its private key in {WgQuickConfig.KeyFile}, and its UDP ports open. "
            + $"{Manifest.FileName} lists those.");
        job.Streams.Say("  After a failure, traffic on the routes that it hits is lost until OSPF has reconverged.");
        return keys =>
        {
            keys.WriteNumber("ospfCostUnit", export.CostUnit);
            keys.WriteNumber("roundingPerHop", export.RoundingPerHop);
            keys.WriteLength("roundingStretch", export.RoundingStretch ?? double.PositiveInfinity);
        };
    }

    /// <summary>The guarantee's options are taken so that one list of options serves every command.</summary>
    private void SayIgnored(ParseResult parsed, Kind kind, Streams streams)
    {
        string[] used = kind == Kind.NextHops ? ["--fail", "--faults"] : [];
        if (_guarantee.Given(parsed).Except(used).ToArray() is [_, ..] ignored)
        {
            streams.Say($"  This export does not depend on {string.Join(" or ", ignored)}. "
                + "To check the guarantee, run verify.");
        }
    }

    /// <summary>The design to write, and where.</summary>
    private sealed record Job(
        NetworkFile Network, int[] Edges, string? Path, Streams Streams, CancellationToken Cancellation)
    {
        public void SayWrote(string what) => Streams.Say($"Wrote {what} to {Printable(Path ?? "standard output")}.");
    }
}
