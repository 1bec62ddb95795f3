using Parkway.Local.Levels;
using Parkway.Support;

namespace Parkway.Local.Paper;

/// <summary>What a vertex does with an edge.</summary>
/// <param name="Kind">To keep it, find it safe, or postpone it.</param>
/// <param name="Park">For a postponed edge, the paths to the next level's centers that go with it.</param>
/// <param name="ServesRest">Whether the park serves every later edge too, which are then all postponed.</param>
internal readonly record struct Decision(Step Kind, Park? Park = null, bool ServesRest = false)
{
    public static Decision Keep => new(Step.Keep);

    public static Decision Safe => new(Step.Safe);

    public static Decision Postpone(Park park, bool servesRest) => new(Step.Postpone, park, servesRest);
}

/// <summary>
/// The edge-centric frame that the paper's algorithms share: a vertex takes its undecided edges
/// lightest first, and keeps each, finds it safe, or postpones it with a park.
/// </summary>
/// <remarks>
/// An edge has at most one color: its own, or that of its far endpoint. As everywhere, a path's
/// colors leave out that of its stem, so a score here is the paper's in the link of that color.
/// Paths at level i have i edges and carry no weight, since the order of edges bounds each one.
/// </remarks>
internal abstract class PaperVertex(PaperAlgorithm algorithm) : ILevelVertex
{
    /// <summary>Stands for the color of something that cannot fail.</summary>
    public const int NoColor = -1;

    private static readonly Park NoPark = new([]);

    private readonly Buffer<int> _received = new();
    private readonly Buffer<int> _colors = new();
    private readonly long[] _counts = new long[Tally.StepCount];
    private long _draws;

    public int Faults => algorithm.Plan.Faults;

    /// <summary>The color of the vertex itself.</summary>
    public int OwnColor { get; private set; }

    /// <summary>The color of the edge in hand, unless it is <see cref="OwnColor"/>.</summary>
    public int EdgeColor { get; private set; }

    /// <summary>The seed of this vertex at this level.</summary>
    protected long Stream { get; private set; }

    protected int Level { get; private set; }

    protected bool IsLastLevel => algorithm.Plan.IsLast(Level);

    public Handover Decide(IVertexView view, int level, Handover previous)
    {
        ReadOnlySpan<Incident> edges = view.NextUndecided();
        if (edges.IsEmpty)
        {
            return new([], [], NoPark);
        }

        MoveTo(view, level);
        Begin();
        List<(Incident, Park)> postponed = [];
        Park? rest = null;
        for (; !edges.IsEmpty; edges = view.NextUndecided())
        {
            foreach (ref readonly Incident edge in edges)
            {
                if (rest is null)
                {
                    rest = Decide(view, edge, postponed);
                }
                else
                {
                    Count(Step.Postpone);
                }
            }
        }

        algorithm.Tally.Add(level, _counts);
        return new([], postponed, rest ?? NoPark);
    }

    public virtual int Rank(IVertexView view, int level) => 0;

    public void Count(Step step, long times = 1) => _counts[(int)step] += times;

    /// <summary>A number from 0 up to 1 that depends only on the seed, the vertex, the level and the draws before it.</summary>
    public double Draw() => Hashing.Fraction(Stream, _draws++);

    /// <summary>The colors of the edge in hand followed by a neighbor's path, ascending. They are valid until the next call.</summary>
    public ReadOnlySpan<int> ColorsThrough(ParkPath their)
    {
        _colors.Clear();
        int pending = EdgeColor;
        foreach (int color in their.Risks)
        {
            if (pending != NoColor && pending <= color)
            {
                _colors.Add(pending);
                pending = NoColor;
            }

            if (color != OwnColor && color != EdgeColor)
            {
                _colors.Add(color);
            }
        }

        if (pending != NoColor)
        {
            _colors.Add(pending);
        }

        return _colors.Span;
    }

    /// <summary>Forgets the last vertex's paths.</summary>
    protected abstract void Begin();

    /// <summary>Decides the edge in hand, which carries <paramref name="theirs"/> from its far endpoint.</summary>
    protected abstract Decision Decide(Park theirs);

    protected void MoveTo(IVertexView view, int level)
    {
        Level = level;
        OwnColor = view.OwnRisks is [int own] ? own : NoColor;
        (Stream, _draws) = ((long)Hashing.Mix((long)Hashing.Mix(algorithm.Seed, view.Vertex), level), 0);
        Array.Clear(_counts);
    }

    /// <summary>Takes an edge in hand, and returns the park that it carries.</summary>
    protected Park Receive(IVertexView view, in Incident edge)
    {
        _received.Clear();
        Park theirs = view.Receive(edge, _received);
        EdgeColor = _received.Span is [int color] && color != OwnColor ? color : NoColor;
        return theirs;
    }

    /// <summary>The paper's e ∘ P, for the edge in hand.</summary>
    protected ParkPath Prepend(ParkPath their, int centerColor = NoColor) => new(their.Center, 0, [.. ColorsThrough(their)]) { CenterColor = centerColor };

    /// <summary>Whether a center is one at the next level too.</summary>
    protected bool IsSampled(int center) => algorithm.Plan.IsCenter(center, Level + 1);

    protected void CountMiss(Step cause)
    {
        Count(Step.Miss);
        Count(cause);
    }

    /// <summary>Decides one edge, and returns the park for all later ones if there now is one.</summary>
    private Park? Decide(IVertexView view, in Incident edge, List<(Incident, Park)> postponed)
    {
        Decision decision = Decide(Receive(view, edge));
        Count(decision.Kind);
        if (decision.Kind == Step.Keep)
        {
            view.Keep(edge);
        }
        else if (decision.Park is null)
        {
            view.Discard(edge);
        }
        else if (!decision.ServesRest)
        {
            postponed.Add((edge, decision.Park));
        }

        return decision.ServesRest ? decision.Park : null;
    }
}
