using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using Parkway.Cli.Commands;
using Parkway.Cli.Terminal;
using Parkway.Formats;
using Parkway.Formats.Messages;

namespace Parkway.Cli;

/// <summary>Picks the command, runs it, and turns every expected failure into a message and an exit code.</summary>
internal static class App
{
    private static readonly string[] Examples =
    [
        "parkway build links.csv -t 3 -f 1 -o mesh.csv",
        "parkway optimize links.csv --cost price -t 3 -f 1 -o mesh.csv",
        "parkway verify links.csv mesh.csv -t 3 -f 1",
        "parkway report links.csv mesh.csv -t 3 -f 1 -o report.html",
        "parkway build --help",
    ];

    public static int Run(string[] args, Streams streams, CancellationToken cancellation)
    {
        try
        {
            return Dispatch(args.Length == 0 ? ["--help"] : args, streams, cancellation) is int code && args.Length > 0 ? code : ExitCode.BadInput;
        }
        catch (InputException failure)
        {
            return Fail(streams, ExitCode.BadInput, failure.Text.For(Audience.CommandLine));
        }
        catch (UnsupportedProblemException failure)
        {
            return Fail(streams, ExitCode.BadInput, failure.Message);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            streams.Say("Interrupted.");
            return ExitCode.Interrupted;
        }
        catch (UnfinishedException failure)
        {
            return Fail(streams, ExitCode.NotFinished, failure.Message);
        }
        catch (OutOfMemoryException)
        {
            return Fail(streams, ExitCode.NotFinished, "out of memory. A run needs about 48 bytes per input edge, plus some for each thread. "
                + "Lower --threads, leave out edges that are too long to matter, build with --cluster, or raise the memory limit (a container's, or DOTNET_GCHeapHardLimit).");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return Fail(streams, ExitCode.NotFinished, $"{Phrases.Printable(failure.Message).TrimEnd('.')}. Check the disk's free space and permissions.");
        }
    }

    private static int Dispatch(string[] args, Streams streams, CancellationToken cancellation)
    {
        var root = new Command("parkway", "Picks a small set of links that keeps every route short, whichever shared risks fail.")
        {
            new HelpOption(),
            new VersionOption(),
            new BuildCommand(),
            new OptimizeCommand(),
            new VerifyCommand(),
            new InfoCommand(),
            new RouteCommand(),
            new ReportCommand(),
            new SweepCommand(),
            new ExportCommand(),
            new GenerateCommand(),
            new SimulateCommand(),
            new WorkerCommand(),
        };

        // A file name may start with '@'.
        ParseResult parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
        var command = parsed.CommandResult.Command as ParkwayCommand;
        string help = command is null ? "parkway --help" : $"parkway {command.Name} --help";
        if (parsed.Errors.Count > 0)
        {
            return Fail(streams, ExitCode.BadInput, $"{Explain(parsed)} See '{help}'.");
        }

        if (parsed.Action is null && command is not null)
        {
            return command.Run(parsed, streams, cancellation);
        }

        using var text = new StreamWriter(streams.Output, leaveOpen: true);
        if (parsed.Action is HelpAction action)
        {
            HelpText.Write(parsed, action, command?.Examples ?? Examples, text);
        }
        else
        {
            parsed.Invoke(new() { Output = text, Error = text });
        }

        return ExitCode.Done;
    }

    /// <summary>The most telling of the parser's complaints. A mistyped option is taken for a file, so its neighbor gets the blame.</summary>
    private static string Explain(ParseResult parsed)
    {
        foreach (Token token in parsed.Tokens)
        {
            if (parsed.UnmatchedTokens.Count > 0 && token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal))
            {
                return $"unknown option {Phrases.Quote(token.Value)}.";
            }
        }

        return parsed.UnmatchedTokens is [string unmatched, ..]
            ? $"unknown command, option or extra argument {Phrases.Quote(unmatched)}."
            : Phrases.Printable(parsed.Errors[0].Message);
    }

    private static int Fail(Streams streams, int code, string message)
    {
        streams.Say($"error: {message}");
        return code;
    }
}
