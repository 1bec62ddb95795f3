using System.Text.Json;
using Parkway.Cli.Options;
using Parkway.Cli.Terminal;
using Parkway.Formats.Networks;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Cli.Report;

/// <summary>The points of a sweep, for people, as CSV and as JSON.</summary>
internal sealed class SweepTable(Network network, IReadOnlyList<SweepPoint<string, string>> points, SpannerOptions options)
{
    private readonly NetworkSize _input = new(network.Graph.Flat, Enumerable.Range(0, network.Graph.Edges.Count));

    public List<string> Lines()
    {
        var table = new TextTable(">stretch", ">faults", ">edges", ">of input", ">added", ">weight", ">of input", "note");
        foreach (SweepPoint<string, string> point in points)
        {
            table.Add(
                Amount(point.Stretch),
                Number(point.Faults),
                Number(point.Edges),
                Figures.Share(point.Edges, _input.Edges),
                options.Keep is null ? "" : Number(point.Spanner.Added),
                Figures.Length(point.Weight),
                Figures.Share(point.Weight, _input.Weight),
                string.Join("; ", Notes(point)));
        }

        return table.Lines();
    }

    public void WriteCsv(Stream stream, char delimiter)
    {
        using var csv = new CsvTable(stream, delimiter);
        csv.Row("stretch", "faults", "edges", "weight", "edgeShare", "weightShare", "added", "note");
        foreach (SweepPoint<string, string> point in points)
        {
            var (edgeShare, weightShare) = (Share(point.Edges, _input.Edges), Share(point.Weight, _input.Weight));
            csv.Row(point.Stretch, point.Faults, point.Edges, point.Weight, edgeShare, weightShare, point.Spanner.Added, Notes(point));
        }
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteNumber("weight", _input.Weight);
        json.WriteString("algorithm", AlgorithmArguments.NameOf(options.Algorithm));
        json.WriteStartArray("points");
        foreach (SweepPoint<string, string> point in points)
        {
            json.WriteStartObject();
            json.WriteGuarantee(point.Stretch, point.Faults, point.Spanner.Fail);
            json.WriteNumber("kept", point.Edges);
            json.WriteNumber("weight", point.Weight);
            KeepArguments.Write(json, point.Spanner);
            json.WriteStrings("notes", Notes(point));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static double Share(double part, double whole) => whole == 0 ? 1 : Math.Round(part / whole, 8);

    private string[] Notes(SweepPoint<string, string> point)
    {
        SpannerResult<string, string> spanner = point.Spanner;
        bool published = options is { Algorithm: SpannerAlgorithm.ParksPaper, Paper: null or { Constants: PaperConstants.Published, Beta: null } };
        string?[] notes =
        [
            spanner.Stretch != point.Stretch ? $"used stretch {Amount(spanner.Stretch)}" : null,
            spanner.KeptAtWorkLimit > 0 ? $"{spanner.KeptAtWorkLimit} kept at the work limit" : null,
            spanner.TimeLimitReached || spanner.Selection.PruningStopped ? "time limit reached" : null,
            spanner.Levels is { Misses: > 0 and var misses } ? $"{misses} {(misses == 1 ? "miss" : "misses")}" : null,
            spanner.Edges.Count > options.Paper?.SizeLimit ? "over the size limit" : null,
            published ? "the published constants drop only parallel edges, so try --constants small" : null,
        ];
        return [.. notes.OfType<string>()];
    }
}
