using System.Numerics;

namespace Parkway.Tests.Support;

public readonly record struct Fault(char Kind, int Id);

/// <summary>The definitions, by brute force. It shares no code with the product.</summary>
public static class Oracle
{
    /// <summary>Tries every set of faults and every pair of nodes.</summary>
    public static bool IsSpanner(Instance graph, IEnumerable<int> kept, double stretch, int faults)
    {
        int[] subgraph = [.. kept];
        foreach (Fault[] failed in FaultSets(graph, faults))
        {
            double[][] best = Distances(graph, Enumerable.Range(0, graph.Links.Count), failed);
            double[][] ours = Distances(graph, subgraph, failed);
            for (int u = 0; u < graph.NodeCount; u++)
            {
                for (int v = 0; v < u; v++)
                {
                    if (double.IsFinite(best[u][v]) && !Within(ours[u][v], best[u][v], stretch, 1e-9))
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }

    /// <summary>The plain greedy: an edge stays if some faults spare it and leave no short detour.</summary>
    public static List<int> Greedy(Instance graph, double stretch, int faults)
    {
        var worlds = FaultSets(graph, faults).Select(failed => (Failed: failed, Distance: Distances(graph, [], failed))).ToList();
        var kept = new List<int>();
        foreach (var (edge, link) in graph.Links.Index().OrderBy(pair => pair.Item.Weight))
        {
            var spared = worlds.FindAll(world => Survives(graph, edge, world.Failed));
            if (spared.Exists(world => !Within(world.Distance[link.U][link.V], link.Weight, stretch, 1e-12)))
            {
                kept.Add(edge);
                spared.ForEach(world => Join(world.Distance, link));
            }
        }

        return [.. kept.Order()];
    }

    /// <summary>The edges that some faults spare while they leave no short detour in the subgraph.</summary>
    public static HashSet<int> BrokenEdges(Instance graph, int[] subgraph, double stretch, int faults) =>
    [
        .. from failed in FaultSets(graph, faults)
           let distance = Distances(graph, subgraph, failed)
           from edge in Enumerable.Range(0, graph.Links.Count)
           let link = graph.Links[edge]
           where Survives(graph, edge, failed) && !Within(distance[link.U][link.V], link.Weight, stretch, 1e-9)
           select edge,
    ];

    public static IEnumerable<Fault[]> FaultSets(Instance graph, int faults)
    {
        IEnumerable<Fault> Of(FaultKinds kind, char letter, IEnumerable<int> ids) => graph.Fail.HasFlag(kind) ? ids.Select(id => new Fault(letter, id)) : [];
        Fault[] all =
        [
            .. Of(FaultKinds.Colors, 'c', graph.Links.SelectMany(link => link.Colors).Concat(graph.NodeColors.SelectMany(colors => colors)).Distinct()),
            .. Of(FaultKinds.Nodes, 'n', Enumerable.Range(0, graph.NodeCount)),
            .. Of(FaultKinds.Edges, 'e', Enumerable.Range(0, graph.Links.Count)),
        ];
        return Subsets(all, faults);
    }

    public static IEnumerable<T[]> Subsets<T>(T[] items, int most) => most == 0
        ? [[]]
        : items.SelectMany((item, i) => Subsets(items[(i + 1)..], most - 1).Select(rest => (T[])[item, .. rest])).Prepend([]);

    public static bool Survives(Instance graph, int edge, Fault[] failed)
    {
        Link link = graph.Links[edge];
        foreach (Fault fault in failed)
        {
            if (TakesDown(graph, fault, edge, link))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Floyd-Warshall over the edges that survive.</summary>
    public static double[][] Distances(Instance graph, IEnumerable<int> edges, Fault[] failed)
    {
        int n = graph.NodeCount;
        var distance = new double[n][];
        for (int u = 0; u < n; u++)
        {
            distance[u] = new double[n];
            Array.Fill(distance[u], double.PositiveInfinity);
            distance[u][u] = 0;
        }

        foreach (Link link in edges.Where(edge => Survives(graph, edge, failed)).Select(edge => graph.Links[edge]))
        {
            distance[link.U][link.V] = distance[link.V][link.U] = Math.Min(distance[link.U][link.V], link.Weight);
        }

        for (int via = 0; via < n; via++)
        {
            foreach (double[] row in distance)
            {
                Improve(row, row[via], distance[via]);
            }
        }

        return distance;
    }

    /// <summary>Updates all distances for one more link.</summary>
    public static void Join(double[][] distance, Link link)
    {
        foreach (double[] row in distance)
        {
            // A link that brings neither of its ends nearer brings nothing beyond them nearer.
            if (row[link.U] + link.Weight < row[link.V])
            {
                Improve(row, row[link.U] + link.Weight, distance[link.V]);
            }
            else if (row[link.V] + link.Weight < row[link.U])
            {
                Improve(row, row[link.V] + link.Weight, distance[link.U]);
            }
        }
    }

    private static bool TakesDown(Instance graph, Fault fault, int edge, Link link) => fault.Kind switch
    {
        'e' => fault.Id == edge,
        'n' => fault.Id == link.U || fault.Id == link.V,
        _ => link.Colors.Contains(fault.Id)
            || graph.NodeColors[link.U].Contains(fault.Id)
            || graph.NodeColors[link.V].Contains(fault.Id),
    };

    /// <summary>Lowers each distance in a row to that of a first leg and the rest, several at a time.</summary>
    public static void Improve(double[] row, double first, double[] rest)
    {
        if (double.IsInfinity(first))
        {
            return;
        }

        int v = 0;
        for (; v <= row.Length - Vector<double>.Count; v += Vector<double>.Count)
        {
            Vector<double> through = new Vector<double>(first) + new Vector<double>(rest, v);
            Vector.MinNative(new Vector<double>(row, v), through).CopyTo(row, v);
        }

        for (; v < row.Length; v++)
        {
            row[v] = double.MinNative(row[v], first + rest[v]);
        }
    }

    private static bool Within(double length, double best, double stretch, double margin) =>
        double.IsFinite(length) && (double.IsInfinity(stretch) || length <= stretch * best * (1 + margin));
}
