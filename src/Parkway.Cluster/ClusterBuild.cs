using System.Diagnostics;
using Parkway.Cluster.Coordinator;
using Parkway.Cluster.Hosting;
using Parkway.Cluster.Wire;
using Parkway.Formats.Networks;
using Parkway.Local.Levels;

namespace Parkway.Cluster;

/// <summary>Builds a spanner on workers. When one is lost, it deals the input to the survivors and goes on.</summary>
/// <remarks>The greedy resumes at its first undecided edge. The levels of parks start over, since the lost vertices' parks exist nowhere else.</remarks>
internal sealed class ClusterBuild(Connection connection, NetworkSource source, SpannerOptions options, IClusterObserver observer)
{
    /// <summary>Attempts that may fail in a row without any worker being lost.</summary>
    private const int MaxFruitless = 3;

    private readonly GreedyRounds _greedy = new(options.Threads);
    private readonly Stopwatch _reading = new();
    private readonly Stopwatch _deciding = new();
    private RowEdge[] _keptByParks = [];
    private Census _census;
    private bool _timeLimitReached;

    private bool RunsParks => options.Algorithm == SpannerAlgorithm.Parks || _timeLimitReached;

    private FaultKinds Fail => options.FailAmong(source.Palette.Names.Count);

    /// <summary>Runs the job. The result takes over the source's files.</summary>
    /// <exception cref="ClusterException">The cluster cannot finish it.</exception>
    public ClusterResult Run(CancellationToken cancellation)
    {
        using var roster = new Roster(connection, cancellation);
        try
        {
            return Finish(Persist(roster));
        }
        catch (OperationCanceledException) when (roster.Failure is not null)
        {
            throw roster.Failure;
        }
    }

    private static void ThrowIfHopeless(Exception failure)
    {
        if (failure is OutOfMemoryException)
        {
            throw new ClusterException("a worker ran out of memory. Add workers, or raise their memory limit. Together they need about 33 bytes per input edge for greedy, and 75 for parks.");
        }

        if (failure is NotSupportedException)
        {
            throw new ClusterException("a worker runs another version of Parkway. Install the same one everywhere.");
        }
    }

    private ClusterCosts Persist(Roster roster)
    {
        var costs = new ClusterCosts();
        int fruitless = 0;
        for (SiloAddress[] workers = roster.Muster(); ;)
        {
            var (done, failure) = Try(workers, costs, roster.Cancellation);
            if (done)
            {
                return costs;
            }

            if (failure is not null)
            {
                ThrowIfHopeless(failure);
                SiloAddress[] survivors = roster.Muster();
                int lost = workers.Except(survivors).Count();
                fruitless = lost > 0 ? 0 : fruitless + 1;
                workers = fruitless < MaxFruitless ? survivors : throw new ClusterException($"calls to the workers keep failing ({failure.GetType().Name}). Check the network between them, and their load.");
                costs.Restarts++;
                observer.Restarting(lost, workers.Length);
            }
        }
    }

    /// <summary>One attempt. It ends undone and without a failure when the greedy's time runs out.</summary>
    private (bool Done, Exception? Failure) Try(SiloAddress[] workers, ClusterCosts costs, CancellationToken cancellation)
    {
        using var attempt = new Attempt(connection.Grains, workers, byVertex: RunsParks, cancellation);
        try
        {
            ProblemHeader header = Deal(attempt);
            bool done = RunsParks ? RunParks(attempt, header) : RunGreedy(attempt, header);
            attempt.Tally();
            costs.Workers = attempt.Usage;
            return (done, null);
        }
        catch (OperationCanceledException) when (attempt.Failure is not null && !cancellation.IsCancellationRequested)
        {
            return (false, attempt.Failure);
        }
        finally
        {
            costs.BytesSent += attempt.BytesSent;
            _reading.Stop();
            _deciding.Stop();
        }
    }

    private ProblemHeader Deal(Attempt attempt)
    {
        _reading.Start();
        _census = new EdgeFeed(source, attempt).Run(observer.Dealing);
        _reading.Stop();
        _deciding.Start();

        int colors = source.Palette.Names.Count;
        long risks = (Fail.HasFlag(FaultKinds.Colors) ? colors : 0L) + (Fail.HasFlag(FaultKinds.Nodes) ? source.Nodes.Count : 0) + (Fail.HasFlag(FaultKinds.Edges) ? _census.Edges : 0);
        int threads = options.Threads > 0 ? options.Threads : connection.ThreadsPerWorker;
        var settings = new JobSettings(options.Stretch, (int)Math.Min(options.Faults, risks), Fail, colors, options.Seed, options.WorkLimit, threads, _greedy.Decided);
        var header = new ProblemHeader(settings, source.NodeSets, source.Palette.Sets);
        observer.Deciding(0);
        attempt.RunAll(Operation.Prepare, header.ToPages());
        return header;
    }

    private bool RunGreedy(Attempt attempt, ProblemHeader header)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(attempt.Cancellation);
        Support.Deadline.Set(deadline, options.TimeLimit is { } limit ? TimeSpan.FromTicks(Math.Max(0, (limit - _deciding.Elapsed).Ticks)) : null);
        try
        {
            _greedy.Run(attempt, header, observer.Deciding, deadline.Token);
        }
        catch (OperationCanceledException) when (!attempt.Cancellation.IsCancellationRequested)
        {
            _timeLimitReached = true;
        }

        return !_timeLimitReached;
    }

    private bool RunParks(Attempt attempt, ProblemHeader header)
    {
        int levels = new LevelPlan(header.NodeSets.Length, header.Settings.Stretch, header.Settings.Faults, header.Settings.Seed).LevelCount;
        for (int level = 0; level < levels; level++)
        {
            int done = level;
            attempt.RunAll(Operation.Decide, progress: share => observer.Deciding((done + share) / levels));
            observer.Deciding((level + 1.0) / levels);
            if (level < levels - 1)
            {
                attempt.RunAll(Operation.Exchange);
            }
        }

        _keptByParks = [.. attempt.RunAll(Operation.Collect).SelectMany(output => output.ReadAll<RowEdge>())];
        return true;
    }

    private ClusterResult Finish(ClusterCosts costs)
    {
        RowEdge[] kept = [.. _greedy.Kept.Concat(_keptByParks).OrderBy(edge => edge.Row)];
        Network network = source.Finish(RowEdge.ToList(kept), _census.MergedPairs, _census.Disagreement, new());
        (network.Report.Edges, network.Report.UncoloredEdges) = (_census.Edges, _census.UncoloredEdges);
        double stretch = options.Algorithm == SpannerAlgorithm.Parks ? LevelPlan.OddStretch(options.Stretch) : options.Stretch;
        var selection = new Selection([.. Enumerable.Range(0, kept.Length)], stretch) { KeptAtWorkLimit = _greedy.KeptAtWorkLimit, TimeLimitReached = _timeLimitReached };
        (costs.ReadSeconds, costs.BuildSeconds) = (_reading.Elapsed.TotalSeconds, _deciding.Elapsed.TotalSeconds);
        var guarantee = new StatedGuarantee(options.Stretch, options.Faults, Fail);
        return new(network, new(network.Graph, selection, guarantee), costs);
    }
}
