using Parkway.Model;

namespace Parkway.Cuts;

/// <summary>
/// Restates the candidates' costs so that a usual link costs about 1 and a fixed one nothing, and turns a bound on
/// those back into a bound in the input's unit.
/// </summary>
/// <remarks>
/// If all costs are multiples of some <i>grain</i>, so is the optimum, and a bound is rounded up to one.
/// </remarks>
internal sealed class CostScale
{
    /// <summary>The share by which two sums of the same costs may differ.</summary>
    public const double SumRounding = 1e-14;

    /// <summary>Higher costs are lowered to this, which keeps sums finite and can only weaken a bound.</summary>
    private const double MaxCost = 1e15;

    private const int MaxDecimals = 6;

    private readonly int _exponent;
    private readonly double _fixedCost;

    // The grain is the first of these over the second, or 0 if there is none.
    private readonly double _grainDigits;
    private readonly double _grainDivisor = 1;

    /// <summary>Call this once the candidates' fixed links are known.</summary>
    public CostScale(Candidates candidates)
    {
        FlatGraph graph = candidates.Graph;
        bool[] isFixed = candidates.Fixed;
        _fixedCost = graph.TotalCost(EdgeMask.Listed(isFixed));
        _exponent = Math.ILogB(UsualCost(graph, candidates.Guide.Where(link => !isFixed[link])));
        Costs = new double[graph.EdgeCount];
        for (int link = 0; link < Costs.Length; link++)
        {
            Costs[link] = isFixed[link] ? 0 : Math.Min(Math.ScaleB(graph.Cost(link), -_exponent), MaxCost);
        }

        for (int decimals = 0; decimals <= MaxDecimals && _grainDigits == 0; decimals++)
        {
            _grainDivisor = Math.Pow(10, decimals);
            _grainDigits = CommonFactor(graph, isFixed, _grainDivisor);
        }
    }

    /// <summary>The scaled cost of each link.</summary>
    public double[] Costs { get; }

    /// <summary>The scaled step between the costs of any two designs, or 0 if none is known.</summary>
    public double Grain => Math.ScaleB(_grainDigits / _grainDivisor, -_exponent);

    /// <summary>The scaled cost of a design that has the fixed links.</summary>
    public double Scale(double cost) => Math.ScaleB(cost - _fixedCost, -_exponent);

    /// <summary>The bound in the input's unit, given a scaled one that already allows for its own rounding.</summary>
    public double ToBound(double scaled)
    {
        double open = Math.ScaleB(Math.Max(0, scaled), _exponent);
        if (_grainDigits > 0)
        {
            double grains = open * _grainDivisor / _grainDigits;
            open = Math.Ceiling(grains * (1 - 1e-13)) * _grainDigits / _grainDivisor;
        }

        return _fixedCost + open;
    }

    /// <summary>The highest cost that a bound proves optimal, given that it has allowed for its rounding.</summary>
    /// <remarks>Fixed links play no part, and a few very dear ones do not hide a whole usual link.</remarks>
    public double ProvedUpTo(double bound)
    {
        double open = Math.Max(0, bound - _fixedCost);
        return (bound * (1 + SumRounding)) + Math.Clamp(Math.ScaleB(1e-4, _exponent), 5e-11 * open, 1e-9 * open);
    }

    /// <summary>The median cost of those links that are not free, or failing that, of any.</summary>
    private static double UsualCost(FlatGraph graph, IEnumerable<int> links)
    {
        double[] costs = [.. links.Select(graph.Cost).Where(cost => cost > 0).Order()];
        return costs.Length > 0 ? costs[costs.Length / 2] : graph.Costs?.FirstOrDefault(cost => cost > 0, 1) ?? 1;
    }

    /// <summary>The greatest common divisor of the open costs times a factor, or 0 if one is not whole.</summary>
    private static long CommonFactor(FlatGraph graph, bool[] isFixed, double factor)
    {
        long common = 0;
        for (int link = 0; link < graph.EdgeCount; link++)
        {
            double digits = isFixed[link] ? 0 : graph.Cost(link) * factor;
            if (digits > 1e14 || Math.Abs(digits - Math.Round(digits)) > digits * 1e-15)
            {
                return 0;
            }

            for (long rest = (long)Math.Round(digits); rest != 0 && common != 1;)
            {
                (common, rest) = (rest, common % rest);
            }
        }

        return common;
    }
}
