using Parkway.Model;
using Parkway.Solvers;

namespace Parkway;

/// <summary>Brings a design nearer to the previous one, at the same stretch and within the same budget.</summary>
/// <remarks>
/// A search at the full surcharge may leave the budget far behind, so lower surcharges are tried after it. All results
/// are compared at the full one.
/// </remarks>
internal static class FewerChanges
{
    private static readonly double[] LowerShares = [0.1, 0.001];

    /// <summary>Returns an answer with the best edges that it finds, and with their changes.</summary>
    /// <param name="problem">The problem at plain costs.</param>
    /// <param name="previous">The design in service.</param>
    /// <param name="plain">A valid design within the budget, and what is proved of its plain cost.</param>
    /// <param name="probes">Runs the searches.</param>
    /// <param name="stop">Ends them.</param>
    public static Answer Find(
        Problem problem,
        PreviousDesign previous,
        Answer plain,
        Probes probes,
        CancellationToken stop)
    {
        bool isCharged = previous.ChangeCost > 0;
        Answer charged = isCharged ? ImproveAt(1, plain.Edges!) : plain;
        int[] edges = charged.Edges!;
        foreach (double share in isCharged && !charged.IsOptimal ? LowerShares : [])
        {
            int[] other = ImproveAt(share, edges).Edges!;
            edges = other.Sum(previous.Charged) < edges.Sum(previous.Charged) ? other : edges;
        }

        double bound = Math.Max(plain.LowerBound, charged.LowerBound);
        return plain with { Edges = edges, Changes = DesignChanges.Between(previous, edges, bound, charged.IsOptimal) };

        Answer ImproveAt(double share, int[] known)
        {
            PreviousDesign milder = previous with { ChangeCost = share * previous.ChangeCost };
            return probes.Improve(problem.WithCosts(milder.ChargedCosts()), known, [previous.Edges], stop);
        }
    }
}
