using System.Globalization;

namespace Parkway.Formats.Tunnels;

/// <summary>Turns weights into OSPF's whole costs, and bounds how much longer that can make a route.</summary>
/// <remarks>
/// A cost is the weight in some unit, rounded up and at least 1. So a link's rounded weight r is no less than its
/// weight w. If OSPF takes the route P where Q is the shortest, then w(P) ≤ r(P) ≤ r(Q), under any faults. And r(Q)
/// exceeds w(Q) by at most the largest r - w for each hop of Q, and by at most the largest factor r / w.
/// </remarks>
internal sealed class OspfCosts
{
    // A link's cost has 16 bits and a route's has 24. The highest value of each is set aside for "avoid" or "none".
    // A route's last step, to the node's own address, costs 1 more.
    private const int MaxLinkCost = 0xFFFE;
    private const int MaxRouteCost = 0xFFFFFD;

    private const int LeastExponent = -300;

    // A double holds 1.7 / 0.001 as slightly more than 1,700, which must not be rounded up.
    private const double Margin = 1e-12;

    /// <summary>Takes the finest power of ten for the unit at which no link and no route costs too much.</summary>
    /// <param name="weights">The weights of the design's links.</param>
    /// <param name="nodeCount">A route has fewer hops than this.</param>
    /// <param name="earlierUnit">The last export's unit. It stays while it fits and is only one step coarser.</param>
    public OspfCosts(double[] weights, int nodeCount, double? earlierUnit)
    {
        double[] heaviest = [.. weights.OrderDescending().Take(nodeCount - 1)];
        Unit = 1;
        if (heaviest is [> 0, ..])
        {
            int exponent = Math.Max(LeastExponent, (int)Math.Floor(Math.Log10(heaviest[0])) - 5);
            while (!Fits(heaviest, PowerOfTen(exponent)))
            {
                exponent++;
            }

            Unit = earlierUnit == PowerOfTen(exponent + 1) ? earlierUnit.Value : PowerOfTen(exponent);
        }

        // If all weights are 0, then so are the lengths of all routes.
        foreach (double weight in heaviest is [> 0, ..] ? weights : [])
        {
            double rounded = Of(weight) * Unit;
            if (rounded > weight * (1 + Margin))
            {
                ExtraPerHop = Math.Max(ExtraPerHop, rounded - weight);
                Stretch = Math.Max(Stretch, rounded / weight);
            }
        }
    }

    /// <summary>The weight that a cost of 1 stands for.</summary>
    public double Unit { get; }

    /// <summary>The most that rounding adds to a link.</summary>
    public double ExtraPerHop { get; }

    /// <summary>The largest factor by which rounding lengthens a link. It is infinite if a weight is 0.</summary>
    public double Stretch { get; } = 1;

    public int Of(double weight) => (int)Cost(weight, Unit);

    private static double Cost(double weight, double unit) => Math.Max(1, Math.Ceiling(weight / unit * (1 - Margin)));

    private static bool Fits(double[] heaviest, double unit) => Cost(heaviest[0], unit) == 1
        || (Cost(heaviest[0], unit) <= MaxLinkCost && heaviest.Sum(weight => Cost(weight, unit)) <= MaxRouteCost);

    /// <summary>Parsing gives the nearest double on every platform, which <see cref="Math.Pow"/> need not.</summary>
    private static double PowerOfTen(int exponent) =>
        double.Parse(string.Create(CultureInfo.InvariantCulture, $"1e{exponent}"), CultureInfo.InvariantCulture);
}
