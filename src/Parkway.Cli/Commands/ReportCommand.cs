using System.CommandLine;
using Parkway.Cli.Options;
using Parkway.Cli.Report;
using Parkway.Cli.Terminal;
using Parkway.Formats;
using Parkway.Formats.Networks;
using Parkway.Formats.Output;
using Parkway.Formats.Subgraphs;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cli.Commands;

/// <summary><c>parkway report</c>: what each failure does to a subgraph, and why each of its edges stays.</summary>
internal sealed class ReportCommand : ParkwayCommand
{
    private readonly InputArguments _input;
    private readonly GuaranteeArguments _guarantee;
    private readonly Argument<string> _spanner;
    private readonly Option<string?> _output;
    private readonly Option<string?> _table;
    private readonly Option<string?> _combinations;
    private readonly Option<string?> _effort;
    private readonly Option<bool> _json;

    public ReportCommand()
        : base(
            "report",
            "Show what each failure does to a subgraph, why each edge stays, and how near it is to the smallest.",
            "parkway report links.csv mesh.csv --edge-color carrier --nodes sites.csv -t 2 -f 1 -o report.html",
            "parkway report links.csv mesh.csv -f 2 -o failures.csv",
            "parkway report links.csv mesh.csv --table edges -o reasons.csv")
    {
        _output = this.Text("--output", "FILE", "Where to write the report: .html, .csv, .tsv or .json. [default: a summary on standard output]", "-o");
        _guarantee = new(this);
        _table = this.Text("--table", "NAME", "Which table a .csv or .tsv report holds: failures, edges or nodes. [default: failures]");
        _combinations = this.Text("--combinations", "N", $"How many of the worst combinations of faults to list. [default: {new ReportOptions().Combinations}]");
        _effort = this.Text("--effort", "FACTOR", "Scales how long each stage may search before it says what it left out; inf for no limit. [default: 1]");
        _json = this.Flag("--json", "Write the report as one JSON object on standard output.");
        _input = new(this);
        _spanner = this.Positional("SPANNER", "A file with some of INPUT's edges.");
    }

    public override int Run(ParseResult parsed, Streams streams, CancellationToken cancellation)
    {
        ReportOptions options = ReadOptions(parsed);
        string spanner = parsed.GetRequiredValue(_spanner);
        string? path = parsed.OutputPath(_output);
        using OutputFile? file = path is null ? null : OutputFile.Prepare(path, [.. _input.Paths(parsed), spanner]);
        Action<Findings, Stream>? write = Writer(parsed, path, cancellation);
        using Network network = _input.Read(parsed, streams, out double read, cancellation, spanner);
        Wording.Reading(network).ForEach(streams.Say);
        Wording.NoteFaults(streams, network, options);
        int[] edges = SubgraphReader.Read(spanner, network, cancellation);

        Findings findings;
        double seconds;
        using (var stage = new Stage(streams, "Reporting"))
        {
            var report = Planner.Report(network.Graph, edges, options, new Support.ProgressSlice(stage.Report, 0, 0.9), cancellation);
            findings = new(network, spanner == "-" ? "standard input" : Path.GetFileName(spanner), options, report);
            file?.Write(stream => write!(findings, stream));
            seconds = stage.Seconds;
        }

        streams.Say($"Examined the {Count(edges.Length, "edge")} of {Printable(spanner)} in {seconds:0.00} s"
            + $"{(path is null ? "" : $", and wrote the report to {Printable(path)}")}.");
        bool isResult = path is null && !parsed.GetValue(_json);
        TextReport.Lines(findings, withTable: isResult).ForEach(isResult ? streams.Print : streams.Say);
        if (parsed.GetValue(_json))
        {
            JsonReport.Write(findings, streams.Output, json => json.WriteSeconds(("read", read), ("report", seconds)));
        }

        return ExitCode.Done;
    }

    private ReportOptions ReadOptions(ParseResult parsed)
    {
        ReportOptions options = _guarantee.Apply(parsed, new ReportOptions { Threads = _input.Threads(parsed) });
        return options with
        {
            Combinations = (int?)parsed.Integer(_combinations, 0, 10_000) ?? options.Combinations,
            Effort = parsed.Number(_effort, min: 1e-6) ?? options.Effort,
        };
    }

    /// <summary>Chooses the format before any long work.</summary>
    private Action<Findings, Stream>? Writer(ParseResult parsed, string? path, CancellationToken cancellation)
    {
        string extension = Path.GetExtension(path ?? "").ToLowerInvariant();
        var table = (CsvReport.Table?)parsed.Choice(_table, "failures", "edges", "nodes");
        if (CsvTable.DelimiterFor(extension) is char delimiter)
        {
            return (findings, stream) => CsvReport.Write(findings, table ?? CsvReport.Table.Failures, stream, delimiter);
        }

        return table is not null ? throw new InputException("--table chooses what a CSV report holds. Give -o FILE.csv, or leave it out: .html and .json hold every table.")
            : path is null ? null
            : extension is ".html" or ".htm" ? (findings, stream) => HtmlReport.Write(findings, stream, cancellation)
            : extension is ".json" ? (findings, stream) => JsonReport.Write(findings, stream, _ => { })
            : throw new InputException($"{Printable(path)}: a report is written as .html, .csv, .tsv or .json. Choose one of those.");
    }
}
