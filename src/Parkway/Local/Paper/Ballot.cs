using System.Numerics;
using Parkway.Local.Levels;

namespace Parkway.Local.Paper;

/// <summary>The scores of the paths that vote each way.</summary>
internal readonly record struct Votes(BigInteger Safe, BigInteger Postpone, BigInteger Keep)
{
    public Votes Plus(Step vote, BigInteger score) => vote switch
    {
        Step.Safe => this with { Safe = Safe + score },
        Step.Postpone => this with { Postpone = Postpone + score },
        _ => this with { Keep = Keep + score },
    };
}

/// <summary>The vote of a neighbor's paths on the edge that a vertex has in hand: in full, or by a sample.</summary>
/// <param name="vertex">The vertex.</param>
/// <param name="ours">The park that it builds at this level.</param>
/// <param name="score">The global score of the neighbors' parks, which weighs the votes.</param>
internal sealed class Ballot(PaperVertex vertex, TouristicPark ours, ScoreFunction score)
{
    // A park's paths by their number of colors: each run, and the logarithm of the score up to its end.
    private readonly List<(int Start, int End, double LogScore)> _runs = [];

    // Sampled paths that voted safe and share no color that can fail without the edge.
    private readonly HashSet<int> _packed = [];
    private long _disjoint;

    /// <summary>The paths that voted to keep in the last full count.</summary>
    public List<ParkPath> Keepers { get; } = [];

    /// <summary>Those that voted to postpone.</summary>
    public List<ParkPath> Postponers { get; } = [];

    /// <summary>Asks every path.</summary>
    public Votes CountAll(Park theirs)
    {
        Keepers.Clear();
        Postponers.Clear();
        Votes votes = default;
        foreach (ParkPath path in theirs.Paths)
        {
            Step vote = VoteOf(path);
            votes = votes.Plus(vote, score.Of(path.Risks.Length - theirs.Link.Length));
            if (vote != Step.Safe)
            {
                (vote == Step.Keep ? Keepers : Postponers).Add(path);
            }
        }

        return votes;
    }

    /// <summary>Estimates the votes from paths drawn in proportion to their scores, without reading the others.</summary>
    public Votes Estimate(Park theirs, int trials)
    {
        BigInteger total = Weigh(theirs);
        _packed.Clear();
        _disjoint = 0;
        Span<int> drawn = [0, 0, 0];
        for (int trial = 0; trial < trials; trial++)
        {
            drawn[(int)DrawVote(theirs)]++;
        }

        return new(total * drawn[(int)Step.Safe] / trials, total * drawn[(int)Step.Postpone] / trials, total * drawn[(int)Step.Keep] / trials);
    }

    /// <summary>
    /// After an estimate, draws O(f) more paths until f + 1 disjoint ones have voted safe. One of
    /// those survives any faults, which is all that the Safe Lemma needs of the vote.
    /// </summary>
    public bool TryProveSafe(Park theirs)
    {
        for (long left = Math.Min(4 * (vertex.Faults + 1L), theirs.Paths.Length); left > 0 && _disjoint <= vertex.Faults; left--)
        {
            DrawVote(theirs);
        }

        return _disjoint > vertex.Faults;
    }

    private static int EndOfRun(ParkPath[] paths, int start)
    {
        int low = start + 1;
        for (int high = paths.Length; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = paths[middle].Risks.Length == paths[start].Risks.Length ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private Step VoteOf(ParkPath their)
    {
        vertex.Count(Step.Vote);
        ReadOnlySpan<int> colors = vertex.ColorsThrough(their);
        return ours.HasFullLink(their.Center, colors) ? Step.Safe : ours.HasFullLink(colors) ? Step.Postpone : Step.Keep;
    }

    /// <summary>Finds the runs of equal score in a park, which lists its paths by their number of colors, and returns its whole score.</summary>
    private BigInteger Weigh(Park theirs)
    {
        _runs.Clear();
        BigInteger total = 0;
        for (int start = 0; start < theirs.Paths.Length; start = _runs[^1].End)
        {
            int end = EndOfRun(theirs.Paths, start);
            total += (end - start) * score.Of(theirs.Paths[start].Risks.Length - theirs.Link.Length);
            _runs.Add((start, end, BigInteger.Log(total)));
        }

        return total;
    }

    private Step DrawVote(Park theirs)
    {
        double point = _runs.Count == 1 ? 0 : _runs[^1].LogScore + Math.Log(vertex.Draw());
        int run = 0;
        while (_runs[run].LogScore < point)
        {
            run++;
        }

        ParkPath path = theirs.Paths[_runs[run].Start + (int)(vertex.Draw() * (_runs[run].End - _runs[run].Start))];
        Step vote = VoteOf(path);
        if (vote == Step.Safe && _disjoint <= vertex.Faults)
        {
            Pack(path);
        }

        return vote;
    }

    private void Pack(ParkPath path)
    {
        foreach (int color in path.Risks)
        {
            if (_packed.Contains(color))
            {
                return;
            }
        }

        int before = _packed.Count;
        _packed.UnionWith(path.Risks);
        _packed.Remove(vertex.EdgeColor);
        _packed.Remove(vertex.OwnColor);

        // A path that cannot fail without the edge is proof enough.
        _disjoint += _packed.Count == before ? vertex.Faults + 1L : 1;
    }
}
