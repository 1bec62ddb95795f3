using Parkway.Model;
using Parkway.Support;

namespace Parkway.Search;

/// <summary>Lists the pairs that a guarantee requires, each with its distance in the input.</summary>
/// <remarks>
/// It runs Dijkstra's algorithm from each source. The list takes 20 bytes for each pair, and up to 4 for
/// each source and node.
/// </remarks>
internal sealed class PairLister
{
    /// <summary>The pairs of 10,000 nodes. Beyond, neither the memory nor the time would do.</summary>
    private const long MaxPairs = 50_000_000;

    /// <summary>If the sources times the nodes are more, no bounds are kept, and searches are slower.</summary>
    private const long MaxBounds = 100_000_000;

    private readonly Design _input;
    private readonly FlatGraph _graph;
    private readonly bool _allPairs;
    private readonly ILookup<int, RequiredPair> _listed;

    public PairLister(Design input, StatedGuarantee guarantee)
    {
        _input = input;
        _graph = input.Problem.Graph;
        _allPairs = guarantee.AllPairs;
        RequiredPair[] pairs = Array.FindAll(guarantee.Pairs ?? [], pair => pair.Source != pair.Target);
        var mentions = new int[_graph.NodeCount];
        foreach (RequiredPair pair in pairs)
        {
            mentions[pair.Source]++;
            mentions[pair.Target]++;
        }

        _listed = pairs.Select(Orient).Distinct().ToLookup(pair => pair.Source);

        // One search serves all pairs of a source, so the busier end is the source where there is a choice.
        RequiredPair Orient(RequiredPair pair)
        {
            bool turns = !_graph.IsDirected && Rank(pair.Target).CompareTo(Rank(pair.Source)) < 0;
            return turns ? new(pair.Target, pair.Source, pair.Limit) : pair;
        }

        (int, int) Rank(int node) => (_allPairs ? 0 : -mentions[node], node);
    }

    /// <exception cref="UnsupportedProblemException">The pairs are too many.</exception>
    public PairList Run(Workers workers)
    {
        EnsureFewEnough();
        var rows = new Row[_graph.NodeCount];
        var searches = new PerWorker<DijkstraState>(workers, () => new(_graph.NodeCount));
        workers.For(rows.Length, chunk: 1, (worker, source, _) => rows[source] = ListFrom(source, searches[worker]));
        return Join(rows);
    }

    private void EnsureFewEnough()
    {
        var pieces = new UnionFind(_graph.NodeCount);
        for (int edge = 0; edge < _graph.EdgeCount && _allPairs; edge++)
        {
            pieces.Join(_graph.Sources[edge], _graph.Targets[edge]);
        }

        IEnumerable<long> sizes = pieces.CopyTo(new int[_graph.NodeCount]).CountBy(p => p).Select(p => (long)p.Value);
        long count = sizes.Sum(size => size * (size - 1)) / (_graph.IsDirected ? 1 : 2);
        if (count > MaxPairs)
        {
            throw new UnsupportedProblemException(
                $"Slack and limits are checked pair by pair, and this graph's {Describe.Whole(count)} pairs are more "
                + $"than the {Describe.Whole(MaxPairs)} that fit. Ask only for chosen pairs, or for a stretch alone.");
        }
    }

    private Row ListFrom(int source, DijkstraState search)
    {
        RequiredPair[] listed = [.. _listed[source]];
        List<int> targets = [.. listed.Select(pair => pair.Target)];
        if (_allPairs)
        {
            int first = _graph.IsDirected ? 0 : source + 1;
            HashSet<int> excepted = [source, .. targets];
            targets.AddRange(Enumerable.Range(first, _graph.NodeCount - first).Where(node => !excepted.Contains(node)));
        }

        double radius = Measure(source, targets, search);
        bool keepsBounds = targets.Count > 0 && (_allPairs || (long)_listed.Count * _graph.NodeCount <= MaxBounds);
        IEnumerable<int> nodes = Enumerable.Range(0, _graph.NodeCount);
        int[] places =
        [
            .. Enumerable.Range(0, targets.Count)
                .Where(place => double.IsFinite(search[targets[place]]))
                .OrderBy(place => targets[place]),
        ];
        return new(
            Array.ConvertAll(places, place => targets[place]),
            Array.ConvertAll(places, place => search[targets[place]]),
            [.. from each in places.Index() where each.Item < listed.Length select (each.Index, listed[each.Item])],
            keepsBounds ? SourceBounds.Of(nodes.Select(node => Math.Min(search[node], radius))) : default);
    }

    /// <summary>Searches until the targets' distances are final, and returns up to what length all are.</summary>
    private double Measure(int source, List<int> targets, DijkstraState search)
    {
        search.Start(source);
        double radius = targets.Count > 0 ? double.MaxValue : double.NegativeInfinity;
        int nextLook = 1;
        while (search.Next(out int node) && search[node] <= radius)
        {
            double distance = search[node];
            foreach (ref readonly Arc arc in node == source || _input.Relays(node) ? _input.Arcs(node) : [])
            {
                if (distance + arc.Weight > radius)
                {
                    break;
                }

                search.Reach(arc.To, distance + arc.Weight);
            }

            // Nothing beyond the farthest target matters, which spares most arcs of a dense input.
            if (search.Taken.Length == nextLook)
            {
                radius = Math.Min(radius, targets.Max(target => search[target]));
                nextLook *= 2;
            }
        }

        return radius;
    }

    private PairList Join(Row[] rows)
    {
        var starts = new int[rows.Length + 1];
        for (int source = 0; source < rows.Length; source++)
        {
            starts[source + 1] = starts[source] + rows[source].Targets.Length;
        }

        int count = starts[^1];
        FlatGraph pairs = _graph.WithEdges(new int[count], new int[count], new double[count], new int[count]);
        Dictionary<int, double> limits = [];
        List<int> listed = [];
        foreach (var (source, row) in rows.Index())
        {
            Array.Fill(pairs.Sources, source, starts[source], row.Targets.Length);
            row.Targets.CopyTo(pairs.Targets, starts[source]);
            row.Lengths.CopyTo(pairs.Weights, starts[source]);
            foreach (var (place, pair) in row.Listed)
            {
                listed.Add(starts[source] + place);
                if (pair.Limit is double limit)
                {
                    limits.Add(listed[^1], limit);
                }
            }
        }

        return new(pairs, starts, limits, [.. listed]) { Bounds = Array.ConvertAll(rows, row => row.Bounds) };
    }

    /// <summary>The pairs of one source, and which of them were listed.</summary>
    private sealed record Row(
        int[] Targets,
        double[] Lengths,
        (int Place, RequiredPair Pair)[] Listed,
        SourceBounds Bounds);
}
