using System.CommandLine;
using Parkway.Cli.Terminal;

namespace Parkway.Cli.Commands;

/// <summary>A command, with the examples for its help.</summary>
internal abstract class ParkwayCommand(string name, string description, params string[] examples) : Command(name, description)
{
    public string[] Examples => examples;

    /// <summary>Does the job, and returns an <see cref="ExitCode"/>.</summary>
    public abstract int Run(ParseResult parsed, Streams streams, CancellationToken cancellation);
}
