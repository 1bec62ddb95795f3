using Parkway.Cuts;
using Parkway.Model;
using Parkway.Support;

namespace Parkway.Solvers;

/// <summary>Picks the few edges among which a <see cref="LocalSearch"/> chooses, differently each time.</summary>
/// <remarks>
/// Among all edges, cuts are too wide to teach the search much. A core has each node's lightest and cheapest edges,
/// a spanner for a tighter stretch, which has long edges where they are needed, and what the bound finds promising.
/// </remarks>
internal sealed class CorePicker
{
    /// <summary>Each node gives from this many of its best edges up to twice as many.</summary>
    private const int MinPerNode = 7;

    /// <summary>
    /// The tighter spanner and the promising edges may each be this many times as many as a design's.
    /// </summary>
    private const int TightFactor = 5;
    private const double PromisingFactor = 2;

    private readonly FlatGraph _graph;
    private readonly int _designSize;
    private readonly List<int[]> _bestAtNodes = [];
    private readonly int[] _tighter;

    /// <summary>Reads the whole input, and builds on it once or twice.</summary>
    public CorePicker(Problem problem, int designSize, Workers workers, long workLimit)
    {
        _graph = problem.Graph;
        _designSize = designSize;
        _bestAtNodes.Add(BestAtNodes(_graph.Weights));
        if (_graph.Costs is double[] costs && costs != _graph.Weights)
        {
            _bestAtNodes.Add(BestAtNodes(costs));
        }

        _tighter = TighterSpanner(problem, workers, workLimit);
    }

    private static int MaxPerNode => 2 * MinPerNode;

    /// <summary>Returns distinct edges in input order.</summary>
    /// <param name="required">Edges that must be among them.</param>
    /// <param name="bound">The lower bound as it stands, if there is one.</param>
    /// <param name="draws">The random choices.</param>
    public int[] Pick(IEnumerable<int> required, CostBound? bound, Draws draws)
    {
        // With the bound as a guide, most cores do better without much else.
        bool isLean = bound is not null && draws.Below(4) > 0;
        HashSet<int> core = [.. required, .. isLean ? [] : _tighter, .. Promising(bound, draws)];
        int perNode = isLean ? 2 + draws.Below(4) : MinPerNode + draws.Below(MinPerNode + 1);
        foreach (int[] best in _bestAtNodes)
        {
            core.UnionWith(best.Where((edge, place) => place % MaxPerNode < perNode && edge != FlatGraph.NoEdge));
        }

        return [.. core.Order()];
    }

    /// <summary>The edges whose reduced costs are the smallest part of their costs, with some noise.</summary>
    private int[] Promising(CostBound? bound, Draws draws)
    {
        if (bound is null)
        {
            return [];
        }

        LinearProgram program = bound.Planes.Program;
        int count = (int)(PromisingFactor * _designSize * (0.5 + draws.Fraction()));
        return bound.Candidates.ToInput(program.Links.ToArray().OrderBy(Doubt).Take(count));

        double Doubt(int link) =>
            (program.ReducedCosts[link] / PriceAscent.Inertia(bound.Scale.Costs[link]))
            + (0.05 * draws.Fraction())
            - program.Shares[link];
    }

    /// <summary>
    /// Each node's edges with the lowest keys, in a row of fixed length that is filled up with no edge.
    /// </summary>
    private int[] BestAtNodes(double[] keys)
    {
        var best = new int[checked(_graph.NodeCount * MaxPerNode)];
        Array.Fill(best, FlatGraph.NoEdge);
        for (int edge = 0; edge < _graph.EdgeCount; edge++)
        {
            if (_graph.Sources[edge] != _graph.Targets[edge])
            {
                Insert(edge, best.AsSpan(_graph.Sources[edge] * MaxPerNode, MaxPerNode));
                Insert(edge, best.AsSpan(_graph.Targets[edge] * MaxPerNode, MaxPerNode));
            }
        }

        return best;

        void Insert(int edge, Span<int> row)
        {
            int place = row.Length;
            while (place > 0 && (row[place - 1] == FlatGraph.NoEdge || Precedes(edge, row[place - 1])))
            {
                place--;
            }

            if (place < row.Length)
            {
                row[place..^1].CopyTo(row[(place + 1)..]);
                row[place] = edge;
            }
        }

        // Ties fall at random, or the first nodes of a table would get all of them.
        bool Precedes(int edge, int other) =>
            keys[edge] < keys[other] || (keys[edge] == keys[other] && Hashing.Mix(0, edge) < Hashing.Mix(0, other));
    }

    /// <summary>The greedy's edges for the tightest of a few stretches at which they are few enough, or none.</summary>
    private int[] TighterSpanner(Problem problem, Workers workers, long workLimit)
    {
        double room = Math.Min(problem.Stretch - 1, 8);
        foreach (double share in room > 0 ? [0.2, 0.5] : Array.Empty<double>())
        {
            Problem tighter = problem.WithStretch(1 + (share * room));
            var greedy = new GreedyBuilder(tighter, workers, workLimit);
            if (greedy.Run(_ => { }, mostLinks: (long)TightFactor * _designSize))
            {
                return greedy.Kept();
            }
        }

        return [];
    }
}
