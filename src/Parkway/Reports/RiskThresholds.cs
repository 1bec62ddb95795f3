using Parkway.Model;

namespace Parkway.Reports;

/// <summary>
/// For each risk, the stretch that a failure with it must exceed to be of interest. A risk with an infinite
/// threshold is not tried. Thresholds only rise.
/// </summary>
internal sealed class RiskThresholds
{
    private readonly RiskSet _risks;
    private readonly double[] _thresholds;

    // The position of a lowest threshold.
    private int _lowest;

    /// <summary>Takes a threshold for each member of <paramref name="risks"/>, in their order.</summary>
    public RiskThresholds(RiskSet risks, double[] thresholds)
    {
        _risks = risks;
        _thresholds = thresholds;
        FindLowest();
    }

    /// <summary>The lowest threshold, or infinity if there is none.</summary>
    public double Lowest => _thresholds.Length > 0 ? _thresholds[_lowest] : double.PositiveInfinity;

    public double this[int risk] => _thresholds[_risks.IndexOf(risk)];

    public void Raise(int risk, double threshold)
    {
        int position = _risks.IndexOf(risk);
        _thresholds[position] = threshold;
        if (position == _lowest)
        {
            FindLowest();
        }
    }

    /// <summary>It takes the last among equals, which tends to be raised last, so this seldom runs.</summary>
    private void FindLowest()
    {
        for (int position = 0; position < _thresholds.Length; position++)
        {
            if (_thresholds[position] <= _thresholds[_lowest])
            {
                _lowest = position;
            }
        }
    }
}
