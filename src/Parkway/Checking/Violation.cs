using Parkway.Model;

namespace Parkway.Checking;

/// <summary>Faults that break a pair.</summary>
/// <param name="Best">The pair, and the input's route that sets its limit.</param>
/// <param name="Colors">The failed colors.</param>
/// <param name="Nodes">The failed nodes.</param>
/// <param name="Edges">The failed edges.</param>
/// <param name="Distance">The length of the design's best surviving route, which is infinite if there is none.</param>
/// <param name="Allowed">The longest route allowed, without any margin.</param>
internal sealed record Violation(
    BestRoute Best,
    int[] Colors,
    int[] Nodes,
    int[] Edges,
    double Distance,
    double Allowed);
