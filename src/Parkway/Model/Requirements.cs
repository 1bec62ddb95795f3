using System.Runtime.CompilerServices;

namespace Parkway.Model;

/// <summary>A numbered list of requirements. Each is made on access, so "every edge is one" takes no memory.</summary>
internal sealed class Requirements
{
    private readonly int[] _sources;
    private readonly int[] _targets;
    private readonly double[] _lengths;
    private readonly double _margin;
    private readonly bool _areEdges;

    private Requirements(FlatGraph pairs, double stretch, double margin, bool areEdges)
    {
        Pairs = pairs;
        Stretch = stretch;
        _margin = margin;
        _sources = pairs.Sources;
        _targets = pairs.Targets;
        _lengths = pairs.Weights;
        _areEdges = areEdges;
    }

    /// <summary>A graph with one edge for each requirement, whose weight times the stretch is the limit.</summary>
    public FlatGraph Pairs { get; }

    public double Stretch { get; }

    public Requirement this[int number]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            double limit = Tolerance.Limit(Stretch, _lengths[number], _margin);
            return new(_sources[number], _targets[number], limit, _areEdges ? number : FlatGraph.NoEdge);
        }
    }

    /// <summary>
    /// One requirement for each edge, under the edge's own number. Together they give the guarantee for all pairs,
    /// because a surviving route can be replaced edge by edge.
    /// </summary>
    public static Requirements OfEdges(Problem problem, double margin) =>
        new(problem.Graph, problem.Stretch, margin, areEdges: true);

    /// <summary>One requirement for each of some pairs of the graph's nodes, with a limit of its own.</summary>
    public static Requirements OfPairs(FlatGraph graph, int[] sources, int[] targets, double[] limits, double margin)
    {
        FlatGraph pairs = graph.WithEdges(sources, targets, limits, new int[limits.Length]);
        return new(pairs, stretch: 1, margin, areEdges: false);
    }
}
