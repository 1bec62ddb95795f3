using Parkway.Formats.Messages;
using Parkway.Formats.Tunnels;

namespace Parkway.Formats;

/// <summary>What <see cref="Exporter.WriteWireGuard"/> wrote, and how far rounding can lengthen a route.</summary>
/// <remarks>Both bounds compare OSPF's route with the design's shortest, and hold under any failure.</remarks>
public sealed class WireGuardExport
{
    internal WireGuardExport(int tunnels, OspfCosts costs)
    {
        Tunnels = tunnels;
        CostUnit = costs.Unit;
        RoundingPerHop = costs.ExtraPerHop;
        RoundingStretch = double.IsFinite(costs.Stretch) ? costs.Stretch : null;
    }

    /// <summary>The number of tunnels, which is that of the links.</summary>
    public int Tunnels { get; }

    /// <summary>The weight that an OSPF cost of 1 stands for. It is a power of ten.</summary>
    public double CostUnit { get; }

    /// <summary>A route is longer than the shortest by at most this much for each hop of the shortest.</summary>
    public double RoundingPerHop { get; }

    /// <summary>A route is at most this many times the shortest. It is null if a weight of 0 allows no bound.</summary>
    public double? RoundingStretch { get; }

    /// <summary>States the costs and the bounds, on one line.</summary>
    public override string ToString()
    {
        string costs = $"{Phrases.Count(Tunnels, "tunnel")}, with OSPF costs in steps of {Phrases.Amount(CostUnit)}";
        if (RoundingPerHop == 0)
        {
            return $"{costs}. Rounding lengthens no route";
        }

        // Hundredths of the unit are enough, and are rounded up so that the figure stays a bound.
        double perHop = Math.Max(1, Math.Ceiling((100 * RoundingPerHop / CostUnit) - 1e-9)) * CostUnit / 100;
        string share = RoundingStretch is double stretch ? $", and at most {Figures.AtMost(stretch - 1)}" : "";
        return $"{costs}. Rounding adds to a route at most {Phrases.Amount(perHop)} "
            + $"for each hop of the shortest{share}";
    }
}
