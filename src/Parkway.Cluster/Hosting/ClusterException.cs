namespace Parkway.Cluster.Hosting;

/// <summary>The cluster cannot finish the job. The message says why, and what to do.</summary>
internal sealed class ClusterException(string message) : Exception(message);
