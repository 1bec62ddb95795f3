using System.Collections.Concurrent;
using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Reports.Survey;

/// <summary>
/// Finds the single links and nodes that required routes depend on, where arcs are one-way, some nodes do not relay, or
/// only some pairs matter. It fails each in every source's <see cref="RouteTree"/>, or in a sample of those.
/// </summary>
internal sealed class SplitSearch
{
    private readonly Problem _problem;
    private readonly RequiredRoutes _required;
    private readonly Workers _workers;
    private readonly PerWorker<RouteTree> _trees;
    private readonly PerWorker<RouteTree>? _inputs;
    private readonly ConcurrentDictionary<int, Loss> _losses = [];
    private long _routes;

    public SplitSearch(Design design, Design input, RequiredRoutes required, Workers workers)
    {
        _problem = new(design.Problem.Graph, FaultKinds.Edges | FaultKinds.Nodes, faults: 1, stretch: 1);
        _required = required;
        _workers = workers;
        _trees = TreesOf(design);
        _inputs = input == design ? null : TreesOf(input);

        PerWorker<RouteTree> TreesOf(Design links)
        {
            var failing = new Design(_problem, links.ListEdges());
            return new(workers, () => new(failing, workers.Cancellation));
        }
    }

    public Splits Run(Budget budget, Action<double> progress)
    {
        int visited = Sampler.Visit(_required.Sources, _workers, budget, Visit, progress);
        double sampled = _required.ShareOf(visited);
        Split[] bridges = Between(_problem.FirstEdgeRisk, _problem.RiskCount, sampled);
        Split[] cutNodes = Between(_problem.FirstNodeRisk, _problem.FirstEdgeRisk, sampled);
        return new(bridges, cutNodes, visited == _required.Sources.Length);

        void Visit(int worker, int source) => budget.Spend(Search(source, _trees[worker], _inputs?[worker]));
    }

    /// <summary>Counts the routes that a source loses with each link and node, and returns the work.</summary>
    private long Search(int source, RouteTree tree, RouteTree? input)
    {
        long before = tree.Work + (input?.Work ?? 0);
        Dictionary<int, Loss> losses = [];
        int routes = 0;
        tree.Explore(source, _required.Nodes, _required.TargetsOf(source), failed: [], faults: 1, Visit);
        Interlocked.Add(ref _routes, routes);
        foreach (var (risk, loss) in losses)
        {
            Loss whole = loss with { MostOfOneSource = loss.Routes };
            _losses.AddOrUpdate(risk, whole, (_, known) => known.Plus(whole));
        }

        return tree.Work + (input?.Work ?? 0) - before;

        bool Visit(int target)
        {
            if (tree.Failed.Count == 0)
            {
                routes += tree.ParentOf(target) == RouteTree.NoParent ? 0 : 1;
            }
            else if (double.IsPositiveInfinity(tree[target]))
            {
                int risk = tree.Failed.Members[0];
                var loss = new Loss(Routes: 1, InputKeeps(risk, target) ? InInput.SomeKept : InInput.SomeLost);
                losses[risk] = losses.GetValueOrDefault(risk).Plus(loss);
            }

            return true;
        }

        bool InputKeeps(int risk, int target)
        {
            if (losses.Count == 0)
            {
                input?.Start(source);
            }

            input?.FailOnly([risk]);
            return input is not null && double.IsFinite(input[target]);
        }
    }

    private Split[] Between(int firstRisk, int endRisk, double sampled) => Splits.Ranked(
        from loss in _losses
        where loss.Key >= firstRisk && loss.Key < endRisk
        select new Split(loss.Key - firstRisk, loss.Value.Fair(sampled) / _routes, loss.Value.InInput));

    private readonly record struct Loss(long Routes, InInput InInput, long MostOfOneSource = 0)
    {
        public Loss Plus(Loss other) =>
            new(Routes + other.Routes, InInput | other.InInput, Math.Max(MostOfOneSource, other.MostOfOneSource));

        /// <summary>
        /// The routes lost in a share of the sources. A sampled source stands for many, but what cuts off that very
        /// source does not cut off those. So the source that loses most stands only for itself.
        /// </summary>
        public double Fair(double sampled) => Routes - (MostOfOneSource * (1 - sampled));
    }
}
