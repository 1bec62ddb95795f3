using Parkway.Formats.Lookup;
using Parkway.Formats.Networks;
using Parkway.Formats.Pairs;
using static Parkway.Formats.Messages.Phrases;
using Shortfall = Parkway.Counterexample<string, string>;

namespace Parkway.Cli.Options;

/// <summary>Warns of the listed pairs that even the whole input fails, since no design will do better.</summary>
internal static class PairWarnings
{
    private const int Examples = 3;

    public static void Add(Network network, PairTable table, IReadOnlyList<Shortfall> shortfalls)
    {
        Shortfall[] apart = [.. shortfalls.Where(IsNeverConnected)];
        Shortfall[] over = [.. shortfalls.Where(pair => !IsNeverConnected(pair))];
        if (apart.Length > 0)
        {
            network.Report.WarnOnce($"The input has no route at all for {Count(apart.Length, "pair")}, "
                + $"so no design has one: {Listed(apart, Name)}.");
        }

        if (over.Length > 0)
        {
            network.Report.WarnOnce($"The input itself cannot always meet the limit of {Count(over.Length, "pair")}. "
                + $"Where it cannot, its best route is the limit: {Listed(over, Describe)}.");
        }

        string Name(Shortfall pair) => $"{Quote(pair.Edge.Source)} to {Quote(pair.Edge.Target)} "
            + $"({table.Locate(pair.Edge.Source, pair.Edge.Target)})";

        string Describe(Shortfall pair)
        {
            string best = double.IsFinite(pair.Distance)
                ? $"takes {Amount(pair.Distance)} against {Amount(pair.Allowed)}"
                : "is cut off";
            int[] edges = [.. pair.FailedEdges.Select(edge => edge.Index)];
            var names = new ElementNames(network, edges);
            string[] faults = [.. pair.FailedColors, .. pair.FailedNodes, .. edges.Select(names.Edge)];
            return $"{Name(pair)} {best} with {(faults.Length == 0 ? "nothing" : List(faults))} down";
        }
    }

    private static bool IsNeverConnected(Shortfall pair) =>
        double.IsInfinity(pair.Distance) && pair is { FailedColors: [], FailedNodes: [], FailedEdges: [] };

    private static string Listed(Shortfall[] pairs, Func<Shortfall, string> describe)
    {
        string more = pairs.Length > Examples ? $"; and {Number(pairs.Length - Examples)} more" : "";
        return string.Join("; ", pairs.Take(Examples).Select(describe)) + more;
    }
}
