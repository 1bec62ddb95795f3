namespace Parkway.Local.Paper;

/// <summary>How Alice plays.</summary>
internal interface IStrategy
{
    /// <summary>Decides on a set of ascending numbers, and remembers it if it is kept.</summary>
    bool Offer(int[] set, CancellationToken cancellation);
}

/// <summary>
/// Keeps a set exactly when some f faults outside it hit every set kept before. Unlike the cover
/// test, which may give up, this search is exact for any number of elements and faults.
/// </summary>
internal sealed class OptimalStrategy(int faults) : IStrategy
{
    private readonly List<int[]> _kept = [];

    public bool Offer(int[] set, CancellationToken cancellation)
    {
        if (!CanAllFail(_kept, faults, [.. set], cancellation))
        {
            return false;
        }

        _kept.Add(set);
        return true;
    }

    private static bool CanAllFail(List<int[]> sets, int faults, HashSet<int> spared, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (sets.Count <= faults)
        {
            return !sets.Exists(spared.IsSupersetOf);
        }

        if (faults == 0)
        {
            return false;
        }

        // Faults that hit every set hit the narrowest. Once an element is ruled out, later branches spare it.
        int[] choices = [.. sets.MinBy(set => set.Count(element => !spared.Contains(element)))!.Except(spared)];
        foreach (int element in choices)
        {
            if (CanAllFail(sets.FindAll(set => !set.Contains(element)), faults - 1, spared, cancellation))
            {
                return true;
            }

            spared.Add(element);
        }

        spared.ExceptWith(choices);
        return false;
    }
}

/// <summary>Keeps her sets a park under the (2, 1/2)-score, and discards a set that contains a full link.</summary>
internal sealed class ParkStrategy(int faults, int setSize) : IStrategy
{
    private readonly ScoredParks _park = new(new(2, new(1, 2), faults, setSize));

    public bool Offer(int[] set, CancellationToken cancellation)
    {
        if (_park.HasFullLink(0, set))
        {
            return false;
        }

        _park.Add(0, set);
        return true;
    }
}
