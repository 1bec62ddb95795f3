using System.CommandLine;
using Parkway.Cli.Results;
using Parkway.Cli.Terminal;
using Parkway.Formats;
using Parkway.Formats.Output;

namespace Parkway.Cli.Options;

/// <summary>The options that start from the design in service, and say what to change in it.</summary>
internal sealed class ReplanArguments(Command command)
{
    private readonly Option<string?> _previous = command.InputFile(
        "--previous",
        "The design in service. Its links may stay or go, whatever their weights were.").Under(Heading.Existing);

    private readonly Option<string?> _changeCost = command.Text(
        "--change-cost",
        "X",
        "What a link outside --previous costs on top. "
            + "[default: 3 times a previous link's mean]").Under(Heading.Existing);

    private readonly Option<string?> _changes = command.Text(
        "--changes",
        "FILE",
        "Where to write a table of the links to add to --previous and to remove from it.").Under(Heading.Existing);

    /// <summary>The options with the cost of a change.</summary>
    /// <exception cref="InputException">An option lacks the previous design that it is about.</exception>
    public OptimizeOptions Apply(ParseResult parsed, OptimizeOptions options)
    {
        Option? given = Array.Find([_changeCost, _changes], option => parsed.GetValue(option) is not null);
        if (given is not null && parsed.GetValue(_previous) is null)
        {
            throw new InputException($"{given.Name} is about changes to the design in service. "
                + "Give that with --previous FILE.");
        }

        return options with { ChangeCost = parsed.Amount(_changeCost, "costs") };
    }

    /// <summary>Checks where the changes will go, or returns null if they are not asked for.</summary>
    public ChangesOutput? PrepareChanges(ParseResult parsed, OutputFile? design, bool json, string?[] inputs) =>
        parsed.GetValue(_changes) is null ? null : new(parsed.OutputPath(_changes), design, json, inputs);

    public PreviousDesign? Read(
        ParseResult parsed, NetworkFile network, Streams streams, CancellationToken cancellation) =>
        InputSummary.ReadPrevious(streams, network, parsed.GetValue(_previous), cancellation);
}
