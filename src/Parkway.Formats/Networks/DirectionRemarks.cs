using Parkway.Formats.Messages;
using Parkway.Formats.Options;
using Parkway.Formats.Tables;
using Parkway.Model;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Networks;

/// <summary>Looks for signs that one-way arcs were taken for two-way links, or the other way around.</summary>
internal static class DirectionRemarks
{
    /// <summary>Remarks on a network that had so many <paramref name="rows"/> before any were merged.</summary>
    public static void OnNetwork(Network network, long rows, Disagreement disagreement)
    {
        if (network.Options.Complete)
        {
            return;
        }

        if (network.Graph.IsDirected)
        {
            OnArcs(network);
            return;
        }

        if (network.Input.Direction is Direction.OneWay or Direction.Mixed)
        {
            OnOneWayArcs(network, rows);
        }

        if (disagreement.Count > 0)
        {
            OnDisagreement(network, disagreement);
        }
    }

    private static void OnArcs(Network network)
    {
        var (report, input, graph) = (network.Report, network.Input, network.Graph.Flat);
        if (input.Direction == Direction.TwoWay)
        {
            report.Notes.Add($"{input.Table.Name} says that it is undirected, so each edge gave an arc each way.");
        }
        else if (input.Direction == Direction.Unstated && graph.EdgeCount > 0 && !HasOpposites(graph))
        {
            // A ring of arcs is a fair input, but a matrix with one triangle is mostly short for a symmetric one.
            List<Message> remarks = input.Format == FileFormat.Matrix ? report.Warnings : report.Notes;
            remarks.Add($"No arc has an opposite one. If each stands for a link that runs both ways, "
                + $"list both directions, or leave out {OptionNames.Directed}.");
        }
    }

    private static void OnOneWayArcs(Network network, long rows)
    {
        FlatGraph graph = network.Graph.Flat;
        long oneWay = rows - (2 * network.Report.MergedPairs);

        // Without merging, only the graph can tell. A cluster's has just the kept edges, so there all rows count.
        if (network.Options.Symmetrize == Symmetrize.None && graph.EdgeCount == rows)
        {
            HashSet<(int, int)> arcs = [.. Arcs(graph)];
            oneWay = Arcs(graph).Count(arc => !arcs.Contains((arc.Target, arc.Source)));
        }

        if (oneWay == 0)
        {
            return;
        }

        string arcsRead = Count(oneWay, "one-way arc");
        Message warning = $"{network.Table.Name} is directed, but its {arcsRead} will be used both ways. "
            + $"Pass {OptionNames.Directed} to keep to the direction of each arc.";
        if (network.Input.Direction == Direction.Mixed)
        {
            warning = $"{network.Table.Name} has directed edges among undirected ones, and all will be used both ways. "
                + $"To keep to their direction, write each undirected one as two arcs and pass {OptionNames.Directed}.";
        }

        network.Report.Warnings.Add(warning);
    }

    private static void OnDisagreement(Network network, Disagreement wide)
    {
        IReadOnlyList<string> nodes = network.Graph.Nodes;
        string found = $"The two directions differ by more than {Amount(Disagreement.WideRatio)} times in "
            + $"{Number(wide.Count)} of {Count(network.Report.MergedPairs, "merged pair")}, at worst "
            + $"{Figures.Length(wide.Low)} against {Figures.Length(wide.High)} between {Quote(nodes[wide.Source])} "
            + $"and {Quote(nodes[wide.Target])} ({network.Table.Source.Locate(wide.Row)}).";
        if (network.Options.Symmetrize == Symmetrize.Max)
        {
            network.Report.Notes.Add($"{found} {OptionNames.Directed} plans each direction on its own.");
            return;
        }

        network.Report.Warnings.Add($"{found} The guarantee is about the merged weights, so a route may be far longer "
            + $"one way. Pass {OptionNames.Directed} to plan each direction, "
            + $"or {OptionNames.MergeToHigher} to plan for the worse one.");
    }

    private static bool HasOpposites(FlatGraph graph)
    {
        var seen = new HashSet<(int, int)>();
        foreach (var (source, target) in Arcs(graph))
        {
            if (seen.Contains((target, source)))
            {
                return true;
            }

            seen.Add((source, target));
        }

        return false;
    }

    private static IEnumerable<(int Source, int Target)> Arcs(FlatGraph graph) =>
        graph.Sources.Zip(graph.Targets).Take(graph.EdgeCount);
}
