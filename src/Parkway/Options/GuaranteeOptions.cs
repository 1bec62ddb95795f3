using System.Text.Json.Serialization;
using Parkway.Model;
using Parkway.Support;

namespace Parkway;

/// <summary>
/// The guarantee to build or verify: after any <see cref="Faults"/> faults, every two surviving
/// nodes are at most <see cref="Stretch"/> times as far apart in the spanner as in the graph.
/// </summary>
public abstract record GuaranteeOptions
{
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
        new() { Stretch = Stretch, Faults = Faults, Fail = Fail, Threads = Threads };

    internal StatedGuarantee GuaranteeIn(FlatGraph graph) => new(Stretch, Faults, FailIn(graph));

    internal FaultKinds FailIn(FlatGraph graph) => FailAmong(graph.ColorCount);

    internal FaultKinds FailAmong(int colors) => Fail != FaultKinds.Automatic ? Fail : colors > 0 ? FaultKinds.Colors : FaultKinds.Edges;

    /// <summary>A small graph is done before a second thread would have started.</summary>
    internal Workers WorkersFor(FlatGraph graph, CancellationToken cancellation) => new(graph.EdgeCount < 500 ? 1 : Threads, cancellation);

    private protected static long CheckWorkLimit(long value) =>
        value >= 1 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "The work limit is at least 1.");
}
