namespace Parkway.Tests.Support;

/// <summary>Who has colors, and what can fail.</summary>
public enum FaultModel
{
    EdgeColors,
    SkewedEdgeColors,
    NodeColors,
    NodeColorBlocks,
    BothColored,
    SeveralColors,
    ManyColors,
    ColorPerEdge,
    Edges,
    Nodes,
    Everything,
}

/// <summary>Which pairs are joined, and by what weights.</summary>
public enum Shape
{
    Unit,
    Bipartite,
    Random,
    Euclidean,

    /// <summary>Weights from 0 to 3, with parallel edges and self loops.</summary>
    Ties,

    /// <summary>Three components, with weights over twelve orders of magnitude.</summary>
    Scattered,
}

/// <summary>Seeded random graphs, including the kinds on which a missing fault shows.</summary>
public static class Instances
{
    public static TheoryData<FaultModel> Models => [.. Enum.GetValues<FaultModel>()];

    public static Shape[] Shapes => Enum.GetValues<Shape>();

    /// <summary>Whether the model has about as many risks as edges, which makes fault sets costly to enumerate.</summary>
    public static bool HasManyRisks(this FaultModel model) => model is FaultModel.ManyColors or FaultModel.ColorPerEdge or FaultModel.Edges or FaultModel.Everything;

    public static Instance Make(FaultModel model, Shape shape, int nodes, int seed)
    {
        var random = new Random(seed);
        int palette = random.Next(3, 8);
        int[] Some(int most, int among) => [.. Enumerable.Range(0, random.Next(most + 1)).Select(_ => random.Next(among))];
        int[] NodeColors(int node) => model switch
        {
            FaultModel.NodeColors or FaultModel.BothColored => [random.Next(palette)],
            FaultModel.NodeColorBlocks => [node * palette / nodes],
            FaultModel.SeveralColors or FaultModel.Everything => Some(2, palette + 3),
            FaultModel.ManyColors => Some(1, 90),
            _ => [],
        };
        int[] EdgeColors(int edge) => model switch
        {
            FaultModel.EdgeColors or FaultModel.BothColored => [random.Next(palette)],
            FaultModel.SkewedEdgeColors => [(int)(palette * Math.Pow(random.NextDouble(), 4))],
            FaultModel.SeveralColors or FaultModel.Everything => Some(3, palette + 3),
            FaultModel.ManyColors => [edge < 70 ? edge : random.Next(90)],
            FaultModel.ColorPerEdge => [edge],
            _ => [],
        };

        List<Link> links = [.. Pairs(shape, nodes, random).Select((pair, edge) => new Link(pair.U, pair.V, pair.Weight, EdgeColors(edge)))];
        return new([.. Enumerable.Range(0, nodes).Select(NodeColors)], links, model switch
        {
            FaultModel.Edges => FaultKinds.Edges,
            FaultModel.Nodes => FaultKinds.Nodes,
            FaultModel.Everything => FaultKinds.Colors | FaultKinds.Edges | FaultKinds.Nodes,
            _ => FaultKinds.Colors,
        });
    }

    private static (int U, int V, double Weight)[] Pairs(Shape shape, int nodes, Random random)
    {
        var points = Enumerable.Range(0, nodes).Select(_ => (X: random.NextDouble(), Y: random.NextDouble())).ToArray();
        var all = Enumerable.Range(0, nodes).SelectMany(u => Enumerable.Range(0, u).Select(v => random.Next(2) == 0 ? (U: u, V: v) : (U: v, V: u)));
        (int, int, double)[] pairs = shape switch
        {
            Shape.Unit => [.. all.Select(p => (p.U, p.V, 1.0))],
            Shape.Bipartite => [.. all.Where(p => (p.U + p.V) % 2 == 1).Select(p => (p.U, p.V, 1.0))],
            Shape.Random => [.. all.Select(p => (p.U, p.V, random.NextDouble()))],
            Shape.Euclidean => [.. all.Select(p => (p.U, p.V, double.Hypot(points[p.U].X - points[p.V].X, points[p.U].Y - points[p.V].Y)))],
            Shape.Ties => [.. all.Select(_ => (random.Next(nodes), random.Next(nodes), random.Next(40) == 0 ? 0.0 : random.Next(1, 4)))],
            _ => [.. all.Where(p => p.U % 3 == p.V % 3).Select(p => (p.U, p.V, Math.Pow(10, (12 * random.NextDouble()) - 6)))],
        };
        random.Shuffle(pairs);
        return pairs;
    }
}
