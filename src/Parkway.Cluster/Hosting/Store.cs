using System.Net;
using Orleans.Clustering.Redis;
using Parkway.Formats;
using StackExchange.Redis;

namespace Parkway.Cluster.Hosting;

/// <summary>The Redis server in which a cluster's workers list themselves. It holds addresses, and never edges.</summary>
internal sealed class Store
{
    public const string PasswordVariable = "PARKWAY_REDIS_PASSWORD";
    public const string UserVariable = "PARKWAY_REDIS_USER";

    /// <summary>Names the one cluster that a Redis database lists.</summary>
    public const string Cluster = "parkway";

    private const int TimeoutMilliseconds = 5000;

    private readonly ConfigurationOptions _options;

    /// <summary>Understands HOST, HOST:PORT, and redis:// or rediss:// addresses with an optional database number.</summary>
    /// <exception cref="InputException">It is none of these. The message does not repeat it, since it may hold a password.</exception>
    public Store(string address, Credentials? credentials)
    {
        int database = 0;
        if (!Uri.TryCreate(address.Contains("://", StringComparison.Ordinal) ? address : $"redis://{address}", UriKind.Absolute, out Uri? uri)
            || uri is not { Scheme: "redis" or "rediss", UserInfo: "", Query: "", Fragment: "", Port: not 0, HostNameType: not (UriHostNameType.Basic or UriHostNameType.Unknown) }
            || !(uri.AbsolutePath == "/" || (int.TryParse(uri.AbsolutePath[1..], out database) && database >= 0)))
        {
            throw new InputException($"--cluster is not the address of a Redis server. Give HOST:PORT or rediss://HOST:PORT, and any password in {PasswordVariable}.");
        }

        int port = uri.Port < 0 ? 6379 : uri.Port;
        Name = $"{uri.Host}:{port}";
        Credentials = credentials;
        _options = new()
        {
            EndPoints = { IPAddress.TryParse(uri.IdnHost, out IPAddress? ip) ? new IPEndPoint(ip, port) : new DnsEndPoint(uri.IdnHost, port) },
            DefaultDatabase = database,
            User = Environment.GetEnvironmentVariable(UserVariable) is [_, ..] user ? user : null,
            Password = Environment.GetEnvironmentVariable(PasswordVariable) is [_, ..] password ? password : null,
            Ssl = uri.Scheme == "rediss",
            SslClientAuthenticationOptions = credentials is null ? null : credentials.ForStore,
            ConnectTimeout = TimeoutMilliseconds,
            AsyncTimeout = TimeoutMilliseconds,
            ConnectRetry = 1,
        };
    }

    public string Name { get; }

    /// <summary>What the cluster's members show each other, or null without TLS.</summary>
    public Credentials? Credentials { get; }

    public ClusterException Unreachable() =>
        new($"cannot reach the membership store at {Name}. Check that Redis runs there, and that {PasswordVariable} holds its password if it has one.");

    /// <summary>Connects, and returns the setting that hands the connection to Orleans.</summary>
    internal Action<RedisClusteringOptions> Connect(CancellationToken cancellation)
    {
        try
        {
            IConnectionMultiplexer redis = ConnectionMultiplexer.ConnectAsync(_options).WaitAsync(2 * Silos.CallTimeout, cancellation).GetAwaiter().GetResult();
            return options => (options.ConfigurationOptions, options.CreateMultiplexer) = (_options, _ => Task.FromResult((redis, IsShared: false)));
        }
        catch (Exception failure) when (failure is RedisException or TimeoutException)
        {
            throw Unreachable();
        }
    }
}
