using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Cuts;

/// <summary>The first lower bound, which is quick at any size, and knows that a design is connected.</summary>
/// <remarks>
/// A <see cref="Relaxation"/> turns demands into a bound and a cheapest subgraph. The failures which break that
/// subgraph give more demands, and so a better bound.
/// </remarks>
internal sealed class ForestBound(Candidates candidates, CostScale scale, Workers workers, long workLimit)
{
    private const int Rounds = 40;
    private const int Batch = 256;

    /// <summary>A wider cut says too little to repay its cost.</summary>
    private const int MaxCut = 400;

    private const int MaxArcs = 20_000;

    private readonly PerWorker<CutDemands> _cuts = new(workers, () => new(candidates, MaxCut, MaxArcs));

    /// <summary>
    /// Returns the scaled bound, once the budget is spent or the workers are canceled. It holds wherever it stops.
    /// </summary>
    public double Run(List<Demand> nodeDemands, Budget budget, Action<double> progress)
    {
        var relaxation = new Relaxation(candidates, scale, budget);
        relaxation.Start(nodeDemands);
        Deadline.RunUntil(() => Improve(relaxation, budget, progress), workers.Cancellation);
        return relaxation.Bound;
    }

    private void Improve(Relaxation relaxation, Budget budget, Action<double> progress)
    {
        for (int round = 0; round < Rounds && !relaxation.MeetsGuide && !budget.IsSpent; round++)
        {
            relaxation.Add(Separate(relaxation.Cheapest, budget));
            relaxation.Improve(workers.Cancellation);
            progress(Math.Max((round + 1.0) / Rounds, budget.Share));
        }
    }

    /// <summary>
    /// Demands that the chosen links do not meet: for each of the guide's requirements that faults break among
    /// them, one from each end.
    /// </summary>
    private List<Demand> Separate(bool[] chosen, Budget budget)
    {
        var design = new Design(candidates.Problem, EdgeMask.Listed(chosen));
        var searches = new PerWorker<FaultSearch>(workers, () => new(design, workers.Cancellation));
        List<Demand> demands = [];
        IEnumerable<int> missing =
            candidates.GuideRequirements.Where(number => !design.HasOwnEdge(candidates.Requirements, number));
        foreach (int[] batch in missing.Chunk(Batch).TakeWhile(_ => !budget.IsSpent))
        {
            var found = new List<Demand>[batch.Length];
            workers.For(batch.Length, 8, (worker, start, end) =>
            {
                FaultSearch search = searches[worker];
                CutDemands cuts = _cuts[worker];
                long before = search.Work + cuts.Work;
                for (int i = start; i < end; i++)
                {
                    bool broken = search.Decide(candidates.Requirements[batch[i]], workLimit) == Finding.Broken;
                    found[i] = broken ? cuts.Find(search.Broken, search.Faults, design) : [];
                }

                budget.Spend(search.Work + cuts.Work - before);
            });
            demands.AddRange(found.SelectMany(some => some));
        }

        return demands;
    }
}
