using System.Diagnostics;
using System.Net;
using Parkway.Cluster.Coordinator;
using Parkway.Cluster.Hosting;
using Parkway.Cluster.Wire;

namespace Parkway.Tests.Cluster;

/// <summary>Workers that join through a Redis server of the test's own.</summary>
/// <remarks>These tests mostly wait for timeouts, so they run beside those of local clusters.</remarks>
public sealed class StoreTests : Jobs, IDisposable
{
    private const string Password = "correct-horse";

    private readonly List<Server> _servers = [];
    private readonly int _port = Silos.FreePorts(IPAddress.Loopback, 1)[0];

    private string Address => $"127.0.0.1:{_port}";

    void IDisposable.Dispose()
    {
        _servers.ForEach(server => server.Dispose());
        Dispose();
    }

    [Fact]
    public void ABuildOutlivesOneWorkerButNotAll()
    {
        StartRedis();
        Server[] workers = StartWorkers(2, [], password: null);
        string path = Generate("euclid", "-n", "200");
        var options = new SpannerOptions { Algorithm = SpannerAlgorithm.Parks };
        using var cluster = new StoreCluster(new(Address, null), default);
        var observer = new Observer { OnDeciding = share => Array.ForEach(workers[..(share > 0.3 ? 1 : 0)], worker => worker.Kill()) };

        Assert.Equal(OnOneMachine(path, new(), options), OnCluster(cluster, path, new(), options, observer));
        Assert.Equal(1, observer.Lost);
        workers[1].Says("ended, and its memory is free");

        var failure = Assert.Throws<ClusterException>(() => OnCluster(cluster, path, new(), options, new() { OnDeciding = _ => workers[1].Kill() }));
        Assert.Contains("no worker", failure.Message);
    }

    [Fact]
    public async Task AnAbandonedJobIsFreedAndALostStoreEndsABuild()
    {
        Server redis = StartRedis();
        Server worker = StartWorkers(1, [], password: null)[0];
        using var cluster = new StoreCluster(new(Address, null), default);
        using var roster = new Roster(cluster, default);
        var assignment = new Assignment(Assignment.CurrentProtocol, Guid.NewGuid(), roster.Muster(), 0, ByVertex: false);
        await Roster.At(assignment.Workers[0], () => cluster.Grains.GetGrain<IPartitionGrain>(assignment.KeyOf(0)).Open(assignment));

        // This many faults would keep the job busy for hours.
        var failure = Assert.Throws<ClusterException>(() => OnCluster(cluster, Generate("unit", "-n", "900"), new(), new() { Faults = 20, WorkLimit = long.MaxValue }, new() { OnDeciding = _ => redis.Kill() }));

        Assert.Contains("membership store", failure.Message);
        worker.Says("abandoned, and its memory is free");
    }

    [Fact]
    public async Task OnlyACertificateFromTheClustersAuthorityGetsIn()
    {
        StartRedis("--requirepass", Password);
        var (members, strangers) = (Certificates("members"), Certificates("strangers"));
        Server[] workers = StartWorkers(2, members, Password);
        string path = Generate("unit", "-n", "60");

        // The last of these trusts the workers, so only their own check can stop it.
        string both = Save("both.pem", File.ReadAllText(members[^1]) + File.ReadAllText(strangers[^1]));
        string[][] refused = [[], strangers, [.. strangers[..^1], both]];
        Outcome[] outcomes = await Task.WhenAll(refused.Select(tls => Task.Run(() => Build(tls, Password))).Append(Task.Run(() => Build(members, "wrong-horse"))));

        Assert.All(outcomes[..^1], outcome => Assert.Contains("certificates", outcome.Exits(3).Error));
        Assert.Contains("PARKWAY_REDIS_PASSWORD", outcomes[^1].Exits(3).Error);
        Assert.False(File.Exists(PathOf("h.csv")));
        Assert.All(workers, worker => Assert.DoesNotContain("Took part", worker.Log));

        Outcome admitted = Build(members, Password).Exits(0);
        Assert.Equal((2, Programs.Run("build", path, "-a", "parks").Output), (admitted["workers"], File.ReadAllText(PathOf("h.csv"))));
        Assert.All(outcomes.Append(admitted).Select(outcome => outcome.Output + outcome.Error).Concat(workers.Select(worker => worker.Log)), text => Assert.DoesNotContain("-horse", text));

        Outcome Build(string[] tls, string password) =>
            WithPassword(Programs.AsProcess(["build", path, "-a", "parks", "--cluster", Address, "-o", PathOf("h.csv"), "--json", .. tls]), password).Complete();
    }

    [Fact]
    public void WithoutItsStoreABuildWritesNothing()
    {
        StartRedis().Kill();

        Assert.Contains("cannot reach", Programs.Run("build", Generate("unit", "-n", "5"), "--cluster", Address, "-o", PathOf("h.csv")).Exits(3).Error);
        Assert.False(File.Exists(PathOf("h.csv")));
    }

    [Theory]
    [InlineData("--listen 192.0.2.1", "needs mutual TLS")]
    [InlineData("--listen 0.0.0.0", "one IP address")]
    [InlineData("--certificate none.pem --key none.key --authority none.pem", "cannot read")]
    public void AnUnsafeWorkerNeverStarts(string args, string message) => Programs.Run(["worker", "--cluster", Address, .. args.Split(' ')]).IsRefused(message);

    [Theory]
    [InlineData("redis://user:{0}@{1}")]
    [InlineData("{1},password={0}")]
    public void APasswordInTheAddressIsRefusedAndNotRepeated(string format)
    {
        Outcome outcome = Programs.Run("worker", "--cluster", string.Format(null, format, Password, Address));

        outcome.IsRefused("PARKWAY_REDIS_PASSWORD");
        Assert.DoesNotContain(Password, outcome.Error);
    }

    private static ProcessStartInfo WithPassword(ProcessStartInfo start, string password)
    {
        start.Environment["PARKWAY_REDIS_PASSWORD"] = password;
        return start;
    }

    /// <summary>Runs the manual's commands, and returns the options that name what they made.</summary>
    private string[] Certificates(string name)
    {
        Programs.External("openssl", "version").Exits(0);
        string manual = File.ReadAllText(Repository.PathOf("docs/cluster.md"));
        string recipe = Patterns.Capture(manual, "(?s)```sh\n(openssl .*?)```");
        ProcessStartInfo shell = Programs.Command("sh", "-ec", recipe);
        shell.WorkingDirectory = Directory.CreateDirectory(PathOf(name)).FullName;
        shell.Complete().Exits(0);
        return ["--certificate", PathOf($"{name}/node.pem"), "--key", PathOf($"{name}/node.key"), "--authority", PathOf($"{name}/ca.pem")];
    }

    private Server StartRedis(params string[] options)
    {
        Programs.External("redis-server", "--version").Exits(0);
        _servers.Add(new(Programs.Command("redis-server", ["--bind", "127.0.0.1", "--port", $"{_port}", "--save", "", "--dir", Folder, .. options])));
        _servers[^1].Says("Ready to accept");
        return _servers[^1];
    }

    private Server[] StartWorkers(int count, string[] options, string password)
    {
        Server[] workers = [.. Enumerable.Range(0, count).Select(_ => new Server(WithPassword(Programs.AsProcess(["worker", "--cluster", Address, .. options]), password)))];
        _servers.AddRange(workers);
        Array.ForEach(workers, worker => worker.Says("Ready at 127.0.0.1"));
        return workers;
    }
}
