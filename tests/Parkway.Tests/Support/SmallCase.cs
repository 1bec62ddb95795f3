using CsCheck;

namespace Parkway.Tests.Support;

/// <summary>A small graph, a guarantee and some marked edges, for property tests.</summary>
/// <param name="Graph">The graph, and what can fail in it.</param>
/// <param name="Stretch">The stretch.</param>
/// <param name="Faults">The number of faults.</param>
/// <param name="Marked">About one edge in six.</param>
public sealed record SmallCase(Instance Graph, double Stretch, int Faults, int[] Marked)
{
    private const int ShrinkingDraws = 100_000;

    // Every part is drawn by CsCheck and none from a seed, so a smaller draw is a simpler graph.
    private static readonly Gen<int[]> Colors = Gen.Int[0, 3].Array[0, 2];

    // With like weights, edges stand in for one another. Unlike ones bring zeros, and sums that round.
    private static readonly double[][] Weights = [[1], [2, 3, 4], [1, 2, 3, 0, 1.5, 5, 0.1, 0.2, 0.3, 40]];

    private static readonly Gen<SmallCase> Any = Gen.Int[2, 8].SelectMany(nodes => Gen.Select(
        OneOf(Weights).SelectMany(weights => MarkedLink(nodes, weights).Array[0, 4 * nodes]),
        Gen.Bool.SelectMany(colored => (colored ? Colors : Gen.Const<int[]>([])).Array[nodes]),
        Gen.Int[1, 7],
        OneOf(3, 1, 2, 1.5, 5, double.PositiveInfinity),
        Gen.Int[0, 2],
        (links, nodeColors, kinds, stretch, faults) => new SmallCase(
            new(nodeColors, [.. links.Select(pair => pair.Link)], (FaultKinds)kinds),
            stretch,
            faults,
            [.. Enumerable.Range(0, links.Length).Where(edge => links[edge].IsMarked)])));

    public SpannerOptions Options => new() { Stretch = Stretch, Faults = Faults, Fail = Graph.Fail };

    /// <summary>Checks a property on the same cases in every run. A failure shows the smallest case found.</summary>
    public static void ForAll(int cases, Action<SmallCase> property)
    {
        try
        {
            Sample(cases);
        }
        catch (CsCheckException)
        {
            // CsCheck shrinks by drawing on, and running only smaller cases. That takes many more draws.
            Sample(ShrinkingDraws);
            throw;
        }

        void Sample(int draws) => new Repeatable().Sample(property, iter: draws, threads: 1, print: Print);
    }

    /// <summary>The greedy's edges, with each marked edge taken out if it is among them, and put in if not.</summary>
    public int[] DamagedDesign()
    {
        HashSet<int> edges = [.. Oracle.Greedy(Graph, Stretch, Faults)];
        edges.SymmetricExceptWith(Marked);
        return [.. edges.Order()];
    }

    private static string Print(SmallCase small)
    {
        static string List(int[] items) => $"[{string.Join(", ", items)}]";
        string[] lines =
        [
            $"Stretch {small.Stretch}, {small.Faults} faults of {small.Graph.Fail}, marked {List(small.Marked)}",
            $"Node colors: {string.Join(' ', small.Graph.NodeColors.Select(List))}",
            .. small.Graph.Links.Select(link => $"{link.U} - {link.V} of {link.Weight}, colors {List(link.Colors)}"),
        ];
        return string.Join('\n', lines);
    }

    /// <summary>One of the values, shrinking toward the first.</summary>
    private static Gen<T> OneOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);

    /// <summary>An edge from a node to the one some steps further on. No step makes a self loop.</summary>
    private static Gen<(Link Link, bool IsMarked)> MarkedLink(int nodes, double[] weights) => Gen.Select(
        Gen.Int[0, nodes - 1],
        Gen.Frequency((15, Gen.Int[1, nodes - 1]), (1, Gen.Const(0))),
        OneOf(weights),
        Colors,
        Gen.Int[0, 5],
        (u, step, weight, colors, mark) => (new Link(u, (u + step) % nodes, weight, colors), mark == 5));

    /// <summary>
    /// CsCheck's own seed fixes only the first draw. This takes every draw from one fixed stream, so a failure
    /// repeats by running the test again, and not by the seed that CsCheck prints.
    /// </summary>
    private sealed class Repeatable : Gen<SmallCase>
    {
        private readonly PCG _stream = new(stream: 1, seed: 1);

        public override SmallCase Generate(PCG pcg, Size min, out Size size)
        {
            SmallCase small = Any.Generate(_stream, null, out Size ofDraws);

            // CsCheck would put the fewest nodes first, but a case is easier to read with the fewest edges.
            size = new((ulong)small.Graph.Links.Count) { Next = ofDraws };
            return small;
        }
    }
}
