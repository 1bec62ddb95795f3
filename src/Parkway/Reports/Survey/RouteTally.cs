using Parkway.Reports.Results;

namespace Parkway.Reports.Survey;

/// <summary>What a survey has found. Tallies add up to the same in any order, so each thread keeps its own.</summary>
/// <param name="failures">The number of listed failures.</param>
/// <param name="combinations">How many of the slowest combinations to keep.</param>
internal sealed class RouteTally(int failures, int combinations)
{
    private const int MaxDetours = 10;

    public LengthHistogram Gains { get; } = new();

    /// <summary>The pairs that gain the most length, each under its worst failure.</summary>
    public Leaders Detours { get; } = new(MaxDetours, LongerRoute.ByExtra, (one, other) => one.Ends == other.Ends);

    /// <summary>The combinations that slow some source's routes more than any listed failure does.</summary>
    public Leaders Combinations { get; } =
        new(combinations, LongerRoute.ByRatio, (one, other) => one.Faults.SequenceEqual(other.Faults));

    /// <summary>What each listed failure does.</summary>
    public Slowing[] Failures { get; } = new Slowing[failures];

    /// <summary>Whether a source ran out of steps before the last listed failure.</summary>
    public bool MissedFailures { get; set; }

    /// <summary>Whether a source was not followed through all combinations.</summary>
    public bool MissedCombinations { get; set; }

    public void Add(RouteTally other)
    {
        Gains.Add(other.Gains);
        other.Detours.Routes.ForEach(Detours.Offer);
        other.Combinations.Routes.ForEach(Combinations.Offer);
        for (int place = 0; place < Failures.Length; place++)
        {
            Failures[place].Routes += other.Failures[place].Routes;
            Failures[place].Lengthened += other.Failures[place].Lengthened;
            Failures[place].Offer(other.Failures[place].Slowest);
        }

        MissedFailures |= other.MissedFailures;
        MissedCombinations |= other.MissedCombinations;
    }
}
