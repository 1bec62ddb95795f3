using System.Text.Json;
using Parkway.Formats.Networks;
using Parkway.Formats.Options;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Reports;

/// <summary>The verifier's answer for a subgraph.</summary>
internal sealed class VerificationDocument(Network network, Verification<string, string> result) : Document
{
    private bool IsDirected => result.Guarantee.IsDirected;

    private string Sign => result.Graph!.EdgeSign();

    public override IEnumerable<string> Lines()
    {
        yield return Answer();
        if (!result.IsValid && !result.Guarantee.IsPlain)
        {
            yield return $"  The test was that {Wording.Guarantee(result.Guarantee, network)}";
        }
    }

    public override void WriteKeys(Utf8JsonWriter json)
    {
        json.WriteNumber("kept", result.EdgeCount);
        json.WriteGuarantee(result.Guarantee);
        json.WriteBoolean("valid", result.IsValid);
        json.WriteString("verdict", Findings.NameOf(result.Verdict));
        json.WriteNumber("undecidedEdges", result.UndecidedEdges);
        if (result.Counterexample is { } broken)
        {
            WriteCounterexample(json, broken);
        }
    }

    private string Answer()
    {
        if (result.Counterexample is { } broken)
        {
            return $"Not valid: {Describe(broken)}";
        }

        if (result.IsValid)
        {
            return $"Valid: {Wording.Guarantee(result.Guarantee, network)}";
        }

        string undecided = Count(result.UndecidedEdges, result.Guarantee.IsByPairs ? "pair" : "edge");
        return network.Spell($"Undecided: no counterexample was found, but {undecided} "
            + $"reached the work limit. Raise {OptionNames.WorkLimit} above {result.WorkLimit}.");
    }

    private string Describe(Counterexample<string, string> broken)
    {
        List<string> faults =
        [
            .. broken.FailedColors.Select(color => $"color {Quote(color)}"),
            .. broken.FailedNodes.Select(node => $"node {Quote(node)}"),
            .. broken.FailedEdges.Select(edge =>
                $"edge {Quote(edge.Source)}{Sign}{Quote(edge.Target)} ({network.Locate(edge.Index)})"),
        ];
        string when = faults.Count switch
        {
            0 => "even with no fault",
            1 => $"when {faults[0]} fails",
            _ => $"when {string.Join(" and ", faults)} fail",
        };
        var (source, target) = (Quote(broken.Edge.Source), Quote(broken.Edge.Target));
        string best = Amount(broken.Edge.Weight);
        if (double.IsFinite(broken.Distance))
        {
            string allows = result.Guarantee.HasOwnLimits ? "and this pair is allowed" : "which allows";
            return $"{when}, the best route {Wording.Between(source, target, IsDirected)} "
                + $"is {Amount(broken.Distance)} long. "
                + $"The input joins them in {best}, {allows} {Amount(broken.Allowed)}.";
        }

        string cut = IsDirected
            ? $"{source} cannot reach {target}"
            : $"{source} and {target} are cut off from each other";
        return $"{when}, {cut}. The input still joins them, in {best}.";
    }

    private void WriteCounterexample(Utf8JsonWriter json, Counterexample<string, string> broken)
    {
        var failure = new Failure<string, string>
        {
            Colors = broken.FailedColors,
            Nodes = broken.FailedNodes,
            EdgeIndices = [.. broken.FailedEdges.Select(edge => edge.Index)],
        };

        // Unlike a report, a counterexample does not number parallel edges in these names.
        IEnumerable<string> edges = broken.FailedEdges.Select(edge => $"{edge.Source}{Sign}{edge.Target}");
        json.WriteStartObject("counterexample");
        json.WriteStrings("faults", [.. failure.Colors, .. failure.Nodes, .. edges]);
        json.WriteFaultsByKind(network.Graph, failure);
        json.WritePair(broken.Edge);
        json.WriteLength("distance", broken.Distance);
        json.WriteLength("allowed", broken.Allowed);
        json.WriteEndObject();
    }
}
