namespace Parkway.Support;

/// <summary>How a cost compares with a lower bound.</summary>
internal static class Gaps
{
    /// <summary>A gap this small is within the rounding that a bound allows for.</summary>
    private const double Negligible = 1e-8;

    /// <summary>The share by which a cost is above a bound. It is infinite if only the bound is 0.</summary>
    public static double Between(double cost, double bound) => cost <= bound ? 0 : (cost / bound) - 1;

    /// <summary>Whether the bound proves the cost optimal.</summary>
    public static bool IsClosed(double cost, double bound) => Between(cost, bound) <= Negligible;
}
