using System.CommandLine;
using System.Diagnostics;
using Parkway.Cli.Options;
using Parkway.Cli.Results;
using Parkway.Cli.Terminal;
using Parkway.Formats;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cli.Commands;

/// <summary><c>parkway verify</c>: proves the guarantee for a subgraph, or gives a counterexample.</summary>
internal sealed class VerifyCommand : ParkwayCommand
{
    private readonly InputArguments _input;
    private readonly GuaranteeArguments _guarantee;
    private readonly Argument<string> _spanner;
    private readonly Option<string?> _workLimit;
    private readonly Option<bool> _plain;
    private readonly Option<bool> _json;

    public VerifyCommand()
        : base(
            "verify",
            "Prove the guarantee for any subgraph (exit 0), or give a counterexample (exit 1).",
            "parkway verify links.csv mesh.csv --edge-color carrier -t 2 -f 1",
            "parkway verify pings.csv mesh.csv --weight avg --nodes sites.csv --node-color country -f 2 --json")
    {
        _guarantee = new(this);
        _workLimit = this.Text("--work-limit", "STEPS", $"The most steps to spend on an edge before calling it undecided. [default: {new VerifyOptions().WorkLimit}]");
        _plain = this.Flag("--plain", "Try every set of faults, with plain code that shares no search with build. Slow.");
        _json = this.Flag("--json", "Write the answer as one JSON object on standard output.");
        _input = new(this);
        _spanner = this.Positional("SPANNER", "A file with some of INPUT's edges, in any format.");
    }

    public override int Run(ParseResult parsed, Streams streams, CancellationToken cancellation)
    {
        VerifyOptions options = _guarantee.Apply(parsed, new VerifyOptions { Threads = _input.Threads(parsed) });
        options = options with
        {
            WorkLimit = parsed.Integer(_workLimit, 1) ?? options.WorkLimit,
            Plain = parsed.GetValue(_plain),
        };
        string path = parsed.GetRequiredValue(_spanner);
        using NetworkFile network = _input.Read(parsed, streams, out double read, cancellation, path);
        InputSummary.Say(streams, network, options);
        options = _guarantee.WithPairs(parsed, options, network, streams, cancellation);

        var matching = Stopwatch.StartNew();
        IReadOnlyList<int> edges = InputSummary.ReadSubgraph(streams, network, path, cancellation);
        read += matching.Elapsed.TotalSeconds;

        Verification<string, string> result;
        double seconds;
        using (var stage = new Stage(streams, "Verifying"))
        {
            result = Spanner.Verify(network.Graph, edges, options, stage, cancellation);
            seconds = stage.Seconds;
        }

        streams.Say($"Checked the {Count(edges.Count, "edge")} of {Printable(path)} in {seconds:0.00} s.");
        ReportWriter answer = ReportWriter.ForVerification(network, result);
        Answers.Show(streams, answer, parsed.GetValue(_json), ("read", read), ("verify", seconds));
        return result.Verdict switch
        {
            Verdict.Valid => ExitCode.Done,
            Verdict.Invalid => ExitCode.Refuted,
            _ => ExitCode.NotFinished,
        };
    }
}
