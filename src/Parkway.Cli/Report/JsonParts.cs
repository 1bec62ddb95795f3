using System.Text.Json;

namespace Parkway.Cli.Report;

/// <summary>What the JSON report and the page's data both write.</summary>
internal static class JsonParts
{
    /// <summary>Writes an array with an object for each item, and lets none of it pile up in memory.</summary>
    public static void WriteObjects<T>(this Utf8JsonWriter json, string key, IEnumerable<T> items, Action<T> writeKeys)
    {
        json.WriteStartArray(key);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeKeys(item);
            json.WriteEndObject();
            if (json.BytesPending > 1 << 16)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    public static void WriteNumbers(this Utf8JsonWriter json, string? key, IEnumerable<int> numbers) => json.WriteNumbers(key, numbers.Select(number => (double)number));

    /// <summary>Writes an array of numbers, under a key or within another array.</summary>
    public static void WriteNumbers(this Utf8JsonWriter json, string? key, IEnumerable<double> numbers)
    {
        if (key is not null)
        {
            json.WritePropertyName(key);
        }

        json.WriteStartArray();
        foreach (double number in numbers)
        {
            json.WriteNumberValue(number);
        }

        json.WriteEndArray();
    }

    public static void WriteSize(this Utf8JsonWriter json, string key, NetworkSize size)
    {
        json.WriteStartObject(key);
        json.WriteNumber("edges", size.Edges);
        json.WriteNumber("weight", size.Weight);
        json.WriteNumber("minDegree", size.Degrees.DefaultIfEmpty().Min());
        json.WriteNumber("meanDegree", size.Degrees.DefaultIfEmpty().Average());
        json.WriteNumber("maxDegree", size.Degrees.DefaultIfEmpty().Max());
        json.WriteEndObject();
    }
}
