using System.Diagnostics;
using Parkway.Cli.Cluster;
using Parkway.Cluster.Coordinator;
using Parkway.Cluster.Hosting;
using Parkway.Cluster.Wire;
using Parkway.Formats;

namespace Parkway.Tests.Cluster;

[Collection<Clustered>]
public class FaultTests : Jobs
{
    [Fact]
    public void ParksSurvivesADeathAtEveryLevel()
    {
        // At stretch 3 there are four levels. Each attempt gets one further before it loses a worker.
        using var cluster = new LocalCluster(5, Clusters.WorkerCommand, default);
        string path = Generate("euclid", "-n", "200");
        var options = new SpannerOptions { Algorithm = SpannerAlgorithm.Parks };
        int killed = 0;
        Observer observer = null;
        observer = new()
        {
            OnDeciding = share =>
            {
                lock (cluster)
                {
                    if (killed == observer.Lost && killed < 4 && share >= (killed + 1) / 4.0)
                    {
                        Kill(cluster.Processes[killed++]);
                    }
                }
            },
        };

        Assert.Equal(OnOneMachine(path, new(), options), OnCluster(cluster, path, new(), options, observer));
        Assert.Equal((4, 1), (observer.Lost, observer.Costs.Workers.Length));
    }

    [Fact]
    public void GreedySurvivesADeathWhileDealingAndAnotherWhileDeciding()
    {
        using var cluster = new LocalCluster(3, Clusters.WorkerCommand, default);
        string path = Save("flawed.csv", File.ReadAllText(Generate("unit", "-n", "500")).Replace("color\n", "color\n1,2,1,c1\n1,3,-1,c1\n"));
        var reading = new ReadOptions { SkipInvalid = true };
        var observer = new Observer
        {
            OnDealing = share => Kill(share > 0.3 ? cluster.Processes[0] : null),
            OnDeciding = share => Kill(share > 0.4 ? cluster.Processes[2] : null),
        };

        Assert.Equal(OnOneMachine(path, reading, new()), OnCluster(cluster, path, reading, new(), observer));
        Assert.Equal((2, 1), (observer.Lost, observer.Costs.Workers.Length));
    }

    [Fact]
    public void TheJobFailsWhenNoWorkerSurvives()
    {
        using var cluster = new LocalCluster(2, Clusters.WorkerCommand, default);
        var observer = new Observer { OnDeciding = _ => cluster.Processes.ToList().ForEach(Kill) };

        Assert.Contains("no local worker", Assert.Throws<ClusterException>(() => OnCluster(cluster, Generate("unit", "-n", "50"), new(), new(), observer)).Message);
    }

    [Fact]
    public async Task AGrainAnswersOnlyForTheStepsThatItHasSeen()
    {
        using var cluster = new LocalCluster(1, Clusters.WorkerCommand, default);
        using var roster = new Roster(cluster, default);
        var assignment = new Assignment(Assignment.CurrentProtocol, Guid.NewGuid(), roster.Muster(), 0, ByVertex: true);
        IPartitionGrain grain = cluster.Grains.GetGrain<IPartitionGrain>(assignment.KeyOf(0));
        await Roster.At(assignment.Workers[0], () => grain.Open(assignment));
        await grain.Send(1, new PageWriter().Write(new MergeRule(default, 0)).TakeAll()[0]);

        await Assert.ThrowsAsync<InvalidOperationException>(() => grain.Start(3, Operation.Merge));
        await grain.Start(2, Operation.Merge);
        while (await grain.Poll(2) is not null)
        {
        }

        Assert.NotNull((await grain.Fetch(1, 0, 0)).Value);
        await Assert.ThrowsAsync<InvalidOperationException>(() => grain.Fetch(2, 0, 0));

        // The next call finds the grain re-created, and empty.
        await grain.Close();
        Func<Task>[] calls = [() => grain.Poll(2), () => grain.Poll(0), () => grain.Fetch(1, 0, 0), () => grain.Fetch(0, 0, 0), () => grain.Load(1, [], 1), () => grain.Start(1, Operation.Collect), grain.Renew];
        await Assert.AllAsync(calls, call => Assert.ThrowsAsync<InvalidOperationException>(call));
        await Assert.ThrowsAsync<NotSupportedException>(() => grain.Open(assignment with { Protocol = 0 }));
    }

    private static void Kill(Process process)
    {
        process?.Kill();
        process?.WaitForExit();
    }
}
