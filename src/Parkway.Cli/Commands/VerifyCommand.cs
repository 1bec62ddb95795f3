using System.CommandLine;
using System.Text.Json;
using Parkway.Cli.Options;
using Parkway.Cli.Terminal;
using Parkway.Formats.Networks;
using Parkway.Formats.Subgraphs;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cli.Commands;

/// <summary><c>parkway verify</c>: proves the guarantee for a subgraph, or gives a counterexample.</summary>
internal sealed class VerifyCommand : ParkwayCommand
{
    private readonly InputArguments _input;
    private readonly GuaranteeArguments _guarantee;
    private readonly Argument<string> _spanner;
    private readonly Option<string?> _workLimit;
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
        _json = this.Flag("--json", "Write the answer as one JSON object on standard output.");
        _input = new(this);
        _spanner = this.Positional("SPANNER", "A file with some of INPUT's edges, in any format.");
    }

    public override int Run(ParseResult parsed, Streams streams, CancellationToken cancellation)
    {
        VerifyOptions options = _guarantee.Apply(parsed, new VerifyOptions { Threads = _input.Threads(parsed) });
        options = options with { WorkLimit = parsed.Integer(_workLimit, 1) ?? options.WorkLimit };
        string path = parsed.GetRequiredValue(_spanner);
        using Network network = _input.Read(parsed, streams, out double read, cancellation, path);
        Wording.Reading(network).ForEach(streams.Say);
        Wording.NoteFaults(streams, network, options);

        int[] edges;
        using (var stage = new Stage(streams, "Matching"))
        {
            edges = SubgraphReader.Read(path, network, cancellation);
            read += stage.Seconds;
        }

        Verification<string, string> result;
        double seconds;
        using (var stage = new Stage(streams, "Verifying"))
        {
            result = Spanner.Verify(network.Graph, edges, options, stage, cancellation);
            seconds = stage.Seconds;
        }

        FaultKinds fail = options.FailIn(network.Graph.Flat);
        streams.Say($"Checked the {Count(edges.Length, "edge")} of {Printable(path)} in {seconds:0.00} s.");
        string answer = Answer(result, network, options, fail);
        if (parsed.GetValue(_json))
        {
            streams.Say(answer);
            WriteJson(streams, network, result, options, edges.Length, (read, seconds));
        }
        else
        {
            streams.Print(answer);
        }

        return result.Verdict switch
        {
            Verdict.Valid => ExitCode.Done,
            Verdict.Invalid => ExitCode.Refuted,
            _ => ExitCode.NotFinished,
        };
    }

    private static string Answer(Verification<string, string> result, Network network, VerifyOptions options, FaultKinds fail)
    {
        if (result.Counterexample is not { } broken)
        {
            return result.IsValid
                ? $"Valid: {Wording.Guarantee(options.Stretch, options.Faults, fail)}"
                : $"Undecided: no counterexample was found, but {Count(result.UndecidedEdges, "edge")} reached the work limit. Raise --work-limit above {options.WorkLimit}.";
        }

        List<string> faults =
        [
            .. broken.FailedColors.Select(color => $"color {Quote(color)}"),
            .. broken.FailedNodes.Select(node => $"node {Quote(node)}"),
            .. broken.FailedEdges.Select(edge => $"edge {Quote(edge.Source)} - {Quote(edge.Target)} ({network.Locate(edge.Index)})"),
        ];
        string when = faults.Count == 0 ? "even with no fault" : $"when {string.Join(" and ", faults)} {(faults.Count == 1 ? "fails" : "fail")}";
        string pair = $"{Quote(broken.Edge.Source)} and {Quote(broken.Edge.Target)}";
        return double.IsFinite(broken.Distance)
            ? $"Not valid: {when}, the best route between {pair} is {Amount(broken.Distance)} long. The input joins them in {Amount(broken.Edge.Weight)}, which allows {Amount(broken.Allowed)}."
            : $"Not valid: {when}, {pair} are cut off from each other. The input still joins them, in {Amount(broken.Edge.Weight)}.";
    }

    private static void WriteJson(Streams streams, Network network, Verification<string, string> result, VerifyOptions options, int kept, (double Read, double Verify) seconds) =>
        JsonSummary.Write(streams, network, json =>
        {
            json.WriteNumber("kept", kept);
            json.WriteGuarantee(options.Stretch, options.Faults, options.FailIn(network.Graph.Flat));
            json.WriteBoolean("valid", result.IsValid);
            json.WriteString("verdict", result.Verdict.ToString().ToLowerInvariant());
            json.WriteNumber("undecidedEdges", result.UndecidedEdges);
            if (result.Counterexample is { } broken)
            {
                WriteCounterexample(json, network, broken);
            }

            json.WriteSeconds(("read", seconds.Read), ("verify", seconds.Verify));
        });

    private static void WriteCounterexample(Utf8JsonWriter json, Network network, Counterexample<string, string> broken)
    {
        json.WriteStartObject("counterexample");
        json.WriteStrings("faults", [.. broken.FailedColors, .. broken.FailedNodes, .. broken.FailedEdges.Select(edge => $"{edge.Source} - {edge.Target}")]);
        json.WriteStrings("failedColors", broken.FailedColors);
        json.WriteStrings("failedNodes", broken.FailedNodes);
        json.WriteStartArray("failedEdges");
        foreach (GraphEdge<string> edge in broken.FailedEdges)
        {
            json.WriteStartObject();
            json.WriteString("source", edge.Source);
            json.WriteString("target", edge.Target);
            json.WriteNumber("weight", edge.Weight);
            json.WriteStrings("colors", network.Graph.GetEdgeColors(edge.Index));
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteString("source", broken.Edge.Source);
        json.WriteString("target", broken.Edge.Target);
        json.WriteNumber("weight", broken.Edge.Weight);
        json.WriteLength("distance", broken.Distance);
        json.WriteLength("allowed", broken.Allowed);
        json.WriteEndObject();
    }
}
