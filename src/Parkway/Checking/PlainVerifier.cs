using Parkway.Model;

namespace Parkway.Checking;

/// <summary>
/// Checks a subgraph H of G straight from the definition: it tries every set F of at most f faults, and
/// measures routes in H - F. It shares only the graph with the builders, so no bug of theirs can certify itself.
/// </summary>
/// <remarks>
/// <para>
/// Of all pairs, it measures the ends of each surviving edge outside H: a route in G - F is made of
/// surviving edges, so it is within the stretch in H - F if each of them is.
/// </para>
/// <para>It costs one run of Dijkstra's algorithm for each node and each set of faults, on one thread.</para>
/// </remarks>
internal sealed class PlainVerifier(FlatGraph graph, bool[] inSubgraph, FaultKinds fail, int faults, double stretch)
{
    /// <summary>A route may exceed its limit by this factor, for rounding.</summary>
    private const double Margin = 1 + 1e-9;

    private readonly record struct Fault(FaultKinds Kind, int Number);

    /// <summary>Returns the lightest broken edge with the fewest faults that break it, or null if H is valid.</summary>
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

            if (FirstBroken(kept, dropped, failed, cancellation) is Violation violation)
            {
                // From here on, only a lighter edge can change the answer.
                lightest = violation;
                dropped = dropped[..Array.IndexOf(dropped, violation.Edge)];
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
        List<int>[] edgesAt = [.. Enumerable.Range(0, graph.NodeCount).Select(_ => new List<int>())];
        foreach (int edge in kept.Where(edge => Survives(edge, failed)))
        {
            edgesAt[graph.Sources[edge]].Add(edge);
            edgesAt[graph.Targets[edge]].Add(edge);
        }

        var broken = new Dictionary<int, double>();
        foreach (var star in dropped.Where(edge => Survives(edge, failed)).GroupBy(edge => graph.Sources[edge]))
        {
            cancellation.ThrowIfCancellationRequested();
            double[] distances = Distances(edgesAt, star.Key, [.. star.Select(edge => graph.Targets[edge])]);
            foreach (int edge in star)
            {
                double distance = distances[graph.Targets[edge]];
                if (IsTooLong(distance, graph.Weights[edge]))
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
        return new(first, Of(FaultKinds.Colors), Of(FaultKinds.Nodes), Of(FaultKinds.Edges), broken[first]);

        int[] Of(FaultKinds kind) => [.. failed.Where(fault => fault.Kind == kind).Select(fault => fault.Number)];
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
    private bool IsTooLong(double distance, double weight) =>
        double.IsPositiveInfinity(distance) || distance / weight / Margin > stretch;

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
            foreach (int edge in edgesAt[node])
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
