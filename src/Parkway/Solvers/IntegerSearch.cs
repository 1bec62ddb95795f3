using Parkway.Checking;
using Parkway.Cuts;
using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Solvers;

/// <summary>Closes the gap with an integer solver, starting from the demands of a <see cref="CostBound"/>.</summary>
/// <remarks>
/// It asks for the cheapest set that meets the known demands. That set's cost is a lower bound, so if the set is valid
/// or costs as much as the best design, the optimum is proved. Otherwise it gives new demands. Links whose reduced cost
/// alone would use up the gap are left out.
/// </remarks>
internal sealed class IntegerSearch
{
    /// <summary>
    /// The solver's tolerances are absolute, so it gets costs at which a design is about 2 to this power.
    /// </summary>
    private const int TotalExponent = 20;

    /// <summary>What is taken off the solver's bound for those tolerances, as a share of that total.</summary>
    private const double Allowance = 1e-11;

    /// <summary>The most broken requirements of one set that give demands.</summary>
    private const int MaxBreaches = 200;

    // Under this many of the faults that break a set, its pieces give demands too.
    private const int MaxPartitions = 20;
    private const int MaxPartitionLinks = 10_000;

    private const long WorkLimit = 1_000_000;

    private readonly ExactSolver _solver;
    private readonly Standing _standing;
    private readonly CostBound _bound;
    private readonly Candidates _candidates;
    private readonly Workers _workers;
    private readonly CutDemands _cuts;
    private readonly List<Demand> _demands = [];
    private readonly HashSet<ulong> _known = [];

    /// <summary>Prepares a run on one thread. Nothing else may change the bound from now on.</summary>
    public IntegerSearch(ExactSolver solver, Standing standing, CostBound bound, CancellationToken stop)
    {
        _solver = solver;
        _standing = standing;
        _bound = bound;
        _candidates = bound.Candidates;
        _workers = new(1, stop);
        _cuts = new(_candidates, maxLinks: int.MaxValue, maxArcs: int.MaxValue);
        foreach (PricedDemand priced in bound.Planes.Program.Demands)
        {
            Add(priced.Demand);
        }

        foreach (int node in CappedNodes)
        {
            Add(Demand.OfCap(node, _candidates.LinksAt(node), _candidates.Limits.Cap(node)));
        }
    }

    private IEnumerable<int> CappedNodes =>
        Enumerable.Range(0, _candidates.Graph.NodeCount)
            .Where(node => _candidates.Limits.Cap(node) < _candidates.All.Degree(node));

    /// <summary>Runs until the standing is settled, it is stopped, or a set yields nothing new.</summary>
    public void Run()
    {
        bool learned = true;
        while (learned && !_standing.IsSettled)
        {
            double cost = _standing.Cost;
            double ceiling = CeilingBelow(cost);
            int[]? best = _standing.Edges is int[] edges ? _candidates.FromInput(edges) : null;
            int[] links = UsefulLinks(ceiling, [.. best ?? []]);
            IntegerSolution solution = Solve(links, best);
            if (double.IsPositiveInfinity(solution.Bound) && double.IsPositiveInfinity(cost))
            {
                _standing.Refute(_bound.ConflictAmong([.. CappedNodes]));
                return;
            }

            // A design that the program leaves out is above the ceiling.
            double least = Math.Min(solution.Bound, ceiling);
            _standing.RaiseBound(_bound.Scale.ToBound(least));
            _workers.Cancellation.ThrowIfCancellationRequested();
            int known = _demands.Count;
            if (!_standing.IsSettled && solution.Links is int[] set)
            {
                Examine([.. set.Select(column => links[column]).Concat(EdgeMask.Listed(_candidates.Fixed)).Order()]);
            }

            learned = _demands.Count > known || _standing.Cost < cost;
        }
    }

    /// <summary>A scaled cost that every design worth finding is within, and that proves a cost if none is.</summary>
    private double CeilingBelow(double cost)
    {
        double scaled = _bound.Scale.Scale(cost);
        return Math.Min(scaled - (_bound.Scale.Grain / 2), scaled * (1 - (2 * Allowance)));
    }

    /// <summary>The links that a design within the ceiling may have, and those of the best one.</summary>
    private int[] UsefulLinks(double ceiling, HashSet<int> best)
    {
        LinearProgram program = _bound.Planes.Program;
        return [.. _demands.SelectMany(demand => demand.Links).Distinct().Where(IsUseful).Order()];

        bool IsUseful(int link) =>
            best.Contains(link)
            || (_bound.Scale.Costs[link] <= ceiling && program.Value + program.ReducedCosts[link] <= ceiling);
    }

    /// <summary>Solves for designs that have no other links, which it numbers by their position.</summary>
    private IntegerSolution Solve(int[] links, int[]? best)
    {
        var columns = new IndexSet();
        Array.ForEach(links, link => columns.Add(link));
        double total = (best ?? links).Sum(link => _bound.Scale.Costs[link]);
        int shift = total > 0 ? TotalExponent - Math.ILogB(total) : 0;
        double[] costs = Array.ConvertAll(links, link => Math.ScaleB(_bound.Scale.Costs[link], shift));
        int[]? known = best?.Where(columns.Contains).Select(columns.PositionOf).ToArray();
        var program = new IntegerProgram(costs, _demands.ConvertAll(Restrict), known);
        IntegerSolution solution = _solver.Solve(program, _workers.Cancellation);
        return solution with { Bound = Math.ScaleB(solution.Bound, -shift) - (Allowance * total) };

        Demand Restrict(Demand demand)
        {
            int[] places = [.. Enumerable.Range(0, demand.Links.Length).Where(i => columns.Contains(demand.Links[i]))];
            int[] members = Array.ConvertAll(places, i => columns.PositionOf(demand.Links[i]));
            return new(members, demand.Count, Array.ConvertAll(places, demand.Factor));
        }
    }

    /// <summary>Adds demands that a set of links misses, or offers it as a design if it misses none.</summary>
    private void Examine(int[] links)
    {
        var design = new Design(_candidates.Problem, links);
        var check = new SafetyCheck(design, _candidates.Requirements, _workers);
        var scan = new RequirementScan(EdgeOrder.ByLength(_candidates.Requirements.Pairs), _workers);
        FaultSearch search = check.Searches.Single;
        HashSet<string> partitioned = [];
        int breaches = 0;
        foreach (int number in scan.ListDoubtful(IsOpen, check, _ => { }))
        {
            if (breaches < MaxBreaches && search.Decide(check.Requirements[number], WorkLimit) == Finding.Broken)
            {
                search.MinimizeFaults();
                int known = _demands.Count;
                _cuts.Find(search.Broken, search.Faults, design).ForEach(Add);
                if (partitioned.Count < MaxPartitions && partitioned.Add(string.Join(' ', search.Faults.ToArray())))
                {
                    var partitions = new Partitions(_candidates, links, share: _ => 1, search.Faults);
                    partitions.Find(MaxPartitionLinks).ForEach(Add);
                }

                breaches += _demands.Count > known ? 1 : 0;
            }
        }

        int[] edges = _candidates.ToInput(links);
        if (breaches == 0 && _standing.WouldTake(edges))
        {
            _standing.Offer(edges, _workers);
        }

        bool IsOpen(int number) => !design.HasOwnEdge(check.Requirements, number) && _candidates.CanJudge(number);
    }

    private void Add(Demand demand)
    {
        if (demand.Given(_candidates.Fixed) is Demand open && _known.Add(open.Hash()))
        {
            _demands.Add(open);
        }
    }
}
