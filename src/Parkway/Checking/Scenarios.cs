using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Parkway.Support;

namespace Parkway.Checking;

/// <summary>
/// Lists every way to fail f of b buckets, 32 at a time, as lane masks for <see cref="CenterSearch"/>.
/// </summary>
internal sealed class Scenarios(int buckets, int faults)
{
    private readonly int[] _failed = Choices.First(faults);
    private bool _done;

    /// <summary>The number of ways to fail <paramref name="faults"/> of <paramref name="buckets"/>.</summary>
    public static double Count(int buckets, int faults)
    {
        double count = 1;
        for (int i = 1; i <= Math.Min(faults, buckets - faults) && double.IsFinite(count); i++)
        {
            count = count * (buckets - i + 1) / i;
        }

        return count;
    }

    /// <summary>The most buckets whose scenarios fit in <paramref name="lanes"/>, for at least one fault.</summary>
    public static int BucketsWithin(int lanes, int faults)
    {
        int buckets = faults;
        while (Count(buckets + 1, faults) <= lanes)
        {
            buckets++;
        }

        return buckets;
    }

    /// <summary>
    /// Writes the next 32 scenarios: a bucket's row gets all ones in the lanes where it fails.
    /// Lanes past the last scenario fail nothing. Returns false once all have been listed.
    /// </summary>
    public bool Next(Span<Lanes> rows)
    {
        if (_done)
        {
            return false;
        }

        rows[..buckets].Clear();
        Span<ushort> cells = MemoryMarshal.Cast<Lanes, ushort>(rows);
        for (int lane = 0; lane < Lanes.Count && !_done; lane++)
        {
            foreach (int bucket in _failed)
            {
                cells[(bucket * Lanes.Count) + lane] = ushort.MaxValue;
            }

            _done = !Choices.Advance(_failed, buckets);
        }

        return true;
    }
}

/// <summary>One distance, or one mask, for each of 32 scenarios.</summary>
internal struct Lanes
{
    public const int Count = 32;

    public Vector256<ushort> Low;
    public Vector256<ushort> High;
}
