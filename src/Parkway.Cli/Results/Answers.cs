using System.Text.Json;
using Parkway.Cli.Terminal;
using Parkway.Formats;

namespace Parkway.Cli.Results;

/// <summary>Shows a command's answer, with how long each stage took.</summary>
internal static class Answers
{
    /// <summary>Prints the text as the result. With <c>--json</c> that is the JSON, and the text is said.</summary>
    public static void Show(Streams streams, ReportWriter answer, bool json, params (string, double)[] stages)
    {
        if (!json)
        {
            streams.Print(answer.ToText());
            return;
        }

        streams.Say(answer.ToText());
        answer.WriteJson(streams.Output, keys => keys.WriteSeconds(stages));
    }

    public static void WriteSeconds(
        this Utf8JsonWriter json, params ReadOnlySpan<(string Stage, double Seconds)> stages)
    {
        json.WriteStartObject("seconds");
        foreach (var (stage, seconds) in stages)
        {
            json.WriteNumber(stage, Math.Round(seconds, 6));
        }

        json.WriteEndObject();
    }
}
