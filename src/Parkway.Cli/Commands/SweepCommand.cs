using System.CommandLine;
using Parkway.Cli.Options;
using Parkway.Cli.Results;
using Parkway.Cli.Terminal;
using Parkway.Formats;
using Parkway.Formats.Options;
using Parkway.Formats.Output;
using Parkway.Formats.Reports;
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
            "Show the edges, weight and cost that each stretch and number of faults takes.",
            "parkway sweep links.csv --edge-color carrier -t 1.5,2,3 -f 0,1,2",
            "parkway sweep links.csv -t 2,3,inf -f 1 --prune -o prices.csv",
            "parkway sweep links.csv --cost price -t 1.2,1.5,2,3 -o prices.html")
    {
        _output = this.Text("--output", "FILE", "Also write the table as .csv or .tsv, or plot it as .html.", "-o");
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
        var defaults = new SpannerOptions { Threads = _input.Threads(parsed) };
        SpannerOptions options = _algorithm.Apply(parsed, _guarantee.Apply(parsed, defaults));
        ReadOptions reading = _input.Options(parsed);
        _guarantee.RequireServed(parsed, reading, options.Algorithm);
        string? path = parsed.OutputPath(_output);
        bool csv = parsed.GetValue(_csv) || parsed.GetValue(_output) == "-";
        if (csv && parsed.GetValue(_json))
        {
            throw new InputException("JSON and CSV cannot both take standard output. Give -o FILE for the CSV.");
        }

        using OutputFile? file = path is null ? null : OutputFile.Prepare(path, _input.Paths(parsed));
        ReportFormat format = path is null ? ReportFormat.Csv : FormatOf(path);
        using NetworkFile network = _input.Read(parsed, reading, streams, out double read, cancellation);
        InputSummary.Say(streams, network, options);
        options = _guarantee.WithPairs(parsed, options, network, streams, cancellation);
        options = _keep.Apply(parsed, options, network, streams, cancellation);

        IReadOnlyList<SweepPoint<string, string>> points;
        double seconds;
        using (var stage = new Stage(streams, "Building"))
        {
            points = Planner.Sweep(network.Graph, stretches, faults, options, stage, cancellation);
            seconds = stage.Seconds;
        }

        ReportWriter table = ReportWriter.ForSweep(network, points, options);
        file?.Write(stream => table.WriteTo(stream, format, cancellation));
        string written = format == ReportFormat.Html ? "page" : "table";
        streams.Say($"Built {Count(points.Count, "spanner")} with {Wording.NameOf(options.Algorithm)} "
            + $"in {seconds:0.00} s{(path is null ? "" : $", and wrote the {written} to {Printable(path)}")}. "
            + $"A fault is one {string.Join(" or ", StatedGuarantee.Kinds(points[0].Spanner.Fail, plural: false))}.");
        if (csv)
        {
            streams.Say(table.ToText());
            table.WriteTo(streams.Output, ReportFormat.Csv, cancellation);
        }
        else
        {
            Answers.Show(streams, table, parsed.GetValue(_json), ("read", read), ("build", seconds));
        }

        return ExitCode.Done;
    }

    private static ReportFormat FormatOf(string path) => FileNames.ReportFormatOf(path) switch
    {
        ReportFormat.Csv => ReportFormat.Csv,
        ReportFormat.Tsv => ReportFormat.Tsv,
        ReportFormat.Html => ReportFormat.Html,
        _ => throw new InputException(
            $"{Printable(path)}: a sweep is written as .csv, .tsv or .html. Choose one of those, or use --json."),
    };
}
