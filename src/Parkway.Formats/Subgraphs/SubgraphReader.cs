using Parkway.Formats.Messages;
using Parkway.Formats.Networks;
using Parkway.Formats.Options;
using Parkway.Formats.Readers;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Formats.Subgraphs;

/// <summary>Reads a file that lists some of a network's edges, and finds those edges.</summary>
internal static class SubgraphReader
{
    /// <summary>Returns the index of each edge that the file lists.</summary>
    /// <exception cref="InputException">The file cannot be read, or lists an edge that the network lacks.</exception>
    public static int[] Read(string path, Network network, CancellationToken cancellation = default)
    {
        bool mayDrift = network.Options.IgnoreWeights;
        using Input file = Open(path, network, cancellation);
        Matching matching = MatchEitherWay(network, file, Match);
        if (mayDrift)
        {
            NoteDrift(matching);
        }

        if (matching.Unmatched.Length > 0)
        {
            network.Report.WarnOnce(matching.DescribeUnmatched());
        }

        return matching.Found;

        Matching Match(Symmetrize rule)
        {
            var rows = new ListedEdges(network, file, rule, checksWeights: !mayDrift, cancellation);
            int[] edges = mayDrift
                ? new DriftMatcher(rows, settlesTies: false).Match(cancellation)
                : new ExactMatcher(rows).Match();
            var found = new Matching(rows, edges);
            found.ThrowIfUnmatched();
            return found;
        }
    }

    /// <summary>Reads a design for an earlier state of the network. Its links may have changed, or be gone.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public static PreviousDesign ReadPrevious(string path, Network network, CancellationToken cancellation)
    {
        using Input file = Open(path, network, cancellation);
        Matching matching = MatchEitherWay(network, file, Match);
        NoteDrift(matching);
        RemarkOnPrevious(matching);
        return new(path, network.Graph, matching.Found, GoneLink.In(matching));

        Matching Match(Symmetrize rule)
        {
            var rows = new ListedEdges(network, file, rule, checksWeights: false, cancellation);
            return new(rows, new DriftMatcher(rows, settlesTies: true).Match(cancellation));
        }
    }

    private static Input Open(string path, Network network, CancellationToken cancellation)
    {
        // The same columns as the input's mean the same layout, which a few rows alone might not show.
        ReadOptions options = network.Options.ForOtherFile() with { Zero = network.Options.Zero ?? MatrixZero.Absent };
        string[] names = Array.FindAll(network.Table.Columns, name => name.Length > 0);
        bool ownHeader = network.Table is { HasHeader: true, Keys: 0 } && network.Rules is not null;
        Input file =
            InputReader.OpenEdges(path, options, new(null, null, options.Comments, names, ownHeader), cancellation);
        bool expectsArcs = network.Graph.IsDirected || network.Input.Direction == Direction.OneWay;
        if (file.Direction == Direction.OneWay && !expectsArcs)
        {
            network.Report.WarnOnce($"{file.Table.Name} is directed, but each of its arcs will be used both ways. "
                + $"Pass {OptionNames.Directed} to keep to the direction of each arc.");
        }

        return file;
    }

    /// <summary>The parallel edges of an undirected file may run either way, and so may their listed rows.</summary>
    private static Matching MatchEitherWay(Network network, Input file, Func<Symmetrize, Matching> match)
    {
        Symmetrize rule = file.IsDirected && !network.Graph.IsDirected ? network.Options.Symmetrize : Symmetrize.None;
        if (rule == Symmetrize.None || network.Input.IsDirected)
        {
            return match(rule);
        }

        Matching apart;
        try
        {
            apart = match(Symmetrize.None);
        }
        catch (InputException)
        {
            return match(rule);
        }

        Matching merged = apart.Unmatched.Length == 0 ? apart : match(rule);
        return merged.Unmatched.Length < apart.Unmatched.Length ? merged : apart;
    }

    private static void NoteDrift(Matching matching)
    {
        if (matching.CountDrifted() is > 0 and int drifted)
        {
            Network network = matching.Rows.Network;
            network.Report.NoteOnce($"The weight has changed for {Phrases.Count(drifted, "link")} of "
                + $"{matching.Rows.Table.Name}. Those in {network.Table.Name} count.");
        }
    }

    /// <summary>Retired links are normal. Most of a design, or a name in another spelling, is a misreading.</summary>
    private static void RemarkOnPrevious(Matching matching)
    {
        ListedEdges rows = matching.Rows;
        ReadReport report = rows.Network.Report;
        if (rows.Count == 0)
        {
            report.WarnOnce($"{rows.Table.Name} lists no link, so every link will be new.");
        }
        else if (2 * matching.Unmatched.Length > rows.Count)
        {
            report.WarnOnce($"{matching.DescribeUnmatched()} Check that both files use the same names and colors.");
        }
        else if (matching.Unmatched.Length > 0)
        {
            report.NoteOnce(matching.DescribeUnmatched());
        }

        ColoredGraph<string, string> graph = rows.Network.Graph;
        WarnOfSpelling(rows, "node", matching.Unmatched.Select(rows.UnknownEnd).OfType<string>(), graph.Nodes);
        WarnOfSpelling(rows, "color", matching.Unmatched.SelectMany(rows.Colors), graph.Colors);
    }

    private static void WarnOfSpelling(
        ListedEdges rows, string noun, IEnumerable<string> listed, IReadOnlyList<string> known)
    {
        List<string> unknown = [.. listed.Except(known)];
        if (unknown.Count > 0 && LookAlikes.Between(unknown, [.. known]) is [string old, string now])
        {
            rows.Network.Report.WarnOnce($"{Phrases.Quote(old)} in {rows.Table.Name} and the {noun} "
                + $"{Phrases.Quote(now)} differ only by {LookAlikes.Difference(old, now)}, so its links are gone. "
                + "If they are one, spell them alike.");
        }
    }
}
