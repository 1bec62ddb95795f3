using System.Runtime.CompilerServices;

namespace Parkway.Model;

/// <summary>How far a route may exceed its limit for rounding. Every search gets its limit from here.</summary>
/// <remarks>
/// A path's length depends on the order of its sum, so no single margin can serve everyone. Each claim takes the
/// margin that is hardest on it, so whatever is granted within one margin also holds within the next.
/// </remarks>
internal static class Tolerance
{
    /// <summary>The margin by which a report calls an edge spare. Pruning, summing in any order, removes it.</summary>
    public const double Spare = 1 + 0.99e-12;

    /// <summary>The margin by which a builder or the pruner lets an edge go.</summary>
    public const double Build = 1 + 1e-12;

    /// <summary>The margin for the claim that a design is broken. It accepts all that was built.</summary>
    public const double Verify = 1 + 1e-9;

    /// <summary>The margin for claims about every valid design. They hold for all that the verifier accepts.</summary>
    public const double Bound = Verify * Verify;

    /// <summary>Below about this, a double has too few digits for a margin to cover its rounding.</summary>
    private const double Tiny = 1e-300;

    private const int LiftBits = 200;

    /// <summary>The longest route within a stretch of a length. An infinite stretch allows any, even at 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Limit(double stretch, double length, double margin)
    {
        double limit = stretch * length * margin;
        return limit >= Tiny ? limit : LimitNearZero(stretch, length, margin);
    }

    /// <summary>Multiplies where doubles have all their digits, and rounds down on the way back.</summary>
    private static double LimitNearZero(double stretch, double length, double margin)
    {
        if (double.IsPositiveInfinity(stretch))
        {
            return stretch;
        }

        double lifted = stretch * Math.ScaleB(length, LiftBits) * margin;
        double limit = Math.ScaleB(lifted, -LiftBits);
        bool roundedUp = Math.ScaleB(limit, LiftBits) > lifted;
        return roundedUp ? Math.BitDecrement(limit) : limit;
    }
}
