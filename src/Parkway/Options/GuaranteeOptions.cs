using System.Text.Json.Serialization;
using Parkway.Model;
using Parkway.Support;

namespace Parkway;

/// <summary>
/// The guarantee to build or verify: after any <see cref="Faults"/> faults, every two surviving
/// nodes are at most <see cref="Stretch"/> times as far apart in the spanner as in the graph, plus
/// <see cref="Slack"/>. With <see cref="Pairs"/>, that holds only for those.
/// </summary>
public abstract record GuaranteeOptions
{
    private const string SlackRange = "The slack is a number from 0 to 1e290.";

    private protected GuaranteeOptions()
    {
    }

    /// <summary>Any number from 1, or positive infinity to keep connectivity only. The default is 3.</summary>
    /// <remarks>In JSON, infinity is the string "Infinity".</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The value is below 1 or not a number.</exception>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double Stretch
    {
        get;
        init => field = value >= 1 ? value : throw new ArgumentOutOfRangeException(nameof(Stretch), value, "The stretch is a number from 1.");
    } = 3;

    /// <summary>
    /// How much longer than the stretch allows a route may be, in the unit of the weights. The default is 0.
    /// </summary>
    /// <remarks>Above 0, every pair of nodes is checked, so time and memory grow with their number.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The value is not a number from 0 to 1e290.</exception>
    public double Slack
    {
        get;
        init => field = Checked(value, value is >= 0 and <= FlatGraph.MaxWeight, nameof(Slack), SlackRange);
    }

    /// <summary>
    /// The only pairs that need a route. Other nodes may relay, or stay unconnected. The default, null, asks for all.
    /// </summary>
    /// <remarks>A pair that is listed twice must meet both entries. A node needs no route to itself.</remarks>
    public IReadOnlyList<RequiredPair>? Pairs { get; init; }

    /// <summary>Whether the pairs outside <see cref="Pairs"/> keep the stretch and the slack too.</summary>
    public bool AllPairs { get; init; }

    /// <summary>How many faults may happen together; 0 gives a plain spanner. The default is 1.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is negative.</exception>
    public int Faults
    {
        get;
        init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(Faults), value, "The number of faults cannot be negative.");
    } = 1;

    /// <summary>What counts as one fault. The default is <see cref="FaultKinds.Automatic"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value has an unknown flag.</exception>
    public FaultKinds Fail
    {
        get;
        init => field = (value & ~(FaultKinds.Colors | FaultKinds.Edges | FaultKinds.Nodes)) == 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Fail), value, "Unknown kind of fault.");
    }

    /// <summary>The most threads to use; 0, the default, means one per core. It never changes a result.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is negative.</exception>
    public int Threads
    {
        get;
        init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(Threads), value, "The number of threads cannot be negative.");
    }

    /// <summary>Options of another kind with the same guarantee and threads.</summary>
    internal T As<T>()
        where T : GuaranteeOptions, new() =>
        new()
        {
            Stretch = Stretch,
            Slack = Slack,
            Pairs = Pairs,
            AllPairs = AllPairs,
            Faults = Faults,
            Fail = Fail,
            Threads = Threads,
        };

    /// <exception cref="ArgumentException">A pair names a node that the graph lacks.</exception>
    internal StatedGuarantee GuaranteeIn(FlatGraph graph)
    {
        RequiredPair[]? pairs = Pairs?.ToArray();
        if (pairs?.Any(pair => pair is null || Math.Max(pair.Source, pair.Target) >= graph.NodeCount) == true)
        {
            throw new ArgumentException($"Each of the {nameof(Pairs)} must name two nodes of the graph.");
        }

        return new(Stretch, Faults, FailIn(graph))
        {
            Slack = Slack,
            Pairs = pairs,
            AllPairs = AllPairs || pairs is null,
            IsDirected = graph.IsDirected,
            NoRelayNodes = graph.NoRelay.AsSpan().Count(true),
        };
    }

    internal FaultKinds FailIn(FlatGraph graph) => FailAmong(graph.ColorCount);

    internal FaultKinds FailAmong(int colors) => Fail != FaultKinds.Automatic ? Fail : colors > 0 ? FaultKinds.Colors : FaultKinds.Edges;

    /// <summary>A small graph is done before a second thread would have started.</summary>
    internal Workers WorkersFor(FlatGraph graph, CancellationToken cancellation) => new(graph.EdgeCount < 500 ? 1 : Threads, cancellation);

    private protected static T Checked<T>(T value, bool isValid, string name, string rule) =>
        isValid ? value : throw new ArgumentOutOfRangeException(name, value, rule);

    private protected static long CheckWorkLimit(long value) =>
        value >= 1 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "The work limit is at least 1.");
}
