using Parkway.Cli.Cluster;
using Parkway.Cluster.Hosting;
using Parkway.Formats;

namespace Parkway.Tests.Cluster;

[Collection<Clustered>]
public class EqualityTests : Jobs
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void WorkersGiveTheBytesOfOneMachine(int workers)
    {
        using var cluster = new LocalCluster(workers, Clusters.WorkerCommand, default);
        foreach (FaultModel model in Enum.GetValues<FaultModel>())
        {
            for (int round = 0; round < 2; round++)
            {
                var random = new Random((100 * workers) + (2 * (int)model) + round);
                Instance graph = Instances.Make(model, Instances.Shapes[random.Next(Instances.Shapes.Length)], random.Next(30, 80), random.Next());
                var reading = new ReadOptions { Nodes = PathOf("g.nodes.csv"), Symmetrize = (Symmetrize)random.Next(4) };
                var options = new SpannerOptions { Stretch = random.GetItems([1.5, 3, 3, 5, double.PositiveInfinity], 1)[0], Faults = random.Next(3), Fail = graph.Fail, Seed = round };
                AssertEqual(cluster, SaveGraph(graph), reading, options);
            }
        }

        // Several pages for each worker, offers that reach their quota, and then nothing at all.
        AssertEqual(cluster, Generate("unit", "-n", "400", "--colors", "100"), new(), new());
        AssertEqual(cluster, Generate("euclid", "-n", "400"), new(), new() { Fail = FaultKinds.Edges });
        AssertEqual(cluster, Generate("unit", "-n", "9000", "-m", "100000"), new(), new() { Stretch = 1.5 });
        AssertEqual(cluster, Save("one.csv", "source,target\na,b\nb,b\n"), new(), new() { Faults = 9 });
        AssertEqual(cluster, Save("none.csv", "source,target\n"), new(), new());
    }

    [Fact]
    public async Task JobsAtOnceDoNotMix()
    {
        using var cluster = new LocalCluster(2, Clusters.WorkerCommand, default);
        string[] paths = [.. Enumerable.Range(0, 3).Select(seed => SaveGraph(Instances.Make(FaultModel.EdgeColors, Shape.Random, 90, seed), $"g{seed}"))];
        using var together = new CountdownEvent(paths.Length);

        await Task.WhenAll(paths.Select((path, index) => Task.Run(() =>
        {
            var options = new SpannerOptions { Algorithm = index == 0 ? SpannerAlgorithm.Greedy : SpannerAlgorithm.Parks };
            var meet = new Lazy<bool>(() => together.Signal() || together.Wait(TimeSpan.FromMinutes(1)));
            Assert.Equal(OnOneMachine(path, new(), options), OnCluster(cluster, path, new(), options, new() { OnDeciding = _ => Assert.True(meet.Value) }));
        })));
    }

    private static void AssertEqual(Connection cluster, string path, ReadOptions reading, SpannerOptions options)
    {
        foreach (SpannerOptions variant in (SpannerOptions[])[options, options with { Algorithm = SpannerAlgorithm.Parks }])
        {
            Assert.Equal(OnOneMachine(path, reading, variant), OnCluster(cluster, path, reading, variant));
        }
    }
}
