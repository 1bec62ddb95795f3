using System.Diagnostics;
using System.Text.Json.Serialization;
using Parkway.Model;
using Parkway.Support;

namespace Parkway;

/// <summary>The guarantee for <see cref="Spanner.Optimize"/>, the limits on a design, and how hard to try.</summary>
public sealed record OptimizeOptions : GuaranteeOptions
{
    private const string CostRange = "A cost is a number from 0 to 1e290.";
    private const string Parameter = "options";

    /// <summary>The default <see cref="ChangeCost"/>, in previous edges of mean cost.</summary>
    private const double UsualChangeCost = 3;

    /// <summary>The most edges at any node. The default, null, sets no cap.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is negative.</exception>
    public int? MaxDegree
    {
        get;
        init => field = Checked(value, value is not < 0, nameof(MaxDegree), "A cap cannot be negative.");
    }

    /// <summary>
    /// The most edges at each node, in the order of <see cref="ColoredGraph{TNode, TColor}.Nodes"/>, with null for
    /// no cap. Where <see cref="MaxDegree"/> is lower, that holds.
    /// </summary>
    public IReadOnlyList<int?>? MaxDegrees { get; init; }

    /// <summary>
    /// The <see cref="GraphEdge{TNode}.Index"/> of each edge that must stay. They count toward the cost and the
    /// caps. Self loops are ignored.
    /// </summary>
    public IReadOnlyCollection<int>? Keep { get; init; }

    /// <summary>
    /// The <see cref="GraphEdge{TNode}.Index"/> of each edge of the design in service. They may stay or go, and any
    /// other edge costs <see cref="ChangeCost"/> more. Self loops are ignored.
    /// </summary>
    public IReadOnlyCollection<int>? Previous { get; init; }

    /// <summary>
    /// What opening an edge outside <see cref="Previous"/> costs on top. The default, null, is three times the mean
    /// cost of a previous edge.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not a number from 0 to 1e290.</exception>
    public double? ChangeCost
    {
        get;
        init => field = Checked(value, IsCost(value), nameof(ChangeCost), CostRange);
    }

    /// <summary>
    /// The most to spend on edges outside <see cref="Keep"/>. The search is then for the lowest stretch, and
    /// <see cref="GuaranteeOptions.Stretch"/> is ignored. The default, null, sets no budget.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not a number from 0 to 1e290.</exception>
    public double? Budget
    {
        get;
        init => field = Checked(value, IsCost(value), nameof(Budget), CostRange);
    }

    /// <summary>
    /// Multiplies the number of steps that the search takes. Steps are counted and not timed, so results repeat.
    /// The default, null, is 1, or no limit on steps if there is a <see cref="TimeLimit"/> or an
    /// <see cref="Exact"/> solver.
    /// </summary>
    /// <remarks>In JSON, infinity is the string "Infinity".</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The value is not above 0.</exception>
    [JsonNumberHandling(JsonNumbers.MayBeInfinite)]
    public double? Effort
    {
        get;
        init => field = Checked(value, value is null or > 0, nameof(Effort), "The effort is a number above 0.");
    }

    /// <summary>
    /// How long to search, unless the result is proved optimal sooner. The result may then differ from run to run.
    /// The last verification comes on top. The default, null, sets no limit.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is negative.</exception>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = Checked(value, value is not { Ticks: < 0 }, nameof(TimeLimit), "A time cannot be negative.");
    }

    /// <summary>Seeds the search, which affects the cost and never the guarantee. The default is 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>
    /// An integer solver to use as well, until it has a proof or a limit is reached. The package
    /// <c>Parkway.Exact</c> has one. The default, null, uses none.
    /// </summary>
    [JsonIgnore]
    public ExactSolver? Exact { get; init; }

    /// <summary>Ends the search early. The call then returns the best design so far, if it has one.</summary>
    [JsonIgnore]
    public CancellationToken StopToken { get; init; }

    /// <summary>The effort with its default filled in. It is infinite if steps are not counted.</summary>
    internal double EffortInForce => Effort ?? (TimeLimit is null && Exact is null ? 1 : double.PositiveInfinity);

    /// <summary>Whether the steps or the time have a limit.</summary>
    internal bool IsLimited => double.IsFinite(EffortInForce) || TimeLimit is not null;

    /// <summary>The edges that stay and the caps, by number.</summary>
    /// <exception cref="ArgumentException">They do not fit the graph.</exception>
    internal DesignLimits LimitsIn(FlatGraph graph)
    {
        int[] kept = Keep is null ? [] : LinksAmong(Keep, graph);
        if (MaxDegrees is not null && (MaxDegrees.Count != graph.NodeCount || MaxDegrees.Any(cap => cap < 0)))
        {
            throw new ArgumentException($"{nameof(MaxDegrees)} must have a cap from 0, or null, for each node.");
        }

        var caps = new int[graph.NodeCount];
        for (int node = 0; node < caps.Length; node++)
        {
            caps[node] = Math.Min(MaxDegree ?? DesignLimits.NoCap, MaxDegrees?[node] ?? DesignLimits.NoCap);
        }

        return new(kept, Array.TrueForAll(caps, cap => cap == DesignLimits.NoCap) ? null : caps);
    }

    /// <summary>The previous design by number, with the default surcharge filled in, or null if there is none.</summary>
    /// <exception cref="ArgumentException">It does not fit the graph.</exception>
    internal PreviousDesign? PreviousIn(FlatGraph graph)
    {
        if (Previous is null)
        {
            return null;
        }

        int[] edges = LinksAmong(Previous, graph);
        double mean = graph.TotalCost(edges) / Math.Max(1, edges.Length);
        return new(graph, edges, ChangeCost ?? (UsualChangeCost * mean));
    }

    /// <summary>What is left of the time limit if it counts from a timestamp, or null if there is none.</summary>
    internal TimeSpan? TimeLeft(long started)
    {
        TimeSpan? left = TimeLimit - Stopwatch.GetElapsedTime(started);
        return left < TimeSpan.Zero ? TimeSpan.Zero : left;
    }

    /// <summary>A share of the steps or that of the time, whichever is more, or null if neither is limited.</summary>
    internal double? ShareUsed(double ofSteps, long started)
    {
        double ofTime = TimeLimit is { Ticks: > 0 } limit ? Stopwatch.GetElapsedTime(started) / limit : 0;
        return IsLimited ? Math.Min(1, Math.Max(ofSteps, ofTime)) : null;
    }

    private static int[] LinksAmong(IEnumerable<int> edges, FlatGraph graph) =>
        EdgeMask.Listed(EdgeMask.Of(graph, edges, Parameter, loops: false));

    private static bool IsCost(double? value) => value is null or (>= 0 and <= FlatGraph.MaxWeight);
}
