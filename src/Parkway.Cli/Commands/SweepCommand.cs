using System.CommandLine;
using Parkway.Cli.Options;
using Parkway.Cli.Report;
using Parkway.Cli.Terminal;
using Parkway.Formats;
using Parkway.Formats.Networks;
using Parkway.Formats.Output;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cli.Commands;

/// <summary><c>parkway sweep</c>: the price of each guarantee.</summary>
internal sealed class SweepCommand : ParkwayCommand
{
    private readonly InputArguments _input;
    private readonly GuaranteeArguments _guarantee;
    private readonly AlgorithmArguments _algorithm;
    private readonly KeepArguments _keep;
    private readonly Option<string?> _output;
    private readonly Option<bool> _csv;
    private readonly Option<bool> _json;

    public SweepCommand()
        : base(
            "sweep",
            "Show the edges and weight that each stretch and number of faults takes.",
            "parkway sweep links.csv --edge-color carrier -t 1.5,2,3 -f 0,1,2",
            "parkway sweep links.csv -t 2,3,inf -f 1 --prune -o prices.csv")
    {
        _output = this.Text("--output", "FILE", "Also write the table as .csv or .tsv.", "-o");
        _guarantee = new(this, grid: true);
        _algorithm = new(this);
        _keep = new(this);
        _csv = this.Flag("--csv", "Write CSV on standard output, in place of aligned columns.");
        _json = this.Flag("--json", "Write the table as one JSON object on standard output.");
        _input = new(this);
    }

    public override int Run(ParseResult parsed, Streams streams, CancellationToken cancellation)
    {
        var (stretches, faults) = (_guarantee.Stretches(parsed), _guarantee.Faults(parsed));
        SpannerOptions options = _algorithm.Apply(parsed, new() { Threads = _input.Threads(parsed), Fail = _guarantee.Fail(parsed), Faults = faults.Max() });
        string? path = parsed.OutputPath(_output);
        bool csv = parsed.GetValue(_csv) || parsed.GetValue(_output) == "-";
        if (csv && parsed.GetValue(_json))
        {
            throw new InputException("JSON and CSV cannot both take standard output. Give -o FILE for the CSV.");
        }

        using OutputFile? file = path is null ? null : OutputFile.Prepare(path, [.. _input.Paths(parsed), _keep.Path(parsed)]);
        char delimiter = path is null ? ',' : CsvTable.DelimiterFor(Path.GetExtension(path).ToLowerInvariant())
            ?? throw new InputException($"{Printable(path)}: a sweep is written as .csv or .tsv. Choose one of those, or use --json.");
        using Network network = _input.Read(parsed, streams, out double read, cancellation, _keep.Path(parsed));
        Wording.Reading(network).ForEach(streams.Say);
        Wording.NoteFaults(streams, network, options);
        options = _keep.Apply(parsed, options, network, cancellation);

        SweepTable table;
        double seconds;
        using (var stage = new Stage(streams, "Building"))
        {
            table = new(network, Planner.Sweep(network.Graph, stretches, faults, options, stage, cancellation), options);
            seconds = stage.Seconds;
        }

        file?.Write(stream => table.WriteCsv(stream, delimiter));
        streams.Say($"Built {Count(stretches.Length * faults.Length, "spanner")} with {AlgorithmArguments.NameOf(options.Algorithm)} in {seconds:0.00} s"
            + $"{(path is null ? "" : $", and wrote the table to {Printable(path)}")}. "
            + $"A fault is one {string.Join(" or ", Wording.Kinds(options.FailIn(network.Graph.Flat), plural: false))}.");
        table.Lines().ForEach(csv || parsed.GetValue(_json) ? streams.Say : streams.Print);
        if (csv)
        {
            table.WriteCsv(streams.Output, ',');
        }
        else if (parsed.GetValue(_json))
        {
            JsonSummary.Write(streams, network, json =>
            {
                table.WriteJson(json);
                json.WriteSeconds(("read", read), ("build", seconds));
            });
        }

        return ExitCode.Done;
    }
}
