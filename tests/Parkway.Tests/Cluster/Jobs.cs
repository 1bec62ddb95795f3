using System.Text;
using Parkway.Cli.Results;
using Parkway.Cluster;
using Parkway.Cluster.Hosting;
using Parkway.Formats;
using Parkway.Formats.Networks;

namespace Parkway.Tests.Cluster;

/// <summary>Tests of local clusters run one at a time, so that their workers do not starve each other.</summary>
[CollectionDefinition(nameof(Clustered))]
public sealed class Clustered;

/// <summary>Builds of files, on one machine and on a cluster.</summary>
public abstract class Jobs : Scratch
{
    /// <summary>Saves a graph whose rows often repeat backward, with another weight.</summary>
    protected string SaveGraph(Instance graph, string name = "g")
    {
        var random = new Random(graph.Links.Count);
        var rows = graph.Links.Concat(graph.Links.Where(_ => random.Next(4) == 0).Select(link => link with { U = link.V, V = link.U, Weight = link.Weight * random.Next(1, 3) }));
        Save($"{name}.nodes.csv", string.Concat(graph.NodeColors.Select((colors, node) => $"n{node},{Names(colors)}\n").Prepend("id,color\n")));
        return Save($"{name}.csv", string.Concat(rows.Select(link => FormattableString.Invariant($"n{link.U},n{link.V},{link.Weight:R},{Names(link.Colors)}\n")).Prepend("source,target,weight,color\n")));

        static string Names(int[] colors) => string.Join('|', colors.Select(color => $"c{color}"));
    }

    protected string Generate(params string[] args)
    {
        Programs.Run(["generate", .. args, "-o", PathOf("generated.csv")]).Exits(0);
        return PathOf("generated.csv");
    }

    private protected static (string Text, string Summary) OnOneMachine(string path, ReadOptions reading, SpannerOptions options)
    {
        using var network = NetworkFile.Read(path, reading);
        return Written(network, Spanner.Build(network.Graph, options));
    }

    private protected static (string Text, string Summary) OnCluster(Connection cluster, string path, ReadOptions reading, SpannerOptions options, Observer observer = null)
    {
        observer ??= new();
        using var source = new NetworkSource(path, reading, default);
        ClusterResult result = new ClusterBuild(cluster, source, options, observer).Run(observer.Cancellation);
        observer.Costs = result.Costs;
        return Written(new(result.Network), result.Spanner);
    }

    private static (string, string) Written(NetworkFile network, SpannerResult<string, string> spanner)
    {
        using var output = new MemoryStream();
        Export.Write(network, spanner.Kept, null, null, new(output, Stream.Null, IsTerminal: false), default);
        return (Encoding.UTF8.GetString(output.ToArray()), ReportWriter.ForInput(network).ToText(details: false));
    }

    /// <summary>Lets a test act at a chosen point of a job.</summary>
    private protected sealed class Observer : IClusterObserver
    {
        public Action<double> OnDealing { get; init; }

        public Action<double> OnDeciding { get; init; }

        public CancellationToken Cancellation { get; init; }

        public ClusterCosts Costs { get; set; }

        public int Lost { get; private set; }

        public void Dealing(double share) => OnDealing?.Invoke(share);

        public void Deciding(double share) => OnDeciding?.Invoke(share);

        public void Restarting(int lost, int survivors) => Lost += lost;
    }
}
