using Parkway.Local.Levels;
using Parkway.Support;

namespace Parkway;

/// <summary>How a run of one of the paper's algorithms went.</summary>
/// <remarks>Decisions are counted at each endpoint that makes one, so most edges count twice at a level.</remarks>
public sealed class LevelStatistics
{
    internal LevelStatistics(Tally tally, IReadOnlyList<string> unmetAssumptions) => (Tally, UnmetAssumptions) = (tally, unmetAssumptions);

    /// <summary>The number of levels: the paper's k.</summary>
    public int Count => Tally.LevelCount;

    /// <summary>By level, the decisions to keep an edge, misses included.</summary>
    public IReadOnlyList<long> Kept => ByLevel(Step.Keep);

    /// <summary>By level, the decisions that an edge is safe to drop.</summary>
    public IReadOnlyList<long> Safe => ByLevel(Step.Safe);

    /// <summary>By level, the decisions to leave an edge to the next.</summary>
    public IReadOnlyList<long> Postponed => ByLevel(Step.Postpone);

    /// <summary>How often an edge was kept because a step failed that the paper proves likely, or proves for its own constants.</summary>
    public long Misses => Tally.Total(Step.Miss);

    /// <summary>How many paths were left out of a park because a score would have passed 1.</summary>
    public long Overshoots => Tally.Total(Step.Overshoot);

    /// <summary>How many more runs an oversized result caused. The other counts are those of the run that was returned.</summary>
    public int Reruns { get; internal set; }

    /// <summary>What the paper's proofs assume and this run's constants do not give. The guarantee holds regardless; the size bound may not.</summary>
    public IReadOnlyList<string> UnmetAssumptions { get; }

    internal Tally Tally { get; }

    /// <summary>Sums the decisions of all levels, on one line.</summary>
    public override string ToString() =>
        $"{Describe.Count(Count, "level")}: {Describe.Count(Kept.Sum(), "decision")} to keep, "
        + $"{Describe.Count(Safe.Sum(), "decision")} to drop, {Describe.Count(Postponed.Sum(), "postponement")}";

    private ListView<long> ByLevel(Step step) => new(Count, level => Tally[level, step]);
}
