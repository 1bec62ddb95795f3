using System.CommandLine;
using Parkway.Cli.Options;
using Parkway.Cli.Results;
using Parkway.Cli.Terminal;
using Parkway.Formats;

namespace Parkway.Cli.Commands;

/// <summary><c>parkway info</c>: shows how a file was read.</summary>
internal sealed class InfoCommand : ParkwayCommand
{
    private readonly InputArguments _input;
    private readonly Option<bool> _json;

    public InfoCommand()
        : base(
            "info",
            "Show how a file is read.",
            "parkway info links.csv",
            "parkway info backbone.graphml --node-color Country --distance great-circle",
            "parkway info links.csv --weight latency --nodes sites.csv --node-color country --json")
    {
        _json = this.Flag("--json", "Write the summary as one JSON object on standard output.");
        _input = new(this);
    }

    public override int Run(ParseResult parsed, Streams streams, CancellationToken cancellation)
    {
        using NetworkFile network = _input.Read(parsed, streams, out double seconds, cancellation);
        Answers.Show(streams, ReportWriter.ForInput(network), parsed.GetValue(_json), ("read", seconds));
        return ExitCode.Done;
    }
}
