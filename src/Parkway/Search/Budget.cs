using Parkway.Model;

namespace Parkway.Search;

/// <summary>
/// How much searching a stage may do, in arcs scanned. It is a count and never a time, and is read
/// only between batches, so a stage stops at the same place on every run.
/// </summary>
internal sealed class Budget(double arcs)
{
    private long _spent;

    public bool IsSpent => _spent > arcs;

    /// <summary>The share that is spent, from 0 to 1.</summary>
    public double Share => Math.Min(1, _spent / arcs);

    /// <summary>The most that one edge may take, so that no batch overshoots by much.</summary>
    public double PerEdge => arcs / 256;

    /// <summary>The most that each of a batch may take, so that the batch stays within the whole.</summary>
    public double ShareOf(int batch) => arcs / Math.Max(1, batch);

    public static Budget Unlimited() => new(double.PositiveInfinity);

    /// <summary>
    /// At an <paramref name="effort"/> of 1, about ten seconds, and as much again for every two million edges.
    /// </summary>
    public static Budget For(FlatGraph graph, double effort) => new(effort * (1e9 + (500.0 * graph.EdgeCount)));

    /// <summary>Scales a limit on the steps for one edge.</summary>
    public static long Steps(long usual, double effort) => (long)Math.Clamp(usual * effort, 1, 1e18);

    /// <summary>Any thread may call this.</summary>
    public void Spend(long effort) => Interlocked.Add(ref _spent, effort);
}
