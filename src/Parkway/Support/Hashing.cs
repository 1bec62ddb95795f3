namespace Parkway.Support;

/// <summary>
/// Randomness as a pure function of a seed and a name, so that no draw depends on which thread
/// or machine makes it, or on the order of the draws.
/// </summary>
internal static class Hashing
{
    /// <summary>The <paramref name="name"/>-th output of the SplitMix64 generator started at <paramref name="seed"/>.</summary>
    public static ulong Mix(long seed, long name)
    {
        ulong bits = (ulong)seed + ((ulong)(name + 1) * 0x9E3779B97F4A7C15);
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>A uniform number from 0 up to, and excluding, 1.</summary>
    public static double Fraction(long seed, long name) => (Mix(seed, name) >> 11) / (double)(1L << 53);

    /// <summary>A uniform integer from 0 up to, and excluding, <paramref name="bound"/>.</summary>
    public static int Below(int bound, long seed, long name) => (int)(((Mix(seed, name) >> 32) * (ulong)bound) >> 32);
}
