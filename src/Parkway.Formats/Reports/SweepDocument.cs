using System.Text.Json;
using Parkway.Formats.Messages;
using Parkway.Formats.Networks;
using Parkway.Formats.Options;
using Parkway.Model;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Reports;

/// <summary>The points of a sweep, for people, as CSV, as JSON and for a page.</summary>
/// <param name="network">The input.</param>
/// <param name="graph">Its graph, at the costs to show.</param>
/// <param name="points">The points.</param>
/// <param name="options">The options that gave them.</param>
internal sealed class SweepDocument(
    Network network, FlatGraph graph, IReadOnlyList<SweepPoint<string, string>> points, SpannerOptions options)
    : TableDocument
{
    private readonly NetworkSize _input = new(graph, Enumerable.Range(0, graph.EdgeCount));
    private readonly StatedGuarantee _guarantee = options.GuaranteeIn(graph);

    public Network Network => network;

    /// <summary>What each row guarantees, as a sentence.</summary>
    public string Guarantee => new GuaranteeText(_guarantee, network).ForEachRow();

    /// <summary>Whether the costs are the file's, and so have its unit.</summary>
    public bool HasOwnCosts => HasCosts && graph.Costs == network.Graph.Flat.Costs;

    private bool HasCosts => graph.Costs is not null;

    public override IEnumerable<string> Lines()
    {
        var table = new TextTable(
            ">stretch", ">faults", ">edges", ">of input", ">added",
            ">weight", ">of input", ">cost", ">of input", "note");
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
                HasCosts ? Figures.Length(CostOf(point)) : "",
                HasCosts ? Figures.Share(CostOf(point), _input.Cost) : "",
                string.Join("; ", Notes(point)));
        }

        List<string> lines = table.Lines();
        if (!_guarantee.IsPlain)
        {
            lines.Add(Guarantee);
        }

        return lines;
    }

    public override void WriteRows(CsvTable csv)
    {
        object?[] header = ["stretch", "faults", "edges", "weight", "edgeShare", "weightShare", "added", "note"];
        header = HasCosts ? [.. header, "cost", "costShare"] : header;
        (string Key, object Value)[] requirements = [.. RequirementKeys.Of(_guarantee)];
        csv.Row([.. header, .. requirements.Select(requirement => requirement.Key)]);
        foreach (SweepPoint<string, string> point in points)
        {
            var (edgeShare, weightShare) = (Share(point.Edges, _input.Edges), Share(point.Weight, _input.Weight));
            object?[] cells =
            [
                point.Stretch, point.Faults, point.Edges, point.Weight,
                edgeShare, weightShare, point.Spanner.Added, Notes(point),
            ];
            cells = HasCosts ? [.. cells, CostOf(point), Share(CostOf(point), _input.Cost)] : cells;
            csv.Row([.. cells, .. requirements.Select(requirement => requirement.Value)]);
        }
    }

    public override void WriteKeys(Utf8JsonWriter json)
    {
        json.WriteNumber("weight", _input.Weight);
        if (HasCosts)
        {
            json.WriteNumber("cost", _input.Cost);
        }

        json.WriteString("algorithm", Wording.NameOf(options.Algorithm));
        json.WriteStartArray("points");
        foreach (SweepPoint<string, string> point in points)
        {
            json.WriteStartObject();
            json.WriteGuarantee(point.Spanner.Guarantee, point.Stretch);
            json.WriteNumber("kept", point.Edges);
            json.WriteNumber("weight", point.Weight);
            if (HasCosts)
            {
                json.WriteNumber("cost", CostOf(point));
            }

            json.WriteKeepAndPrune(point.Spanner);
            json.WriteStrings("notes", Notes(point));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static double Share(double part, double whole) => whole == 0 ? 1 : Math.Round(part / whole, 8);

    private double CostOf(SweepPoint<string, string> point) => graph.TotalCost(point.Spanner.Kept);

    private string[] Notes(SweepPoint<string, string> point)
    {
        SpannerResult<string, string> spanner = point.Spanner;
        bool published = options is { Algorithm: SpannerAlgorithm.ParksPaper, Paper: null or { Constants: PaperConstants.Published, Beta: null } };
        Message advice = $"the published constants drop only parallel edges, so try {OptionNames.SmallConstants}";
        string?[] notes =
        [
            spanner.Stretch != point.Stretch ? $"used stretch {Amount(spanner.Stretch)}" : null,
            spanner.KeptAtWorkLimit > 0 ? $"{spanner.KeptAtWorkLimit} kept at the work limit" : null,
            spanner.TimeLimitReached || spanner.Selection.PruningStopped ? "time limit reached" : null,
            spanner.Levels is { Misses: > 0 and var misses } ? $"{misses} {(misses == 1 ? "miss" : "misses")}" : null,
            spanner.Edges.Count > options.Paper?.SizeLimit ? "over the size limit" : null,
            published ? network.Spell(advice) : null,
        ];
        return [.. notes.OfType<string>()];
    }
}
