using Parkway.Local.Levels;

namespace Parkway.Local.Paper;

/// <summary>
/// One vertex of <c>parks-paper</c>, for edge or vertex colors. The paths that an edge carries vote
/// on it, and a choice with 1/8 of the score wins.
/// </summary>
/// <remarks>
/// Nothing is taken on trust from the constants. A park refuses a path that would overshoot, a safe
/// vote must also be above 1/α, and a sampled park must be full. If a step fails, the edge is kept.
/// </remarks>
internal sealed class ScoredVertex(ScoredAlgorithm algorithm) : PaperVertex(algorithm)
{
    // By color, or NoColor for the empty link: the sampled park or null, and from how many paths.
    private readonly Dictionary<int, (Park? Park, int Paths)> _sampled = [];
    private Stage? _stage;

    private Stage Current => _stage?.Level == Level ? _stage : _stage = new(this, algorithm);

    /// <summary>The size of the vertex's color class, or for the local rule the number of centers of its color in its neighbors' parks.</summary>
    public override int Rank(IVertexView view, int level)
    {
        MoveTo(view, level);
        if (algorithm.ClassSizes is { } sizes)
        {
            return sizes[OwnColor];
        }

        HashSet<int> centers = [];
        for (ReadOnlySpan<Incident> edges; !(edges = view.NextUndecided()).IsEmpty;)
        {
            foreach (ref readonly Incident edge in edges)
            {
                foreach (ParkPath path in Receive(view, edge).Paths)
                {
                    if (CenterColor(path) == OwnColor)
                    {
                        centers.Add(path.Center);
                    }
                }
            }
        }

        return centers.Count;
    }

    protected override void Begin()
    {
        Current.Ours.Clear();
        _sampled.Clear();
    }

    protected override Decision Decide(Park theirs)
    {
        if (algorithm.Trials == 0 || theirs.Paths.Length == 1)
        {
            return DecideByAll(theirs);
        }

        Votes estimate = Current.Ballot.Estimate(theirs, algorithm.Trials);
        if (IsSafe(estimate))
        {
            return Current.Ballot.TryProveSafe(theirs) || IsSafe(Current.Ballot.CountAll(theirs)) ? Decision.Safe : Miss(theirs, Step.MisleadingSample);
        }

        // Keeping an edge needs all its votes anyway.
        return (Current.Scores.Global.IsQuorum(estimate.Postpone) ? TryPostpone(out _) : null) ?? DecideByAll(theirs);
    }

    private Decision DecideByAll(Park theirs)
    {
        Votes votes = Current.Ballot.CountAll(theirs);
        ScoreFunction score = Current.Scores.Global;
        if (IsSafe(votes))
        {
            return Decision.Safe;
        }

        if (score.IsQuorum(votes.Keep))
        {
            return Keep(theirs);
        }

        Step cause = Step.WeakSafeVote;
        return (score.IsQuorum(votes.Postpone) ? TryPostpone(out cause) : null) ?? Miss(theirs, cause);
    }

    /// <summary>The Safe Lemma. Its 1/8 implies the second test only if α is above 8.</summary>
    private bool IsSafe(Votes votes) => Current.Scores.Global.IsQuorum(votes.Safe) && Current.Scores.Global.HasSurvivor(votes.Safe);

    private Decision Keep(Park theirs)
    {
        foreach (ParkPath their in Current.Ballot.Keepers)
        {
            Count(Step.Overshoot, Current.Ours.TryAdd(Prepend(their, CenterColor(their))) ? 0 : 1);
        }

        Count(theirs.Link.Length == 0 ? Step.KeepType1 : Step.KeepType2, IsLastLevel ? 1 : 0);
        return Decision.Keep;
    }

    /// <summary>The paper ends here. Since the edge stays, all its paths may fill what room the park has, and help later edges.</summary>
    private Decision Miss(Park theirs, Step cause)
    {
        CountMiss(cause);
        Decision keep = Keep(theirs);
        foreach (ParkPath their in Current.Ballot.Postponers)
        {
            Current.Ours.TryAdd(Prepend(their, CenterColor(their)));
        }

        return keep;
    }

    /// <summary>The Postpone Lemma: our park is full in the empty link or in that of the edge's color, and a sample of it is too.</summary>
    private Decision? TryPostpone(out Step obstacle)
    {
        obstacle = IsLastLevel ? Step.NoNextLevel : Step.ParkNotFull;
        foreach (int color in (ReadOnlySpan<int>)[NoColor, EdgeColor])
        {
            if (!IsLastLevel && Current.Ours.IsFull(color == NoColor ? [] : [color]))
            {
                obstacle = Step.NoSampledPark;
                if (SampledPark(color) is Park park)
                {
                    return Decision.Postpone(park, servesRest: color == NoColor);
                }
            }
        }

        return null;
    }

    /// <summary>Samples a full link once for all the edges that it serves. After a failure it waits for a quarter more paths.</summary>
    private Park? SampledPark(int color)
    {
        IReadOnlyList<ParkPath> paths = color == NoColor ? Current.Ours.Paths : Current.Ours.PathsWith(color);
        if (_sampled.TryGetValue(color, out (Park? Park, int Paths) last) && (last.Park is not null || paths.Count <= last.Paths + (last.Paths / 4)))
        {
            Count(Step.ParkReused, last.Park is null ? 0 : 1);
            return last.Park;
        }

        LevelScores next = algorithm.ScoresAt(Level + 1);
        var sampler = new ParkSampler(paths, color == NoColor ? [] : [color], next.Global, next.Local, Stream);
        Park? park = sampler.Run(algorithm.BatchSize, IsSampled);
        Count(park is not null ? Step.ParkSampled : sampler.Failed ? Step.SamplingError : Step.SamplingShortfall);
        Count(Step.Overshoot, sampler.Overshoots);
        _sampled[color] = (park, paths.Count);
        return park;
    }

    /// <summary>At level 0 the center is the edge's far endpoint.</summary>
    private int CenterColor(ParkPath their) =>
        !algorithm.ReadsCenterColors ? NoColor : Level > 0 ? their.CenterColor : EdgeColor == NoColor ? OwnColor : EdgeColor;

    /// <summary>What the vertices of one level use in turn.</summary>
    private sealed class Stage
    {
        public Stage(ScoredVertex vertex, ScoredAlgorithm algorithm)
        {
            Level = vertex.Level;
            Scores = algorithm.ScoresAt(Level);

            // Under vertex colors the last level has no global park, and so no vote to postpone.
            Ours = new(algorithm.ChargeAt(Level) == Charge.LowerRank ? null : Scores.GrowingGlobal, Scores.GrowingLocal);
            Ballot = new(vertex, Ours, Scores.Global);
        }

        public int Level { get; }

        public LevelScores Scores { get; }

        public TouristicPark Ours { get; }

        public Ballot Ballot { get; }
    }
}
