using Parkway.Support;

namespace Parkway.Formats.Generators;

/// <summary>G(n,m) with uniform colors: the first pairs of a random order of them all. With every pair it is the complete graph.</summary>
internal sealed class RandomGraph(int nodes, long edges, RandomWeights weighting, int colors, long seed) : TestGraph
{
    private readonly Shuffle _pairs = new(Pairs(nodes), Stream(seed, 0));
    private readonly long _weights = Stream(seed, 1);
    private readonly long _edgeColors = Stream(seed, 2);
    private readonly long _nodeColors = Stream(seed, 3);

    public override int NodeCount => nodes;

    public override long EdgeCount => edges;

    public static long Pairs(long nodes) => nodes * (nodes - 1) / 2;

    public override TestEdge Edge(long index)
    {
        // Pairs are numbered by their higher node, then their lower one. The root may be off by one.
        long pair = _pairs[index];
        int high = (int)Math.Sqrt(2.0 * pair) + 2;
        while (Pairs(high) > pair)
        {
            high--;
        }

        int low = (int)(pair - Pairs(high));
        long weight = weighting switch
        {
            RandomWeights.Uniform => 1 + Hashing.Below((int)TestEdge.One, _weights, pair),
            RandomWeights.Euclidean => (long)Math.Round(TestEdge.One * Distance(low, high)),
            _ => TestEdge.One,
        };
        return new(low, high, weight, Hashing.Below(colors, _edgeColors, pair));
    }

    public override int NodeColor(int node) => Hashing.Below(colors, _nodeColors, node);

    private static long Stream(long seed, int purpose) => (long)Hashing.Mix(seed, purpose);

    private double Distance(int first, int second)
    {
        double x = Hashing.Fraction(_weights, 2L * first) - Hashing.Fraction(_weights, 2L * second);
        double y = Hashing.Fraction(_weights, (2L * first) + 1) - Hashing.Fraction(_weights, (2L * second) + 1);
        return Math.Sqrt((x * x) + (y * y));
    }
}
