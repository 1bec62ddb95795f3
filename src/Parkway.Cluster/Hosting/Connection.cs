using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Parkway.Cluster.Hosting;

/// <summary>The coordinator's way to some workers.</summary>
internal abstract class Connection : IDisposable
{
    public IGrainFactory Grains => Host.Services.GetRequiredService<IGrainFactory>();

    /// <summary>Whether it is already certain that no worker is left.</summary>
    public virtual bool IsDeserted => false;

    /// <summary>The threads that each worker should use unless the user says, or 0 for all its cores.</summary>
    public virtual int ThreadsPerWorker => 0;

    protected abstract IHost Host { get; }

    /// <summary>The workers listed as alive. One that has just died stays listed until the others notice.</summary>
    public virtual async Task<SiloAddress[]> Members(CancellationToken cancellation)
    {
        MembershipTableData table = await Host.Services.GetRequiredService<IMembershipTable>().ReadAllAsync(cancellation).WaitAsync(Silos.CallTimeout, cancellation);
        return [.. table.Members.Select(member => member.Item1).Where(entry => entry.Status == SiloStatus.Active).Select(entry => entry.SiloAddress).Order()];
    }

    /// <summary>What to tell the user when no worker answers.</summary>
    public abstract ClusterException NoWorkers();

    /// <summary>What to tell the user when <see cref="Members"/> keeps failing.</summary>
    public abstract ClusterException NoMembership();

    public abstract void Dispose();
}
