using Parkway.Local.Levels;
using Parkway.Support;

namespace Parkway.Local.Parks;

/// <summary>One vertex's paths to each center at one level. One object serves one thread for many vertices.</summary>
internal sealed class LocalParks(int nodeCount, Family family)
{
    private readonly List<ParkPath>?[] _byCenter = new List<ParkPath>?[nodeCount];

    // A full park has a survivor under any faults at all.
    private readonly bool[] _full = new bool[nodeCount];
    private readonly Buffer<int> _centers = new();

    public void Clear()
    {
        foreach (int center in _centers.Span)
        {
            _byCenter[center]!.Clear();
            _full[center] = false;
        }

        _centers.Clear();
    }

    /// <summary>Adds a path, unless its center's park has a survivor whenever the path survives.</summary>
    public void Offer(ParkPath path)
    {
        List<ParkPath> park = _byCenter[path.Center] ??= [];
        if (park.Count == 0)
        {
            _centers.Add(path.Center);
        }
        else if (_full[path.Center] || family.Covers(park, path.Risks))
        {
            return;
        }

        park.Add(path);
        _full[path.Center] = family.Covers(park, []);
    }

    /// <summary>
    /// Whether, under any faults outside <paramref name="spared"/>, one of a neighbor's paths and
    /// one of ours to the same center both survive. This is the Safe Lemma's argument, applied to
    /// all the paths together where the paper takes a vote.
    /// </summary>
    public bool Joins(Park theirs, ReadOnlySpan<int> spared)
    {
        // One of theirs survives, by invariant I2, so full parks at all their centers settle it.
        bool full = true;
        foreach (ParkPath their in theirs.Paths)
        {
            full &= _full[their.Center];
        }

        if (full)
        {
            return true;
        }

        family.Begin(spared);
        foreach (ParkPath their in theirs.Paths)
        {
            if (_byCenter[their.Center] is not { Count: > 0 } park)
            {
                continue;
            }

            ulong first = family.Set(their.Risks);
            foreach (ParkPath our in park)
            {
                if (family.Add(first | family.Set(our.Risks)))
                {
                    return true;
                }
            }
        }

        return family.Covers();
    }
}
