namespace Parkway.Support;

/// <summary>How a cost compares with a lower bound.</summary>
internal static class Gaps
{
    /// <summary>The share by which a cost is above a bound. It is infinite if only the bound is 0.</summary>
    public static double Between(double cost, double bound) => cost <= bound ? 0 : (cost / bound) - 1;
}
