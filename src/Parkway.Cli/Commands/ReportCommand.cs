using System.CommandLine;
using Parkway.Cli.Options;
using Parkway.Cli.Results;
using Parkway.Cli.Terminal;
using Parkway.Formats;
using Parkway.Formats.Options;
using Parkway.Formats.Output;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cli.Commands;

/// <summary><c>parkway report</c>: what each failure does to a subgraph, or to a network as it stands.</summary>
internal sealed class ReportCommand : ParkwayCommand
{
    /// <summary>The name of each <see cref="ReportTable"/>.</summary>
    private static readonly string[] Tables = ["failures", "edges", "nodes", "slowdowns", "edge-loads", "node-loads"];

    private readonly InputArguments _input;
    private readonly GuaranteeArguments _guarantee;
    private readonly Argument<string?> _spanner;
    private readonly Option<string?> _previous;
    private readonly Option<string?> _output;
    private readonly Option<string?> _table;
    private readonly Option<string?> _combinations;
    private readonly Option<string?> _effort;
    private readonly Option<bool> _json;

    public ReportCommand()
        : base(
            "report",
            "Show what each failure does to a subgraph, and what its guarantee does not cover. Or audit one network.",
            "parkway report backbone.csv --groups conduits.csv -o audit.html",
            "parkway report links.csv mesh.csv --edge-color carrier --nodes sites.csv -t 2 -f 1 -o report.html",
            "parkway report links.csv mesh.csv -f 2 -o failures.csv",
            "parkway report links.csv mesh.csv --table edges -o reasons.csv")
    {
        _output = this.Text("--output", "FILE", "Where to write the report: .html, .csv, .tsv or .json. [default: a summary on standard output]", "-o");
        _guarantee = new(this);
        _table = this.Text("--table", "NAME", $"Which table a .csv or .tsv report holds: {string.Join(", ", Tables)}. "
            + "[default: failures]");
        _combinations = this.Text("--combinations", "N", $"How many of the worst combinations of faults to list. [default: {new ReportOptions().Combinations}]");
        _effort = this.Text("--effort", "FACTOR", "Scales how long each stage may search before it says what it left out; inf for no limit. [default: 1]");
        _previous = this.InputFile("--previous", "The design in service. Shows the links to add to it and remove.")
            .Under(Heading.Existing);
        _json = this.Flag("--json", "Write the report as one JSON object on standard output.");
        _input = new(this);
        _spanner = new("SPANNER")
        {
            Description = "A file with some of INPUT's edges. Without it, INPUT is audited as it stands.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        Add(_spanner);
    }

    public override int Run(ParseResult parsed, Streams streams, CancellationToken cancellation)
    {
        ReportOptions options = ReadOptions(parsed);
        string? spanner = parsed.GetValue(_spanner);
        string? path = parsed.OutputPath(_output);
        using OutputFile? file = path is null ? null : OutputFile.Prepare(path, [.. _input.Paths(parsed), spanner]);
        var table = (ReportTable?)parsed.Choice(_table, Tables);
        ReportFormat format = FormatOf(path, table);
        using NetworkFile network = _input.Read(parsed, streams, out double read, cancellation, spanner);
        InputSummary.Say(streams, network, options);
        options = spanner is null
            ? _guarantee.ForAudit(parsed, options, network, streams, cancellation)
            : _guarantee.WithPairs(parsed, options, network, streams, cancellation);
        IReadOnlyList<int>? edges =
            spanner is null ? null : InputSummary.ReadSubgraph(streams, network, spanner, cancellation);
        PreviousDesign? previous =
            InputSummary.ReadPrevious(streams, network, parsed.GetValue(_previous), cancellation);
        string subject = spanner ?? _input.Path(parsed);

        ReportWriter answer;
        double seconds;
        int examined;
        using (var stage = new Stage(streams, "Reporting"))
        {
            var analysis = new Support.ProgressSlice(stage.Report, 0, 0.9);
            FailureReport<string, string> report = edges is null
                ? Planner.Audit(network.Graph, options, analysis, cancellation)
                : Planner.Report(network.Graph, edges, options, analysis, cancellation);
            examined = edges?.Count ?? report.After.Edges;
            string name = subject == "-" ? "standard input" : Path.GetFileName(subject);
            answer = ReportWriter.ForFailures(network, report, table ?? ReportTable.Failures, name);
            answer = previous is null ? answer : answer.WithPrevious(previous);
            file?.Write(stream => answer.WriteTo(stream, format, cancellation));
            seconds = stage.Seconds;
        }

        streams.Say($"Examined the {Count(examined, "edge")} of {Printable(subject)} in {seconds:0.00} s"
            + $"{(path is null ? "" : $", and wrote the report to {Printable(path)}")}.");
        bool json = parsed.GetValue(_json);
        if (path is null && !json)
        {
            streams.Print(answer.ToText());
        }
        else
        {
            streams.Say(answer.ToText(details: false));
        }

        if (json)
        {
            answer.WriteJson(streams.Output, keys => keys.WriteSeconds(("read", read), ("report", seconds)));
        }

        return ExitCode.Done;
    }

    /// <summary>Chooses the format of the file, if there is one, before any long work.</summary>
    private static ReportFormat FormatOf(string? path, ReportTable? table)
    {
        ReportFormat? format = FileNames.ReportFormatOf(path);
        if (table is not null && format is not (ReportFormat.Csv or ReportFormat.Tsv))
        {
            throw new InputException("--table chooses what a CSV report holds. "
                + "Give -o FILE.csv, or leave it out: .html and .json hold every table.");
        }

        if (path is not null && format is null)
        {
            throw new InputException(
                $"{Printable(path)}: a report is written as .html, .csv, .tsv or .json. Choose one of those.");
        }

        return format ?? ReportFormat.Json;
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
}
