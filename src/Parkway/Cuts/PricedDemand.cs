using Parkway.Model;

namespace Parkway.Cuts;

/// <summary>A demand of a <see cref="LinearProgram"/>, with its price.</summary>
internal sealed class PricedDemand(Demand demand)
{
    public Demand Demand => demand;

    public double Price { get; set; }

    /// <summary>For how many rounds the price has been 0.</summary>
    public int Idle { get; set; }

    /// <summary>Whether the links that were last worked on may be too few to meet it.</summary>
    public bool NeedsLinks { get; set; } = true;
}
