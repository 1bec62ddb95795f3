using Parkway.Search;

namespace Parkway.Solvers;

/// <summary>
/// A search for a cheaper design, on one thread. What it returns meets the requirements that it watches, and is for the
/// caller to check against all others.
/// </summary>
internal interface IDesignSearch
{
    /// <summary>The cost so far, in about the unit of <see cref="PathSearch.Work"/>.</summary>
    long Work { get; }

    /// <summary>The moves so far.</summary>
    long Steps { get; }

    /// <summary>The design in input order, or null if none within the caps has been found.</summary>
    int[]? Edges { get; }

    /// <summary>The requirements that have broken at some time.</summary>
    IEnumerable<int> EverBroken { get; }

    /// <summary>Whether it has gone long without a gain, for a design of about so many links.</summary>
    bool HasStalled(int links);

    /// <summary>
    /// Watches some more requirements, and searches until there is a design or for as long as it may.
    /// </summary>
    void Repair(IEnumerable<int> numbers, Func<bool> goesOn);

    /// <summary>Searches for as long as it may.</summary>
    void Run(Func<bool> goesOn);
}
