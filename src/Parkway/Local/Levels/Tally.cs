namespace Parkway.Local.Levels;

/// <summary>A branch of the paper's algorithms that is worth counting.</summary>
internal enum Step
{
    // The three decisions, which are also the three votes.
    Keep,
    Safe,
    Postpone,

    /// <summary>An edge was kept because a step failed. One of the next five says which.</summary>
    Miss,

    /// <summary>Only "safe" had 1/8 of the votes, and that was not above 1/α.</summary>
    WeakSafeVote,

    /// <summary>The sampled votes said "safe", and all the votes did not.</summary>
    MisleadingSample,

    /// <summary>The vote said "postpone" at the last level.</summary>
    NoNextLevel,

    /// <summary>The vote said "postpone", but the vertex's park was not full for the edge.</summary>
    ParkNotFull,

    /// <summary>The vote said "postpone", but Park Sampling gave no full park.</summary>
    NoSampledPark,

    Overshoot,
    ParkSampled,
    ParkReused,
    SamplingError,
    SamplingShortfall,

    /// <summary>A path was asked for its vote.</summary>
    Vote,

    /// <summary>At the last level, an edge was kept whose park serves any color: the paper's Type 1, or the warm-up's Case I.</summary>
    KeepType1,

    /// <summary>At the last level, an edge was kept whose park relies on the edge's own color: Type 2, or Case II.</summary>
    KeepType2,
}

/// <summary>Counts of each <see cref="Step"/> at each level. Threads may share it.</summary>
internal sealed class Tally(int levelCount)
{
    public const int StepCount = (int)Step.KeepType2 + 1;

    private readonly long[,] _counts = new long[levelCount, StepCount];

    public int LevelCount => levelCount;

    public long this[int level, Step step] => _counts[level, (int)step];

    public long Total(Step step) => Enumerable.Range(0, levelCount).Sum(level => this[level, step]);

    /// <summary>Adds one vertex's counts, which are indexed by step.</summary>
    public void Add(int level, ReadOnlySpan<long> counts)
    {
        for (int step = 0; step < counts.Length; step++)
        {
            Interlocked.Add(ref _counts[level, step], counts[step]);
        }
    }
}
