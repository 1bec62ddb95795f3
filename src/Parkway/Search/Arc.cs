using System.Runtime.InteropServices;

namespace Parkway.Search;

/// <summary>One direction of a link in a <see cref="Design"/>, with all that a search reads of it.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly struct Arc(double weight, int to, int riskCode, int edge)
{
    public readonly double Weight = weight;

    public readonly int To = to;

    /// <summary>What can take down the link or <see cref="To"/>, as <see cref="RiskCodes"/> writes it.</summary>
    public readonly int RiskCode = riskCode;

    /// <summary>The link's number among the input's edges.</summary>
    public readonly int Edge = edge;
}
