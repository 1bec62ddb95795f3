using Parkway.Local.Paper;
using Parkway.Support;

namespace Parkway;

/// <summary>
/// Alice's side of the <see cref="FaultToleranceGame"/>: a few of the sets offered so far, one of
/// which survives any f faults that some offered set survives. It is for one thread at a time.
/// </summary>
/// <typeparam name="T">What can fail.</typeparam>
public sealed class FaultCertificate<T>
    where T : notnull
{
    private readonly IStrategy _strategy;
    private readonly int _setSize;
    private readonly Dictionary<T, int> _numbers;
    private readonly List<IReadOnlyList<T>> _kept = [];

    internal FaultCertificate(IStrategy strategy, int setSize, IEqualityComparer<T>? comparer)
    {
        (_strategy, _setSize, _numbers) = (strategy, setSize, new(comparer));
        Kept = _kept.AsReadOnly();
    }

    /// <summary>The sets kept, in the order offered.</summary>
    public IReadOnlyList<IReadOnlyList<T>> Kept { get; }

    /// <summary>Presents a set, which is kept or discarded for good.</summary>
    /// <param name="set">The elements, of which any one takes the set down. Repeats count once.</param>
    /// <param name="cancellationToken">Stops the call, and leaves the certificate as it was.</param>
    /// <returns>Whether the set was kept.</returns>
    /// <exception cref="ArgumentNullException">The set or an element is null.</exception>
    /// <exception cref="ArgumentException">The set is larger than the certificate was made for.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public bool Offer(IEnumerable<T> set, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(set);
        cancellationToken.ThrowIfCancellationRequested();
        T[] elements = [.. set.Distinct(_numbers.Comparer)];
        if (elements.Length > _setSize)
        {
            throw new ArgumentException($"The set has {elements.Length} elements, and the certificate is for at most {_setSize}.", nameof(set));
        }

        // New elements get their numbers for good only if the set is kept, so discarded sets take no memory.
        int next = _numbers.Count;
        int[] numbers = Array.ConvertAll(elements, element => _numbers.TryGetValue(element, out int known) ? known : next++);
        if (!_strategy.Offer([.. numbers.Order()], cancellationToken))
        {
            return false;
        }

        Array.ForEach(elements, element => _numbers.TryAdd(element, _numbers.Count));
        _kept.Add(Array.AsReadOnly(elements));
        return true;
    }

    /// <summary>Returns the first kept set that has none of the failed elements, or null if there is none.</summary>
    /// <param name="failed">The elements that failed.</param>
    /// <exception cref="ArgumentNullException">The elements are null.</exception>
    public IReadOnlyList<T>? FindSurvivor(IEnumerable<T> failed)
    {
        ArgumentNullException.ThrowIfNull(failed);
        var down = new HashSet<T>(failed, _numbers.Comparer);
        return _kept.Find(set => !down.Overlaps(set));
    }

    /// <summary>Counts the kept sets and their distinct elements, on one line.</summary>
    public override string ToString() =>
        $"{Describe.Count(Kept.Count, "set")} kept, over {Describe.Count(_numbers.Count, "element")}";
}
