using Parkway.Local.Paper;
using Parkway.Support;

namespace Parkway;

/// <summary>
/// The paper's online game. Bob presents sets of at most k elements, one at a time. Alice keeps as
/// few as she can, such that whenever one of Bob's sets survives f faults, one of hers does too.
/// </summary>
/// <example>
/// <code>
/// var alice = FaultToleranceGame.OptimalAlice&lt;int&gt;(faults: 2);
/// foreach (int[] set in FaultToleranceGame.ForcingBob(faults: 2, setSize: 3))
/// {
///     alice.Offer(set);
/// }
/// // alice.Kept.Count is C(5, 3) = 10.
/// </code>
/// </example>
public static class FaultToleranceGame
{
    private const int MaxParkSetSize = 20;

    /// <summary>An Alice who keeps a set only if she must, and so at most C(f + k, k) of them. A decision takes up to k^f steps.</summary>
    /// <typeparam name="T">What can fail.</typeparam>
    /// <param name="faults">How many elements may fail together.</param>
    /// <param name="comparer">Decides which elements are the same; by default, the type's own equality.</param>
    /// <exception cref="ArgumentOutOfRangeException">The number of faults is negative.</exception>
    public static FaultCertificate<T> OptimalAlice<T>(int faults, IEqualityComparer<T>? comparer = null)
        where T : notnull
    {
        ArgumentOutOfRangeException.ThrowIfNegative(faults);
        return new(new OptimalStrategy(faults), int.MaxValue, comparer);
    }

    /// <summary>An Alice who keeps her sets a park, and so at most 2·(2f)^k of them. A decision takes 2^k steps, whatever f is.</summary>
    /// <typeparam name="T">What can fail.</typeparam>
    /// <param name="faults">How many elements may fail together. She plays for 0 as for 1.</param>
    /// <param name="setSize">The most elements in a set, k, up to 20.</param>
    /// <param name="comparer">Decides which elements are the same; by default, the type's own equality.</param>
    /// <exception cref="ArgumentOutOfRangeException">A number is negative, or the set size is above 20.</exception>
    public static FaultCertificate<T> ParkAlice<T>(int faults, int setSize, IEqualityComparer<T>? comparer = null)
        where T : notnull
    {
        ArgumentOutOfRangeException.ThrowIfNegative(faults);
        ArgumentOutOfRangeException.ThrowIfNegative(setSize);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(setSize, MaxParkSetSize);
        return new(new ParkStrategy(faults, setSize), setSize, comparer);
    }

    /// <summary>The C(f + k, k) sets that any Alice must all keep: every k of the numbers below f + k.</summary>
    /// <param name="faults">How many elements may fail together, f.</param>
    /// <param name="setSize">The elements in each set, k.</param>
    /// <exception cref="ArgumentOutOfRangeException">A number is negative, or their sum is too large for an integer.</exception>
    public static IEnumerable<int[]> ForcingBob(int faults, int setSize)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(faults);
        ArgumentOutOfRangeException.ThrowIfNegative(setSize);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(setSize, int.MaxValue - faults);
        return Sets();

        IEnumerable<int[]> Sets()
        {
            int[] set = Choices.First(setSize);
            do
            {
                yield return [.. set];
            }
            while (Choices.Advance(set, faults + setSize));
        }
    }
}
