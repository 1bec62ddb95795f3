using Parkway.Support;

namespace Parkway;

/// <summary>The guarantee that a result speaks of, with the defaults filled in.</summary>
/// <param name="Stretch">The stretch.</param>
/// <param name="Faults">How many faults may happen together.</param>
/// <param name="Fail">What counts as one fault; never <see cref="FaultKinds.Automatic"/>.</param>
internal readonly record struct StatedGuarantee(double Stretch, int Faults, FaultKinds Fail)
{
    /// <summary>A phrase such as "stretch 1.5 under 2 color or node faults".</summary>
    public override string ToString()
    {
        string promise = double.IsPositiveInfinity(Stretch) ? "connectivity" : $"stretch {Describe.Number(Stretch)}";
        if (Faults == 0)
        {
            return $"{promise} without faults";
        }

        string?[] kinds =
        [
            Fail.HasFlag(FaultKinds.Colors) ? "color" : null,
            Fail.HasFlag(FaultKinds.Edges) ? "edge" : null,
            Fail.HasFlag(FaultKinds.Nodes) ? "node" : null,
        ];
        return $"{promise} under {Describe.Count(Faults, $"{string.Join(" or ", kinds.OfType<string>())} fault")}";
    }
}
