using Parkway.Cli.Terminal;
using Parkway.Formats;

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
}
