namespace Parkway.Support;

/// <summary>A stream of random numbers for one thread, which a seed fixes.</summary>
internal sealed class Draws(long seed)
{
    private long _drawn;

    /// <summary>A uniform integer from 0 up to, and excluding, <paramref name="bound"/>.</summary>
    public int Below(int bound) => Hashing.Below(bound, seed, _drawn++);

    /// <summary>A uniform number from 0 up to, and excluding, 1.</summary>
    public double Fraction() => Hashing.Fraction(seed, _drawn++);
}
