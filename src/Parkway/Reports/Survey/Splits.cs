using Parkway.Model;

namespace Parkway.Reports.Survey;

/// <summary>A link or a node whose loss alone leaves some pairs of other nodes without a route.</summary>
/// <param name="Element">The number of the edge or the node.</param>
/// <param name="Share">The share of all routes that are lost.</param>
/// <param name="IsAvoidable">Whether the input keeps some of those pairs connected.</param>
internal sealed record Split(int Element, double Share, bool IsAvoidable);

/// <summary>The single links and nodes whose loss splits a design, each list with the worst first.</summary>
/// <param name="Bridges">The links.</param>
/// <param name="CutNodes">The nodes.</param>
/// <param name="IsExact">False if they come from a sample of the routes, so that there may be more.</param>
internal sealed record Splits(Split[] Bridges, Split[] CutNodes, bool IsExact)
{
    public static Split[] Ranked(IEnumerable<Split> splits) =>
        [.. splits.OrderByDescending(split => split.Share).ThenBy(split => split.Element)];

    /// <summary>Those that are risks of a problem, the worst first.</summary>
    public int[] ToRisks(Problem problem)
    {
        Split[] links = problem.EdgesFail ? Bridges : [];
        Split[] nodes = problem.Fail.HasFlag(FaultKinds.Nodes) ? CutNodes : [];
        Split[] risks =
        [
            .. links.Select(link => link with { Element = problem.EdgeRisk(link.Element) }),
            .. nodes.Select(node => node with { Element = problem.FirstNodeRisk + node.Element }),
        ];
        return Array.ConvertAll(Ranked(risks), risk => risk.Element);
    }
}
