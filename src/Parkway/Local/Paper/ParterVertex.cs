using Parkway.Local.Levels;

namespace Parkway.Local.Paper;

/// <summary>
/// Parter's algorithm for vertex faults, edge by edge. Every vertex is its own color, so a path's
/// colors are its vertices. An undecided edge carries disjoint paths to centers (invariant P2), and
/// a vertex keeps the edge if one of them avoids all the paths that it has.
/// </summary>
/// <remarks>
/// At level i our paths have i + 1 vertices, so each meets at most that many of a neighbor's. A
/// fault then spoils at most i + 1 of the walks, and (i + 1)·f + 1 paths do for the paper's 8kf.
/// It postpones as soon as enough of its paths end at centers that really were sampled.
/// </remarks>
internal sealed class ParterVertex(PaperAlgorithm algorithm) : PaperVertex(algorithm)
{
    private readonly int _trials = algorithm.Trials;
    private readonly HashSet<int> _occupied = [];
    private readonly HashSet<int> _neighbors = [];
    private readonly List<ParkPath> _onward = [];

    /// <summary>How many of a neighbor's paths must meet ours for an edge to be safe.</summary>
    private long Needed(int level) => level == 0 ? 1 : ((level + 1L) * Faults) + 1;

    /// <summary>Sampling needs a quarter of the paths to spare, as the paper has 8kf for 6kf.</summary>
    private long ParkSize(int level) => _trials == 0 ? Needed(level) : ((4 * Needed(level)) + 2) / 3;

    protected override void Begin()
    {
        _occupied.Clear();
        _neighbors.Clear();
        _onward.Clear();

        // A path through this vertex is a walk by itself.
        _occupied.Add(OwnColor);
    }

    protected override Decision Decide(Park theirs)
    {
        if (_onward.Count == ParkSize(Level + 1))
        {
            return Decision.Postpone(new([.. _onward]), servesRest: true);
        }

        // The paper assumes a simple graph. A parallel edge fails only with the lighter one that was kept.
        if (_neighbors.Contains(EdgeColor))
        {
            return Decision.Safe;
        }

        if (!_occupied.Contains(EdgeColor))
        {
            if ((_trials == 0 ? FreePath(theirs) : SampleFreePath(theirs)) is not ParkPath free)
            {
                return Decision.Safe;
            }

            Add(Prepend(free));
        }

        _neighbors.Add(EdgeColor);
        return Decision.Keep;
    }

    /// <summary>A path that avoids ours, or null once enough have met ours to prove the edge safe.</summary>
    private ParkPath? FreePath(Park theirs)
    {
        ParkPath? free = null;
        long met = 0;
        foreach (ParkPath path in theirs.Paths)
        {
            if (IsFree(path))
            {
                free ??= path;
            }
            else if (++met == Needed(Level))
            {
                return null;
            }
        }

        return free;
    }

    /// <summary>The sampled variant. Where no trial finds a free path the paper drops the edge; here that is checked first.</summary>
    private ParkPath? SampleFreePath(Park theirs)
    {
        for (int trial = 0; trial < _trials; trial++)
        {
            ParkPath path = theirs.Paths[(int)(Draw() * theirs.Paths.Length)];
            if (IsFree(path))
            {
                return path;
            }
        }

        ParkPath? overlooked = FreePath(theirs);
        if (overlooked is not null)
        {
            CountMiss(Step.MisleadingSample);
        }

        return overlooked;
    }

    private bool IsFree(ParkPath path)
    {
        Count(Step.Vote);
        return !_occupied.Overlaps(path.Risks);
    }

    private void Add(ParkPath path)
    {
        _occupied.UnionWith(path.Risks);
        if (IsSampled(path.Center))
        {
            _onward.Add(path);
        }
    }
}
