using System.Text.Json;

namespace Parkway.Formats.Reports;

/// <summary>The values that several JSON answers and the page's data write alike.</summary>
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

    public static void WriteNumbers(this Utf8JsonWriter json, string? key, IEnumerable<int> numbers) =>
        json.WriteNumbers(key, numbers.Select(number => (double)number));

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

    public static void WriteGuarantee(this Utf8JsonWriter json, StatedGuarantee guarantee) =>
        json.WriteGuarantee(guarantee, guarantee.Stretch);

    /// <summary>Writes a guarantee with another stretch, which is null if none holds.</summary>
    public static void WriteGuarantee(this Utf8JsonWriter json, StatedGuarantee guarantee, double? stretch)
    {
        json.WriteLimit("stretch", stretch);
        json.WriteNumber("faults", guarantee.Faults);
        json.WriteStrings("fail", StatedGuarantee.Kinds(guarantee.Fail, plural: true));
        json.WriteRequirements(guarantee);
    }

    /// <summary>Writes a limit or null. JSON has no infinite number, so that is spelled as options take it.</summary>
    public static void WriteLimit(this Utf8JsonWriter json, string key, double? limit)
    {
        if (limit is double.PositiveInfinity)
        {
            json.WriteString(key, "inf");
        }
        else
        {
            json.WriteLength(key, limit ?? double.PositiveInfinity);
        }
    }

    /// <summary>Writes a length, or null for an infinite one.</summary>
    public static void WriteLength(this Utf8JsonWriter json, string key, double length)
    {
        if (double.IsFinite(length))
        {
            json.WriteNumber(key, length);
        }
        else
        {
            json.WriteNull(key);
        }
    }

    public static void WriteStrings(this Utf8JsonWriter json, string key, IEnumerable<string> values)
    {
        json.WriteStartArray(key);
        foreach (string value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }

    /// <summary>Writes the ends and the weight of an edge into the open object.</summary>
    public static void WritePair(this Utf8JsonWriter json, GraphEdge<string> edge)
    {
        json.WriteString("source", edge.Source);
        json.WriteString("target", edge.Target);
        json.WriteNumber("weight", edge.Weight);
    }

    /// <summary>Writes the ends, the weight and the colors of an edge into the open object.</summary>
    public static void WriteEdge(this Utf8JsonWriter json, ColoredGraph<string, string> graph, GraphEdge<string> edge)
    {
        json.WritePair(edge);
        json.WriteStrings("colors", graph.GetEdgeColors(edge.Index));
    }

    public static void WriteFaultsByKind(
        this Utf8JsonWriter json, ColoredGraph<string, string> graph, Failure<string, string> failure)
    {
        json.WriteStrings("failedColors", failure.Colors);
        json.WriteStrings("failedNodes", failure.Nodes);
        json.WriteObjects("failedEdges", failure.EdgeIndices, edge => json.WriteEdge(graph, graph.Edges[edge]));
    }

    /// <summary>Writes a report's failure into the open object, both by name and by kind.</summary>
    public static void WriteFaults(this Utf8JsonWriter json, Findings findings, Failure<string, string> failure)
    {
        json.WriteStrings("faults", findings.Names.Faults(failure));
        json.WriteFaultsByKind(findings.Graph, failure);
    }

    public static void WriteBands(this Utf8JsonWriter json, string key, IEnumerable<LengthBand> bands) =>
        json.WriteObjects(key, bands, band =>
        {
            json.WriteNumber("upTo", band.UpTo);
            json.WriteNumber("healthy", band.Healthy);
            json.WriteNumber("worst", band.Worst);
        });

    public static void WriteGroup(this Utf8JsonWriter json, string key, NodeGroup<string> group)
    {
        json.WriteNumber(key, group.Count);
        json.WriteStrings($"{key}Nodes", group.Nodes);
    }

    /// <summary>Writes how many of a spanner's edges had to stay, were added and were pruned.</summary>
    public static void WriteKeepAndPrune(this Utf8JsonWriter json, SpannerResult<string, string> spanner)
    {
        json.WriteNumber("existing", spanner.Edges.Count - spanner.Added);
        json.WriteNumber("added", spanner.Added);
        json.WriteNumber("pruned", spanner.Pruned);
        json.WriteBoolean("minimal", spanner.IsMinimal);
    }

    public static void WriteSize(this Utf8JsonWriter json, string key, NetworkSize size, bool withCost)
    {
        json.WriteStartObject(key);
        json.WriteNumber("edges", size.Edges);
        json.WriteNumber("weight", size.Weight);
        if (withCost)
        {
            json.WriteNumber("cost", size.Cost);
        }

        json.WriteNumber("minDegree", size.Degrees.DefaultIfEmpty().Min());
        json.WriteNumber("meanDegree", size.Degrees.DefaultIfEmpty().Average());
        json.WriteNumber("maxDegree", size.Degrees.DefaultIfEmpty().Max());
        json.WriteEndObject();
    }
}
