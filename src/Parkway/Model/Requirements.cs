using System.Runtime.CompilerServices;

namespace Parkway.Model;

/// <summary>A numbered list of requirements. Each is made on access, so "every edge is one" takes no memory.</summary>
internal sealed class Requirements
{
    private readonly FlatGraph _graph;
    private readonly int[] _sources;
    private readonly int[] _targets;
    private readonly double[] _lengths;
    private readonly double _margin;

    // The pairs, and the rule of those without a limit of their own. Both are null if the requirements are edges.
    private readonly PairList? _list;
    private readonly LengthRule? _usual;

    private Requirements(FlatGraph graph, double stretch, double margin, PairList? list, LengthRule? usual)
    {
        Pairs = list?.Graph ?? graph;
        Stretch = stretch;
        _graph = graph;
        _margin = margin;
        _sources = Pairs.Sources;
        _targets = Pairs.Targets;
        _lengths = Pairs.Weights;
        _list = list;
        _usual = usual;
    }

    /// <summary>A graph with one edge for each requirement, as long as its route in the input.</summary>
    public FlatGraph Pairs { get; }

    /// <summary>No limit is less than this many times the length of its pair.</summary>
    public double Stretch { get; }

    /// <summary>Whether each requirement is that of the edge with its number.</summary>
    public bool AreEdges => _list is null;

    public Requirement this[int number]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => AreEdges ? new(_sources[number], _targets[number], LimitOf(number), number) : OfPair(number);
    }

    /// <summary>
    /// One requirement for each edge, under the edge's own number. Together they give the guarantee for all pairs,
    /// because a surviving route can be replaced edge by edge.
    /// </summary>
    public static Requirements OfEdges(Problem problem, double margin) =>
        new(problem.Graph, problem.Stretch, margin, list: null, usual: null);

    /// <summary>One requirement for each of some pairs. Those without a limit of their own follow one rule.</summary>
    public static Requirements OfPairs(FlatGraph graph, PairList list, LengthRule usual) =>
        new(graph, stretch: 1, usual.Margin, list, usual);

    /// <summary>A requirement's limit when nothing fails.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LimitOf(int number) =>
        AreEdges ? Tolerance.Limit(Stretch, _lengths[number], _margin) : LimitOfPair(number);

    /// <summary>What gives a requirement's limit, at another margin.</summary>
    public LengthRule RuleOf(int number, double margin) => RuleOf(number) with { Margin = margin };

    /// <summary>The number of a requirement between an edge's ends, or <see cref="PairList.None"/>.</summary>
    public int NumberOf(int edge) => _list?.Find(_graph.Sources[edge], _graph.Targets[edge]) ?? edge;

    /// <summary>The requirements that some edges are likely to be there for, each once.</summary>
    public int[] Near(int[] edges) =>
        [.. edges.Select(NumberOf).Where(number => number != PairList.None).Union(_list?.Listed ?? [])];

    /// <summary>
    /// What every valid design meets because of an edge: while that survives, the input has a route of its length. It
    /// is null if the edge's ends need no route.
    /// </summary>
    public Requirement? ImpliedBy(int edge)
    {
        if (AreEdges)
        {
            return this[edge];
        }

        int number = NumberOf(edge);
        return number == PairList.None
            ? null
            : new(_graph.Sources[edge], _graph.Targets[edge], RuleOf(number).LimitFor(_graph.Weights[edge]), edge);
    }

    // These two stay out of the loops over edges, which would otherwise take longer to compile and to run.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private double LimitOfPair(int number) => RuleOf(number).LimitFor(_lengths[number]);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Requirement OfPair(int number)
    {
        LengthRule rule = RuleOf(number);
        double limit = rule.LimitFor(_lengths[number]);
        return new(_sources[number], _targets[number], limit, FlatGraph.NoEdge) { Rule = rule };
    }

    private LengthRule RuleOf(int number)
    {
        if (_list is { Limits.Count: > 0 } && _list.Limits.TryGetValue(number, out double limit))
        {
            return LengthRule.Within(limit) with { Margin = _margin };
        }

        return _usual ?? new(Stretch, Slack: 0);
    }
}
