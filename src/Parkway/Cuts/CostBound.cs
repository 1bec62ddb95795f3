using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>Proves that every valid design within some limits costs at least so much, or that there is none.</summary>
/// <remarks>
/// Any of them has the links that nothing can replace, connects what the input does, and meets <see cref="Demand"/>s.
/// A <see cref="ForestBound"/> makes a first bound of that, and <see cref="CuttingPlanes"/> then improve on it for as
/// long as the owner likes.
/// </remarks>
internal sealed class CostBound
{
    /// <summary>The share of the usual <see cref="Budget"/> that the first bound may take.</summary>
    private const double ForestShare = 0.06;

    /// <summary>The steps that one edge may take at an effort of 1. A bound loses little by giving up early.</summary>
    private const int Steps = 1000;

    /// <summary>The bound has stalled when this many rounds close less than a share of what is left.</summary>
    private const int StallRounds = 20;

    /// <summary>The work that brief cutting planes may do at an effort of 1, and for each link.</summary>
    private const double PlanesWork = 1.5e8;
    private const double PlanesWorkPerLink = 4e5;

    private readonly FlatGraph _input;
    private readonly CancellationToken _cancellation;
    private CuttingPlanes? _planes;
    private CapConflict? _conflict;

    // The best scaled bound before the present cutting planes, and how often those have started over.
    private double _earlierBound;
    private int _restarts;

    /// <summary>Proves the first bound.</summary>
    /// <param name="problem">The graph and the guarantee.</param>
    /// <param name="guide">Any edges, the nearer to a cheap design the better.</param>
    /// <param name="limits">The edges that stay, and the caps.</param>
    /// <param name="effort">Scales the work.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="progress">Receives the share done.</param>
    public CostBound(
        Problem problem,
        int[] guide,
        DesignLimits limits,
        double effort,
        Workers workers,
        Action<double> progress)
    {
        _input = problem.Graph;
        _cancellation = workers.Cancellation;
        long steps = StepsAt(effort);
        Candidates = new(problem, guide, limits);
        Candidates.FindForced(workers, steps, Budget.For(_input, effort), ProgressSlice.Of(progress, 0, 0.2));
        Scale = new(Candidates);
        Demand?[] atNodes = new NodeDemands(Candidates).Find(workers);
        _conflict = FindOverloadedNode(atNodes);
        _earlierBound = new ForestBound(Candidates, Scale, workers, steps).Run(
            [.. atNodes.OfType<Demand>()],
            Budget.For(_input, ForestShare * effort),
            ProgressSlice.Of(progress, 0.2, 1));
        _earlierBound = Math.Max(_earlierBound, RouteBound.Of(Candidates, Scale));
    }

    public Candidates Candidates { get; }

    public CostScale Scale { get; }

    public CuttingPlanes Planes => _planes ??= new(Candidates, Scale, seed: 1 + _restarts, _cancellation);

    /// <summary>The bound so far, in the input's unit of cost.</summary>
    public double Value => Scale.ToBound(Math.Max(_earlierBound, _planes?.Bound ?? 0));

    /// <summary>Why no design exists, once that is proved.</summary>
    public CapConflict? Conflict => _conflict ??= _planes?.ImpossibleCaps is int[] nodes ? ConflictAmong(nodes) : null;

    /// <summary>The input's edges that must stay or were found to be in every valid design, ascending.</summary>
    public int[] FixedEdges => Candidates.ToInput(EdgeMask.Listed(Candidates.Fixed));

    /// <summary>The most steps for one requirement.</summary>
    public static long StepsAt(double effort) => Budget.Steps(Steps, effort);

    /// <summary>
    /// Whether more rounds are unlikely to bring the bound much nearer to a cost, which may be infinite.
    /// </summary>
    public bool HasStalled(double cost)
    {
        IReadOnlyList<double> history = Planes.History;
        if (history.Count <= StallRounds)
        {
            return false;
        }

        double left = Math.Min(Scale.Scale(cost) - history[^1], 0.1 * history[^1]);
        return history[^1] - history[^(1 + StallRounds)] <= 0.01 * Math.Max(0, left);
    }

    /// <summary>Runs the cutting planes for a short while, or until the bound reaches the cost of some edges.</summary>
    public void ImproveBriefly(int[] guide, double effort, Action<double> progress)
    {
        _cancellation.ThrowIfCancellationRequested();
        double cost = _input.TotalCost(guide);
        double work = Math.Min(PlanesWork, PlanesWorkPerLink * guide.Length) * effort;
        while (Conflict is null && !Proves(cost) && Planes.Work < work && !HasStalled(cost))
        {
            _cancellation.ThrowIfCancellationRequested();
            Planes.Step();
            progress(Math.Min(1, Planes.Work / work));
        }
    }

    /// <summary>Starts the cutting planes over. Where they stall depends on their random choices.</summary>
    public void Restart()
    {
        CuttingPlanes stalled = Planes;
        _earlierBound = Math.Max(_earlierBound, stalled.Bound);
        _restarts++;
        _planes = null;
        Planes.Consider(stalled.Considered);
    }

    /// <summary>Whether the bound so far proves a cost optimal.</summary>
    public bool Proves(double cost) => cost <= Scale.ProvedUpTo(Value);

    /// <summary>The reason to give once the caps of some nodes are proved impossible to meet together.</summary>
    public CapConflict ConflictAmong(int[] nodes)
    {
        if (nodes is not [int node])
        {
            return new(nodes, Cap: null, Edges: [], Needed: 0);
        }

        int cap = Candidates.Limits.Cap(node);
        return new(nodes, cap, Candidates.ToInput(Candidates.LinksAt(node).Order()), cap + 1);
    }

    /// <summary>The first node whose fixed links and own demand are more than its cap.</summary>
    private CapConflict? FindOverloadedNode(Demand?[] atNodes)
    {
        for (int node = 0; node < atNodes.Length && Candidates.Limits.Caps is not null; node++)
        {
            int cap = Candidates.Limits.Cap(node);
            int[] certain = Array.FindAll(Candidates.LinksAt(node), link => Candidates.Fixed[link]);
            Demand? more = certain.Length > cap ? null : atNodes[node]?.Given(Candidates.Fixed);
            int needed = certain.Length + (more?.Count ?? 0);
            if (needed > cap)
            {
                return new([node], cap, Candidates.ToInput(certain.Concat(more?.Links ?? []).Order()), needed);
            }
        }

        return null;
    }
}
