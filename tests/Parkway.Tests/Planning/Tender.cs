namespace Parkway.Tests.Planning;

/// <summary>A seeded graph with a guarantee, and perhaps with prices, caps and links that must stay.</summary>
public sealed record Tender(Instance Graph, double Stretch, int Faults, double[] Prices, int?[] Caps, int[] Keep)
{
    private static readonly double[] Stretches = [3, 1.5, double.PositiveInfinity, 2, 5, 1];

    public OptimizeOptions Options =>
        new() { Stretch = Stretch, Faults = Faults, Fail = Graph.Fail, MaxDegrees = Caps, Keep = Keep };

    public ColoredGraph<int, int> Priced =>
        Prices is null ? Graph.ToGraph() : Graph.ToGraph().WithCosts(edge => Prices[edge.Index]);

    public static Tender Make(FaultModel model, int nodes, int mostLinks, int seed)
    {
        var random = new Random((1000 * (int)model) + seed);
        Instance whole = Instances.Make(model, Instances.Shapes[random.Next(5)], nodes, random.Next());
        Instance graph = whole with { Links = [.. whole.Links.Take(mostLinks)] };
        int faults = random.Next(model.HasManyRisks() ? 2 : 3);
        double[] prices = (seed % 6) switch
        {
            0 => null,
            1 => Draw(() => random.Next(1, 30)),
            2 => Draw(() => random.Next(3)),
            3 => Draw(() => random.Next(100, 5000) / 100.0),
            4 => Draw(random.NextDouble),
            _ => Draw(() => Math.Pow(10, (12 * random.NextDouble()) - 4)),
        };
        bool hasCaps = random.Next(2) == 0;
        int?[] caps = [.. Enumerable.Range(0, nodes).Select(_ => hasCaps ? SomeCap() : null)];
        int[] keep = [.. Truth.All(graph).Where(edge => seed % 4 == 3 && IsLink(edge) && random.Next(8) == 0)];
        return new(graph, Stretches[random.Next(Stretches.Length)], faults, prices, caps, keep);

        double[] Draw(Func<double> price) => [.. graph.Links.Select(_ => price())];
        int? SomeCap() => random.Next(4) == 0 ? null : faults + 2 + random.Next(nodes / 3);
        bool IsLink(int edge) => graph.Links[edge].U != graph.Links[edge].V;
    }

    public double Cost(IEnumerable<int> design) => design.Sum(edge => Prices?[edge] ?? 1);

    public bool Fits(IReadOnlyCollection<int> design, int node) =>
        !(AllDesigns.Degree(Graph, design, node) > Caps[node]);

    public bool Allows(IReadOnlyCollection<int> design) =>
        Keep.All(design.Contains) && Enumerable.Range(0, Graph.NodeCount).All(node => Fits(design, node));
}
