using Orleans.Concurrency;

namespace Parkway.Cluster.Wire;

/// <summary>One worker's part of one attempt at a job.</summary>
/// <remarks>
/// Orleans silently re-creates the grain of a dead worker, empty. So the key names the attempt, every
/// call names the step that it belongs to, and a grain refuses both unless it has seen all the steps
/// before. Every call returns within a second or so, which lets silence mean failure.
/// </remarks>
[Alias("partition")]
internal interface IPartitionGrain : IGrainWithStringKey
{
    /// <summary>Tells where the grain is, and holds nothing.</summary>
    [Alias("locate")]
    Task<SiloAddress> Locate();

    /// <summary>Begins the partition's life, at step 0.</summary>
    [Alias("open")]
    Task Open(Assignment assignment);

    /// <summary>Shows that the coordinator is still there. Without this for a while, the partition is dropped.</summary>
    [Alias("renew")]
    Task<Usage> Renew();

    /// <summary>A step that adds a page of <see cref="RowEdge"/>s, when <paramref name="share"/> of the input has been read.</summary>
    [Alias("load")]
    Task Load(long step, [Immutable] byte[] page, double share);

    /// <summary>A step that adds a page to the next operation's input.</summary>
    [Alias("send")]
    Task Send(long step, [Immutable] byte[] page);

    /// <summary>A step that starts an operation in the background.</summary>
    [Alias("start")]
    Task Start(long step, Operation operation);

    /// <summary>Waits a moment for the operation, and returns null if it is done, or else the share that is.</summary>
    [Alias("poll")]
    Task<double?> Poll(long step);

    /// <summary>A page of what the numbered operation left for a recipient, or null after the last.</summary>
    [Alias("fetch")]
    Task<Immutable<byte[]?>> Fetch(int operation, int recipient, int page);

    [Alias("close")]
    Task Close();
}

/// <summary>What a partition can be asked to do. Unless it says otherwise, its output is for recipient 0, the coordinator.</summary>
internal enum Operation
{
    /// <summary>Takes a <see cref="MergeRule"/>, merges opposite rows, and gives a <see cref="Census"/>.</summary>
    Merge,

    /// <summary>Takes a <see cref="ProblemHeader"/>.</summary>
    Prepare,

    /// <summary>For greedy: takes the spanner's new edges. Gives the next edges that may need keeping, then the rank, tier and share reached.</summary>
    Offer,

    /// <summary>For parks: decides the next level, and leaves its news for each partition.</summary>
    Decide,

    /// <summary>For parks: fetches that news from every partition.</summary>
    Exchange,

    /// <summary>For parks: gives the kept edges.</summary>
    Collect,
}

/// <summary>Which part of what a worker is to hold.</summary>
/// <param name="Protocol">The coordinator's <see cref="CurrentProtocol"/>.</param>
/// <param name="Attempt">Names the attempt.</param>
/// <param name="Workers">The worker of each partition.</param>
/// <param name="Index">This partition.</param>
/// <param name="ByVertex">Whether it holds the edges of some vertices, for parks, or a share of the edges, for greedy.</param>
[GenerateSerializer]
[Immutable]
[Alias("assignment")]
internal sealed record Assignment(int Protocol, Guid Attempt, SiloAddress[] Workers, int Index, bool ByVertex)
{
    /// <summary>Rises whenever the pages or a vertex's decisions change, so that unlike versions never work together.</summary>
    public const int CurrentProtocol = 2;

    public string KeyOf(int partition) => $"{Attempt:N}/{partition}";
}

/// <summary>What a partition costs its worker.</summary>
/// <param name="Edges">The edges that it holds. For parks, an edge counts at each end.</param>
/// <param name="PeakBytes">The most memory that the worker's process has used.</param>
/// <param name="FetchedBytes">What it fetched from other workers.</param>
[GenerateSerializer]
[Immutable]
[Alias("usage")]
internal sealed record Usage(long Edges, long PeakBytes, long FetchedBytes);
