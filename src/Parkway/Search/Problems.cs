using Parkway.Model;
using Parkway.Support;

namespace Parkway.Search;

/// <summary>Makes the problem that a guarantee poses on a graph.</summary>
internal static class Problems
{
    /// <summary>It takes a search from each source if the guarantee must be checked pair by pair.</summary>
    /// <exception cref="UnsupportedProblemException">The pairs are too many to list.</exception>
    public static Problem Of(FlatGraph graph, StatedGuarantee guarantee, Workers workers)
    {
        var byEdges = new Problem(graph, guarantee.Fail, guarantee.Faults, guarantee.Stretch);
        if (!guarantee.IsByPairs)
        {
            return byEdges;
        }

        var yardstick = new Yardstick(byEdges);
        PairList list = new PairLister(yardstick.Input, guarantee).Run(workers);
        return new PairProblem(byEdges, guarantee, list, yardstick);
    }
}
