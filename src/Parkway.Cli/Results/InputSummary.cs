using Parkway.Cli.Terminal;
using Parkway.Formats;
using Parkway.Formats.Networks;

namespace Parkway.Cli.Results;

/// <summary>What a command says about its input before it starts to work.</summary>
internal static class InputSummary
{
    private const string NameColors = "Name colors with --edge-color, --node-color or --groups.";

    public static void Say(Streams streams, NetworkFile file) =>
        streams.Say(ReportWriter.ForInput(file).ToText(details: false));

    /// <summary>Also says so where what can fail is not what a user might expect.</summary>
    public static void Say(Streams streams, NetworkFile file, GuaranteeOptions options)
    {
        Say(streams, file);
        if (file.Graph.Colors.Count > 0 || options.Faults == 0)
        {
            return;
        }

        if (options.Fail == FaultKinds.Automatic)
        {
            streams.Say($"  The input has no colors, so a fault is one edge. {NameColors}");
        }
        else if (options.Fail == FaultKinds.Colors)
        {
            streams.Say($"warning: The input has no colors, so nothing can fail. {NameColors}");
        }
    }

    /// <summary>Takes a step after the summary, such as reading another file, and says the remarks it adds.</summary>
    public static T SayMore<T>(Streams streams, NetworkFile file, Func<T> step)
    {
        Network network = file.Network;
        int notes = network.Report.Notes.Count;
        int warnings = network.Report.Warnings.Count;
        T result = step();
        network.Report.Notes[notes..].ForEach(note => streams.Say($"  {network.Spell(note)}"));
        network.Report.Warnings[warnings..].ForEach(warning => streams.Say($"warning: {network.Spell(warning)}"));
        return result;
    }

    /// <summary>Reads the design in service, if there is one, and says what is gone from the input.</summary>
    public static PreviousDesign? ReadPrevious(
        Streams streams, NetworkFile file, string? path, CancellationToken cancellation) =>
        path is null ? null : SayMore(streams, file, () => file.ReadPrevious(path, cancellation));

    /// <summary>Finds the edges that a file lists, and says where they differ from the input's.</summary>
    public static IReadOnlyList<int> ReadSubgraph(
        Streams streams, NetworkFile file, string path, CancellationToken cancellation)
    {
        return SayMore(streams, file, Match);

        IReadOnlyList<int> Match()
        {
            using var stage = new Stage(streams, "Matching");
            return file.ReadSubgraph(path, cancellation);
        }
    }
}
