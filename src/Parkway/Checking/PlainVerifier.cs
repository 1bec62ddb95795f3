using Parkway.Model;

namespace Parkway.Checking;

/// <summary>
/// Checks a subgraph H of G straight from the definition: it tries every set F of at most f faults, and
/// measures routes in H - F. It shares only the graph with the builders, so no bug of theirs can certify itself.
/// </summary>
/// <remarks>
/// <para>
/// For a stretch alone, it measures the ends of each surviving edge outside H: a route in G - F is made of
/// surviving edges, so it is within the stretch in H - F if each of them is. With slack or listed pairs, it measures
/// every required pair in both.
/// </para>
/// <para>It costs one run of Dijkstra's algorithm for each node and each set of faults, on one thread.</para>
/// </remarks>
internal sealed class PlainVerifier(FlatGraph graph, bool[] inSubgraph, FaultKinds fail, int faults, double stretch)
{
    /// <summary>A route may exceed its limit by this factor, for rounding.</summary>
    private const double Margin = 1 + 1e-9;

    private readonly record struct Fault(FaultKinds Kind, int Number);

    public double Slack { get; init; }

    public RequiredPair[] Pairs { get; init; } = [];

    /// <summary>Whether the pairs outside <see cref="Pairs"/> need a route too.</summary>
    public bool AllPairs { get; init; } = true;

    /// <summary>
    /// Returns the lightest broken edge with the fewest faults that break it, or null if H is valid. With slack or
    /// listed pairs, it returns some pair that the fewest faults break.
    /// </summary>
    public Violation? Run(Action<double> progress, CancellationToken cancellation)
    {
        int[] edges = [.. Enumerable.Range(0, graph.EdgeCount)];
        int[] kept = [.. edges.Where(edge => inSubgraph[edge])];

        // The sort is stable, so ties stay in input order.
        int[] dropped = [.. edges.Where(edge => !inSubgraph[edge]).OrderBy(edge => graph.Weights[edge])];
        Fault[] possible = PossibleFaults(kept);
        int most = Math.Min(faults, possible.Length);
        double total = CountSets(possible.Length, most);
        long done = 0;
        Violation? lightest = null;

        // Small sets come first, so no fault can be left out of the first set that breaks an edge.
        foreach (Fault[] failed in Enumerable.Range(0, most + 1).SelectMany(size => Sets(possible, size)))
        {
            cancellation.ThrowIfCancellationRequested();
            if (dropped.Length == 0)
            {
                break;
            }

            if (Slack > 0 || Pairs.Length > 0 || !AllPairs)
            {
                if (FirstBrokenPair(edges, kept, failed, cancellation) is Violation pair)
                {
                    return pair;
                }
            }
            else if (FirstBroken(kept, dropped, failed, cancellation) is Violation violation)
            {
                // From here on, only a lighter edge can change the answer.
                lightest = violation;
                dropped = dropped[..Array.IndexOf(dropped, violation.Best.Edge)];
            }

            done++;
            progress(done / total);
        }

        return lightest;
    }

    /// <summary>Failing an edge outside H only lengthens the routes of G, so such edges need no trying.</summary>
    private Fault[] PossibleFaults(int[] kept)
    {
        Fault[] all =
        [
            .. Enumerable.Range(0, graph.ColorCount).Select(color => new Fault(FaultKinds.Colors, color)),
            .. Enumerable.Range(0, graph.NodeCount).Select(node => new Fault(FaultKinds.Nodes, node)),
            .. kept.Select(edge => new Fault(FaultKinds.Edges, edge)),
        ];
        return [.. all.Where(fault => fail.HasFlag(fault.Kind))];
    }

    /// <summary>Finds the first of the dropped edges that survives the faults and has no short route in H.</summary>
    private Violation? FirstBroken(int[] kept, int[] dropped, Fault[] failed, CancellationToken cancellation)
    {
        List<int>[] edgesAt = EdgesAt(kept, failed);
        var broken = new Dictionary<int, double>();
        foreach (var star in dropped.Where(edge => Survives(edge, failed)).GroupBy(edge => graph.Sources[edge]))
        {
            cancellation.ThrowIfCancellationRequested();
            double[] distances = Distances(edgesAt, star.Key, [.. star.Select(edge => graph.Targets[edge])]);
            foreach (int edge in star)
            {
                double distance = distances[graph.Targets[edge]];
                if (IsTooLong(distance, graph.Weights[edge], limit: null))
                {
                    broken.Add(edge, distance);
                }
            }
        }

        if (broken.Count == 0)
        {
            return null;
        }

        int first = dropped.First(broken.ContainsKey);
        BestRoute best = new(graph.Sources[first], graph.Targets[first], graph.Weights[first], first);
        return Name(best, failed, broken[first], limit: null);
    }

    /// <summary>Finds a required pair whose route in H is too long beside its route in G.</summary>
    private Violation? FirstBrokenPair(int[] edges, int[] kept, Fault[] failed, CancellationToken cancellation)
    {
        List<int>[] inInput = EdgesAt(edges, failed);
        List<int>[] inKept = EdgesAt(kept, failed);
        foreach (var star in RequiredPairs())
        {
            cancellation.ThrowIfCancellationRequested();
            double[] best = Distances(inInput, star[0].Source, [.. star.Select(pair => pair.Target)]);
            double[] ours = Distances(inKept, star[0].Source, [.. star.Select(pair => pair.Target)]);
            foreach (RequiredPair pair in star)
            {
                var (source, target) = (pair.Source, pair.Target);
                if (double.IsFinite(best[target]) && IsTooLong(ours[target], best[target], pair.Limit))
                {
                    return Name(new(source, target, best[target]), failed, ours[target], pair.Limit);
                }
            }
        }

        return null;
    }

    /// <summary>The required pairs, in groups that share a source.</summary>
    private IEnumerable<RequiredPair[]> RequiredPairs()
    {
        HashSet<(int, int)> listed = [.. Pairs.Select(pair => (pair.Source, pair.Target))];
        foreach (var star in Pairs.GroupBy(pair => pair.Source))
        {
            yield return [.. star];
        }

        for (int source = 0; source < graph.NodeCount && AllPairs; source++)
        {
            int[] targets = [.. Enumerable.Range(0, graph.NodeCount).Where(target => !IsListed(source, target))];
            if (targets.Length > 0)
            {
                yield return Array.ConvertAll(targets, target => new RequiredPair(source, target));
            }
        }

        bool IsListed(int source, int target) =>
            listed.Contains((source, target)) || (!graph.IsDirected && listed.Contains((target, source)));
    }

    private Violation Name(BestRoute best, Fault[] failed, double distance, double? limit)
    {
        double usual = double.IsPositiveInfinity(stretch) ? stretch : (stretch * best.Length) + Slack;
        double allowed = limit is double own ? Math.Max(own, best.Length) : usual;
        return new(best, Of(FaultKinds.Colors), Of(FaultKinds.Nodes), Of(FaultKinds.Edges), distance, allowed);

        int[] Of(FaultKinds kind) => [.. failed.Where(fault => fault.Kind == kind).Select(fault => fault.Number)];
    }

    /// <summary>For each node, those of some edges that survive and by which a route can leave it.</summary>
    private List<int>[] EdgesAt(int[] edges, Fault[] failed)
    {
        List<int>[] edgesAt = [.. Enumerable.Range(0, graph.NodeCount).Select(_ => new List<int>())];
        foreach (int edge in edges.Where(edge => Survives(edge, failed)))
        {
            edgesAt[graph.Sources[edge]].Add(edge);
            if (!graph.IsDirected)
            {
                edgesAt[graph.Targets[edge]].Add(edge);
            }
        }

        return edgesAt;
    }

    private bool Survives(int edge, Fault[] failed)
    {
        int source = graph.Sources[edge];
        int target = graph.Targets[edge];
        return !failed.Any(fault => fault.Kind switch
        {
            FaultKinds.Edges => fault.Number == edge,
            FaultKinds.Nodes => fault.Number == source || fault.Number == target,
            _ => graph.EdgeColors(edge).Contains(fault.Number)
                || graph.NodeColors(source).Contains(fault.Number)
                || graph.NodeColors(target).Contains(fault.Number),
        });
    }

    /// <summary>
    /// Divides, because stretch times weight rounds coarsely at subnormal weights and overflows at large ones.
    /// Zero divided by zero is not above any stretch, which is right: a free route may replace a free edge.
    /// </summary>
    private bool IsTooLong(double distance, double best, double? limit)
    {
        if (double.IsPositiveInfinity(distance))
        {
            return true;
        }

        if (limit is double own)
        {
            return distance / Math.Max(own, best) > Margin;
        }

        return (distance - (Slack * Margin)) / best / Margin > stretch;
    }

    /// <summary>Runs Dijkstra's algorithm until the distances of the targets are final.</summary>
    private double[] Distances(List<int>[] edgesAt, int source, HashSet<int> targets)
    {
        var distances = new double[graph.NodeCount];
        Array.Fill(distances, double.PositiveInfinity);
        distances[source] = 0;
        var queue = new PriorityQueue<int, double>();
        queue.Enqueue(source, 0);
        while (targets.Count > 0 && queue.TryDequeue(out int node, out double distance))
        {
            if (distance > distances[node])
            {
                continue;
            }

            targets.Remove(node);
            foreach (int edge in node == source || graph.Relays(node) ? edgesAt[node] : [])
            {
                int next = graph.Opposite(edge, node);
                double through = distance + graph.Weights[edge];
                if (through < distances[next])
                {
                    distances[next] = through;
                    queue.Enqueue(next, through);
                }
            }
        }

        return distances;
    }

    /// <summary>Lists every way to choose so many of the faults, from a position on.</summary>
    private static IEnumerable<Fault[]> Sets(Fault[] possible, int size, int start = 0)
    {
        if (size == 0)
        {
            yield return [];
            yield break;
        }

        for (int first = start; first + size <= possible.Length; first++)
        {
            foreach (Fault[] rest in Sets(possible, size - 1, first + 1))
            {
                yield return [possible[first], .. rest];
            }
        }
    }

    private static double CountSets(int possible, int most)
    {
        double total = 1;
        double ofSize = 1;
        for (int size = 1; size <= most; size++)
        {
            ofSize = ofSize * (possible - size + 1) / size;
            total += ofSize;
        }

        return total;
    }
}
