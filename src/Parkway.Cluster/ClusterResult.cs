using Parkway.Cluster.Wire;
using Parkway.Formats.Networks;

namespace Parkway.Cluster;

/// <summary>A finished job.</summary>
/// <param name="Network">Only the kept edges, with a report on the whole input.</param>
/// <param name="Spanner">All of that network's edges, and their guarantee.</param>
/// <param name="Costs">What the job took.</param>
internal sealed record ClusterResult(Network Network, SpannerResult<string, string> Spanner, ClusterCosts Costs);

/// <summary>What a job took, over all its attempts.</summary>
internal sealed class ClusterCosts
{
    /// <summary>The workers of the last attempt.</summary>
    public Usage[] Workers { get; set; } = [];

    public long BytesSent { get; set; }

    /// <summary>How often the input was dealt again after a failure.</summary>
    public int Restarts { get; set; }

    public double ReadSeconds { get; set; }

    public double BuildSeconds { get; set; }
}

/// <summary>Follows a job. A share runs from 0 to 1, and may come from any thread.</summary>
internal interface IClusterObserver
{
    /// <summary>The input is being dealt to the workers.</summary>
    void Dealing(double share);

    void Deciding(double share);

    /// <summary>An attempt failed, with so many workers lost, and the next begins.</summary>
    void Restarting(int lost, int survivors);
}
