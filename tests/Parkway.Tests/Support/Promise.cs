namespace Parkway.Tests.Support;

/// <summary>A listed pair, with a limit of its own or without.</summary>
public sealed record Wish(int U, int V, double? Limit);

/// <summary>One required pair under one set of faults, which the input connects.</summary>
public sealed record PairCase(Fault[] Failed, int U, int V, double Best, double Allowed, double Distance)
{
    public bool IsBroken => double.IsInfinity(Distance) || Distance > Allowed * (1 + 1e-9);

    public double Stretch => Distance == Best ? 1 : Distance / Best;

    /// <summary>How much of its limit the route takes.</summary>
    public double Share => Distance is 0 or double.PositiveInfinity ? Distance : Distance / Allowed;
}

/// <summary>
/// A guarantee with slack, pairs, relays and direction, and its definition by brute force: every set of faults, and
/// Floyd-Warshall for all pairs. It shares no code with the product.
/// </summary>
public sealed record Promise(Instance Graph, double Stretch, int Faults)
{
    /// <summary>The low four bits of a seed choose direction, relays, slack and pairs.</summary>
    public const int Mixes = 16;

    private static readonly double[] Stretches = [1, 1.5, 3, 1, 2, double.PositiveInfinity];

    public double Slack { get; init; }

    /// <summary>The listed pairs, or null if there is no list.</summary>
    public Wish[] Pairs { get; init; }

    public bool AllPairs { get; init; }

    public int[] NoRelay { get; init; } = [];

    public bool Directed { get; init; }

    public int[] Links => [.. Enumerable.Range(0, Graph.Links.Count).Where(e => Graph.Links[e].U != Graph.Links[e].V)];

    public static Promise Make(FaultModel model, int nodes, int mostLinks, int seed)
    {
        var random = new Random((1000 * (int)model) + seed);
        bool directed = (seed & 1) != 0;
        Shape shape = Instances.Shapes[random.Next(5)];
        Instance whole = Instances.Make(model, shape, nodes, random.Next());
        List<Link> back = directed ? Instances.Make(model, shape, nodes, random.Next()).Links : [];
        Link[] links = [.. whole.Links, .. back];
        random.Shuffle(links);
        Instance graph = whole with { Links = [.. links.Take(mostLinks)] };
        double usual = graph.Links.Average(link => link.Weight);
        Wish[] pairs = (seed & 8) == 0 ? null : [.. Enumerable.Range(0, 1 + random.Next(nodes)).Select(SomeWish)];
        return new(graph, Stretches[random.Next(Stretches.Length)], random.Next(model.HasManyRisks() ? 2 : 3))
        {
            Directed = directed,
            NoRelay = [.. Enumerable.Range(0, nodes).Where(_ => (seed & 2) != 0 && random.Next(3) == 0)],
            Slack = (seed & 4) == 0 ? 0 : SomeLength() / 2,
            Pairs = pairs,
            AllPairs = pairs is not null && random.Next(3) == 0,
        };

        // Whole lengths tie with whole weights.
        double SomeLength() => usual >= 1 ? random.Next(1, 7) : 3 * usual * random.NextDouble();

        Wish SomeWish(int _) => new(random.Next(nodes), random.Next(nodes), random.Next(2) == 0 ? null : SomeLength());
    }

    public ColoredGraph<int, int> ToGraph()
    {
        ColoredGraph<int, int> graph = Graph.ToGraph().WithRelays(node => !NoRelay.Contains(node));
        return Directed ? graph.AsDirected() : graph;
    }

    public T Options<T>()
        where T : GuaranteeOptions, new() =>
        new()
        {
            Stretch = Stretch,
            Faults = Faults,
            Fail = Graph.Fail,
            Slack = Slack,
            Pairs = Pairs?.Select(pair => new RequiredPair(pair.U, pair.V, pair.Limit)).ToList(),
            AllPairs = AllPairs,
        };

    public bool IsMetBy(IEnumerable<int> design) => !Cases(design).Any(each => each.IsBroken);

    /// <summary>Whether a case is about the route from one node to another.</summary>
    public bool Joins(PairCase each, int u, int v) =>
        (each.U, each.V) == (u, v) || (!Directed && (each.V, each.U) == (u, v));

    /// <summary>Every required pair under every set of faults. An undirected pair comes once.</summary>
    public IEnumerable<PairCase> Cases(IEnumerable<int> design)
    {
        int[] kept = [.. design];
        return Oracle.FaultSets(Graph, Faults).SelectMany(failed => Cases(kept, failed));
    }

    public IEnumerable<PairCase> Cases(IEnumerable<int> design, Fault[] failed) =>
        Cases(failed, Distances(Links, failed), Distances(design, failed));

    /// <summary>Every valid design. All within an invalid one are invalid, which spares most of the checks.</summary>
    public List<int[]> ValidDesigns()
    {
        int[] links = Links;
        var worlds = Oracle.FaultSets(Graph, Faults).Select(failed => (failed, Distances(links, failed))).ToList();
        var valid = new bool[1 << links.Length];
        List<int[]> designs = [];
        for (int set = valid.Length - 1; set >= 0; set--)
        {
            if (Enumerable.Range(0, links.Length).Any(bit => (set & (1 << bit)) == 0 && !valid[set | (1 << bit)]))
            {
                continue;
            }

            int[] design = [.. links.Where((_, bit) => (set & (1 << bit)) != 0)];
            valid[set] = worlds.TrueForAll(world =>
                !Cases(world.failed, world.Item2, Distances(design, world.failed)).Any(each => each.IsBroken));
            designs.AddRange(valid[set] ? [design] : []);
        }

        return designs;
    }

    /// <summary>Floyd-Warshall over the edges that survive, through the nodes that relay.</summary>
    public double[][] Distances(IEnumerable<int> edges, Fault[] failed)
    {
        var distance = new double[Graph.NodeCount][];
        for (int node = 0; node < distance.Length; node++)
        {
            distance[node] = new double[distance.Length];
            Array.Fill(distance[node], double.PositiveInfinity);
            distance[node][node] = 0;
        }

        foreach (Link link in edges.Where(edge => Oracle.Survives(Graph, edge, failed)).Select(e => Graph.Links[e]))
        {
            distance[link.U][link.V] = Math.Min(distance[link.U][link.V], link.Weight);
            distance[link.V][link.U] = Directed ? distance[link.V][link.U] : distance[link.U][link.V];
        }

        foreach (int via in Enumerable.Range(0, Graph.NodeCount).Except(NoRelay))
        {
            Array.ForEach(distance, row => Oracle.Improve(row, row[via], distance[via]));
        }

        return distance;
    }

    private IEnumerable<PairCase> Cases(Fault[] failed, double[][] best, double[][] ours)
    {
        for (int u = 0; u < Graph.NodeCount; u++)
        {
            for (int v = Directed ? 0 : u + 1; v < Graph.NodeCount; v++)
            {
                if (u != v && double.IsFinite(best[u][v]) && Allowed(u, v, best[u][v]) is double allowed)
                {
                    yield return new(failed, u, v, best[u][v], allowed, ours[u][v]);
                }
            }
        }
    }

    private double? Allowed(int u, int v, double best)
    {
        double usual = double.IsInfinity(Stretch) ? Stretch : (Stretch * best) + Slack;
        double? least = null;
        foreach (Wish pair in Pairs ?? [])
        {
            if ((pair.U, pair.V) == (u, v) || (!Directed && (pair.V, pair.U) == (u, v)))
            {
                double allowed = pair.Limit is double limit ? Math.Max(limit, best) : usual;
                least = Math.Min(least ?? allowed, allowed);
            }
        }

        return least ?? (Pairs is null || AllPairs ? usual : null);
    }
}
