using System.Text.Json;

namespace Parkway.Formats.Reports;

/// <summary>What a guarantee asks beyond a stretch and faults, for programs. Only what applies has a key.</summary>
internal static class RequirementKeys
{
    /// <summary>Each key with its value, which is a number or a truth value.</summary>
    public static IEnumerable<(string Key, object Value)> Of(StatedGuarantee guarantee)
    {
        if (guarantee.Slack > 0)
        {
            yield return ("slack", guarantee.Slack);
        }

        if (guarantee.Pairs is not null)
        {
            yield return ("pairs", (double)guarantee.Pairs.Length);
            yield return ("allPairs", guarantee.AllPairs);
        }

        if (guarantee.NoRelayNodes > 0)
        {
            yield return ("noRelay", (double)guarantee.NoRelayNodes);
        }

        if (guarantee.IsDirected)
        {
            yield return ("directed", true);
        }
    }

    public static void WriteRequirements(this Utf8JsonWriter json, StatedGuarantee guarantee)
    {
        foreach (var (key, value) in Of(guarantee))
        {
            if (value is bool truth)
            {
                json.WriteBoolean(key, truth);
            }
            else
            {
                json.WriteNumber(key, (double)value);
            }
        }
    }
}
