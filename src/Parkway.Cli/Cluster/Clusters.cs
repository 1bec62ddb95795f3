using System.Reflection;
using System.Runtime.InteropServices;
using Parkway.Cli.Terminal;
using Parkway.Cluster.Hosting;
using Parkway.Formats;
using Parkway.Formats.Messages;

namespace Parkway.Cli.Cluster;

/// <summary>From the cluster options to the cluster. Only this folder names the cluster's types, so other runs never load them.</summary>
internal static class Clusters
{
    private const string Local = "local:";
    private const int MaxLocalWorkers = 64;

    /// <summary>The command that starts a local worker, but for its ticket.</summary>
    public static string[] WorkerCommand => [.. ThisProgram(), "worker", "--ticket"];

    /// <summary>Checks the options at once, and returns the way to connect.</summary>
    public static Func<CancellationToken, Connection> Connector(string address, string[]? tls)
    {
        if (!address.StartsWith(Local, StringComparison.OrdinalIgnoreCase) && !address.Equals("local", StringComparison.OrdinalIgnoreCase))
        {
            Store store = StoreAt(address, tls);
            return cancellation => new StoreCluster(store, cancellation);
        }

        if (address.Length < Local.Length || !int.TryParse(address[Local.Length..], out int count) || count is < 1 or > MaxLocalWorkers)
        {
            throw new InputException($"--cluster cannot be {Phrases.Quote(address)}. Give local:N with N from 1 to {MaxLocalWorkers}, or the address of a Redis server.");
        }

        return tls is null
            ? cancellation => new LocalCluster(count, WorkerCommand, cancellation)
            : throw new InputException("Local workers stay on loopback, and use no TLS. Leave out --certificate, --key and --authority.");
    }

    public static Store StoreAt(string address, string[]? tls) => new(address, tls is null ? null : new(tls[0], tls[1], tls[2]));

    /// <summary>Runs a job, and turns the cluster's failure into the command line's.</summary>
    public static T Guard<T>(Func<T> job, CancellationToken cancellation)
    {
        try
        {
            return job();
        }
        catch (ClusterException failure)
        {
            // Ctrl-C reaches local workers too, and their end may be noticed first.
            cancellation.ThrowIfCancellationRequested();
            throw new UnfinishedException(failure.Message);
        }
    }

    private static string[] ThisProgram()
    {
        Assembly program = typeof(Clusters).Assembly;
        if (Assembly.GetEntryAssembly() == program && Environment.ProcessPath is string launcher && Path.GetFileNameWithoutExtension(launcher) != "dotnet")
        {
            return [launcher];
        }

        string root = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));
        return [Path.Combine(root, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"), program.Location];
    }
}
