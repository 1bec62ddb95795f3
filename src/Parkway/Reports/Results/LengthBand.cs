using Parkway.Support;

namespace Parkway;

/// <summary>How many routes gain more length than the band before allows, and at most <see cref="UpTo"/>.</summary>
public sealed class LengthBand
{
    internal LengthBand(double upTo, double healthy, double worst) => (UpTo, Healthy, Worst) = (upTo, healthy, worst);

    /// <summary>The most added length in this band. It is 0 in the first.</summary>
    public double UpTo { get; }

    /// <summary>The share of all routes that are in the band while nothing fails, from 0 to 1.</summary>
    public double Healthy { get; }

    /// <summary>The share of all routes that are in the band when each meets its own worst failure.</summary>
    public double Worst { get; }

    /// <summary>Gives the band and both shares, on one line.</summary>
    public override string ToString() =>
        $"up to {Describe.Number(UpTo)}: {Describe.Number(Healthy)} of routes when healthy, "
        + $"and {Describe.Number(Worst)} at worst";
}
