using Parkway.Search;
using Parkway.Support;

namespace Parkway.Reports.Survey;

/// <summary>Counts the hops and the load of a design's routes while nothing fails, in a search per source.</summary>
internal static class LoadSurvey
{
    /// <summary>The counts, and the share of the sources that the budget allowed.</summary>
    public static (RouteLoad Load, double Share) Run(
        Design design, RequiredRoutes required, Budget budget, Workers workers, Action<double> progress)
    {
        var trees = new PerWorker<RouteTree>(workers, () => new(design, workers.Cancellation));
        var loads = new PerWorker<RouteLoad>(workers, () => new(design.NodeCount));
        int visited = Sampler.Visit(required.Sources, workers, budget, Count, progress);
        var total = new RouteLoad(design.NodeCount);
        foreach (RouteLoad load in loads.Created)
        {
            total.Add(load);
        }

        return (total, required.ShareOf(visited));

        void Count(int worker, int source)
        {
            RouteTree tree = trees[worker];
            long before = tree.Work;
            tree.FindRoutes(source);
            loads[worker].Count(tree, required.TargetsOf(source));
            budget.Spend(tree.Work - before + (RouteLoad.WorkPerNode * design.NodeCount));
        }
    }
}
