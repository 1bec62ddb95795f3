namespace Parkway.Tests.Planning;

/// <summary>What one failure does, from all pairs' distances. It shares no code with the product.</summary>
public sealed class Truth(Instance graph, int[] subgraph, Fault[] failed)
{
    public double[][] Best { get; } = Oracle.Distances(graph, All(graph), failed);

    public double[][] Kept { get; } = Oracle.Distances(graph, subgraph, failed);

    public double WorstStretch
    {
        get
        {
            double worst = 1;
            for (int u = 0; u < graph.NodeCount; u++)
            {
                for (int v = 0; v < graph.NodeCount; v++)
                {
                    worst = Math.Max(worst, Stretch(u, v));
                }
            }

            return worst;
        }
    }

    public int[] Down => [.. Nodes.Where(node => failed.Any(fault => fault.Kind == 'c' ? graph.NodeColors[node].Contains(fault.Id) : fault == new Fault('n', node)))];

    public int[] CutOffInInput => Outside(Best, Oracle.Distances(graph, All(graph), []));

    public int[] CutOffBySubgraph => Outside(Kept, Best);

    private IEnumerable<int> Nodes => Enumerable.Range(0, graph.NodeCount);

    public static int[] All(Instance graph) => [.. Enumerable.Range(0, graph.Links.Count)];

    public static Fault[] Faults(Failure<int, int> failure) =>
    [
        .. failure.Colors.Select(color => new Fault('c', color)),
        .. failure.Nodes.Select(node => new Fault('n', node)),
        .. failure.EdgeIndices.Select(edge => new Fault('e', edge)),
    ];

    public static void AssertClose(double expected, double actual) =>
        Assert.True(expected == actual || (double.IsFinite(expected) && Math.Abs(expected - actual) <= 1e-10 * expected), $"Expected {expected}, not {actual}.");

    /// <summary>A spanner, one with a few edges more or fewer, or a random third of the edges.</summary>
    public static int[] SomeSubgraph(Instance graph, double stretch, int faults, int seed)
    {
        var random = new Random(seed);
        List<int> greedy = Oracle.Greedy(graph, stretch, faults);
        Func<int, bool> keep = (seed % 4) switch
        {
            0 => greedy.Contains,
            1 => edge => greedy.Contains(edge) || random.Next(3) == 0,
            2 => edge => greedy.Contains(edge) && random.Next(8) > 0,
            _ => _ => random.Next(3) == 0,
        };
        return [.. All(graph).Where(edge => keep(edge) && graph.Links[edge].U != graph.Links[edge].V)];
    }

    public double Stretch(int u, int v) => double.IsInfinity(Best[u][v]) || Kept[u][v] == Best[u][v] ? 1 : Kept[u][v] / Best[u][v];

    private int[] Outside(double[][] pieces, double[][] wholes)
    {
        int[] alive = [.. Nodes.Except(Down)];
        int[] sizes = [.. pieces.Select(row => alive.Count(other => double.IsFinite(row[other])))];
        int Size(int node) => sizes[node];
        int Main(int node) => alive.Where(other => double.IsFinite(wholes[node][other])).MaxBy(Size);
        return [.. alive.Where(node => double.IsInfinity(pieces[node][Main(node)]))];
    }
}
