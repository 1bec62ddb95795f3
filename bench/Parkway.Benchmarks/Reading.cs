using BenchmarkDotNet.Attributes;
using nietras.SeparatedValues;
using Parkway.Formats.Networks;

namespace Parkway.Benchmarks;

/// <summary>Reading a table of half a million edges into a graph, beside merely splitting it.</summary>
[ShortRunJob]
public class Reading
{
    private readonly string _path = Path.GetTempFileName();

    /// <summary>Splits every row with Sep, and parses nothing.</summary>
    public static long BarePass(string path)
    {
        using SepReader reader = Sep.Reader().FromFile(path);
        long cells = 0;
        foreach (SepReader.Row row in reader)
        {
            cells += row.ColCount;
        }

        return cells;
    }

    [GlobalSetup]
    public void Write()
    {
        ColoredGraph<int, int> graph = Kernels.CompleteGraph(unit: false);
        var rows = graph.Edges.Select(edge => FormattableString.Invariant($"{edge.Source},{edge.Target},{edge.Weight:G9},c{graph.GetEdgeColors(edge.Index)[0]}"));
        File.WriteAllLines(_path, rows.Prepend("source,target,weight,color"));
    }

    [GlobalCleanup]
    public void Delete() => File.Delete(_path);

    [Benchmark(Baseline = true)]
    public long SplitWithSep() => BarePass(_path);

    [Benchmark]
    public int ReadNetwork()
    {
        using Network network = NetworkReader.Read(_path, new());
        return network.Graph.Edges.Count;
    }
}
