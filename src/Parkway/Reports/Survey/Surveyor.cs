using Parkway.Model;
using Parkway.Reports.Results;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Reports.Survey;

/// <summary>Follows the routes of one source after another through failures. One object serves one thread.</summary>
/// <remarks>
/// A failure that spares a route neither slows it nor adds to its gain, since the input's best can only grow. So only
/// the routes that it hits get a look, and the input is searched only where one may beat its own worst gain so far.
/// </remarks>
internal sealed class Surveyor
{
    /// <summary>The steps that it takes to count one route.</summary>
    private const int RouteWork = 12;

    private readonly SurveyPlan _plan;
    private readonly RequiredRoutes _required;
    private readonly RouteTree _tree;
    private readonly RouteTree? _input;
    private readonly Target[] _targets;
    private readonly Buffer<int> _reached = new();
    private int _source;
    private long _ownWork;

    // The largest slowdown of the present source so far.
    private double _slowest;

    public Surveyor(SurveyPlan plan, RequiredRoutes required, CancellationToken cancellation)
    {
        _plan = plan;
        _required = required;
        _tree = new(plan.Design, cancellation);
        _input = plan.Input is null ? null : new(plan.Input, cancellation);
        _targets = new Target[plan.Design.NodeCount];
        Tally = new(plan.Failures.Length, plan.Combinations);
    }

    public RouteTally Tally { get; }

    private long Work => _ownWork + _tree.Work + (_input?.Work ?? 0);

    /// <summary>Takes all figures of a source's routes.</summary>
    /// <param name="source">The source.</param>
    /// <param name="budget">Pays for the listed failures.</param>
    /// <param name="combinationBudget">Pays for all other combinations. If null, they are missed.</param>
    public void Survey(int source, Budget budget, Budget? combinationBudget)
    {
        long before = Work;
        Begin(source);
        MeasureAgainstInput();
        FollowFailures(maxWork: before + budget.ShareOf(batch: 2));
        budget.Spend(Work - before);
        if (_plan.Faults > 1)
        {
            FollowCombinations(combinationBudget);
        }

        CountGains();
    }

    /// <summary>Looks only for the slowest route from a source, under the listed failures at some places.</summary>
    public void FindSlowest(int source, int[] places, Budget budget)
    {
        long before = Work;
        if (places.Length > 0)
        {
            Begin(source);
        }

        foreach (int place in places)
        {
            Fail(place, countsGains: false);
        }

        budget.Spend(Work - before);
    }

    private static double Gain(double distance, double baseline) =>
        distance > baseline * Tolerance.Verify ? distance - baseline : 0;

    private void Begin(int source)
    {
        _source = source;
        _slowest = 1;
        _tree.Start(source);
        _reached.Clear();
        Array.Clear(_targets);
        foreach (int node in _required.TargetsOf(source))
        {
            if (_tree.ParentOf(node) != RouteTree.NoParent)
            {
                _reached.Add(node);
                _targets[node] = new() { IsReached = true, Healthy = _tree[node] };
            }
        }

        _ownWork += (long)RouteWork * _targets.Length;
    }

    private void MeasureAgainstInput()
    {
        _input?.Start(_source);
        foreach (int node in _reached.Span)
        {
            ref Target target = ref _targets[node];
            target.HealthyBest = _input?[node] ?? target.Healthy;
            target.SetWorst([], target.Healthy, target.HealthyBest);
        }
    }

    private void FollowFailures(double maxWork)
    {
        for (int place = 0; place < _plan.Failures.Length; place++)
        {
            if (Work > maxWork)
            {
                Tally.MissedFailures = true;
                return;
            }

            var (lengthened, lost) = Fail(place, _plan.Failures[place].Length <= _plan.Faults);
            Tally.Failures[place].Routes += _reached.Count;
            Tally.Failures[place].Lengthened += lengthened;
            Tally.Failures[place].Lost += lost;
        }
    }

    /// <summary>Offers the slowest route under a listed failure, and counts the routes that it harms.</summary>
    private (int Lengthened, int Lost) Fail(int place, bool countsGains)
    {
        int[] faults = _plan.Failures[place];
        _ownWork += RouteWork;
        if (_plan.Design.Problem.NodeRisks(_source).ContainsAny(faults))
        {
            return (0, 0);
        }

        _tree.FailOnly(faults);
        int lengthened = 0;
        int lost = 0;
        ref Slowing slowing = ref Tally.Failures[place];
        for (int hit = 0; hit < _tree.HitCount; hit++)
        {
            int node = _tree.HitNode(hit);
            if (!IsLonger(node))
            {
                lost += _targets[node].IsReached && double.IsInfinity(_tree[node]) && !_tree.IsDown(node) ? 1 : 0;
                continue;
            }

            lengthened++;
            _slowest = Math.Max(_slowest, Slowdown(node));
            if (Slowdown(node) >= slowing.Factor)
            {
                slowing.Offer(Slowed(node, faults));
            }

            if (countsGains)
            {
                NoteGain(node, faults);
            }
        }

        return (lengthened, lost);
    }

    private void FollowCombinations(Budget? budget)
    {
        if (budget is null)
        {
            Tally.MissedCombinations = true;
            return;
        }

        long before = Work;
        double maxWork = before + budget.ShareOf(batch: 8);
        int[] faults = [];
        LongerRoute? slowest = null;
        _tree.Explore(_source, _required.Nodes, _reached.Span, failed: [], _plan.Faults, Visit);
        budget.Spend(Work - before);
        if (slowest is not null)
        {
            Tally.Combinations.Offer(slowest);
        }

        bool Visit(int node)
        {
            if (_tree.Failed.Count > 1 && IsLonger(node))
            {
                faults = _tree.Failed.HasExactly(faults) ? faults : [.. _tree.Failed.Members.ToArray().Order()];
                NoteGain(node, faults);
                if (Slowdown(node) > _slowest * Tolerance.Verify)
                {
                    _slowest = Slowdown(node);
                    slowest = Slowed(node, faults);
                }
            }

            bool hasSteps = Work <= maxWork;
            Tally.MissedCombinations |= !hasSteps;
            return hasSteps;
        }
    }

    /// <summary>Whether a required route is still there under the present faults, and longer.</summary>
    private bool IsLonger(int node) =>
        _targets[node].IsReached && double.IsFinite(_tree[node]) && Gain(_tree[node], _targets[node].Healthy) > 0;

    private double Slowdown(int node) => _tree[node] / _targets[node].Healthy;

    private LongerRoute Slowed(int node, int[] faults) => new(Ends(node), faults, _tree[node], _targets[node].Healthy);

    private (int, int) Ends(int node) => _plan.Design.Problem.Graph.Ends(_source, node);

    private void NoteGain(int node, int[] faults)
    {
        ref Target target = ref _targets[node];
        if (_tree[node] - target.HealthyBest <= target.WorstGain)
        {
            return;
        }

        _input?.FailOnly(faults);
        double baseline = _input?[node] ?? target.Healthy;
        if (Gain(_tree[node], baseline) > target.WorstGain * Tolerance.Verify)
        {
            target.SetWorst(faults, _tree[node], baseline);
        }
    }

    private void CountGains()
    {
        foreach (int node in _reached.Span)
        {
            ref Target target = ref _targets[node];
            Tally.Gains.Count(Gain(target.Healthy, target.HealthyBest), target.WorstGain);
            if (target.WorstGain > 0 && target.WorstGain >= (Tally.Detours.Last?.Extra ?? 0))
            {
                Tally.Detours.Offer(new(Ends(node), target.WorstFaults, target.WorstDistance, target.WorstBaseline));
            }
        }
    }

    /// <summary>The route to one node: while nothing fails, and under the failure that adds the most to it.</summary>
    private struct Target
    {
        /// <summary>Whether the route is required, and is there while nothing fails.</summary>
        public bool IsReached;
        public double Healthy;
        public double HealthyBest;
        public int[] WorstFaults;
        public double WorstDistance;
        public double WorstBaseline;

        public readonly double WorstGain => Gain(WorstDistance, WorstBaseline);

        public void SetWorst(int[] faults, double distance, double baseline)
        {
            WorstFaults = faults;
            WorstDistance = distance;
            WorstBaseline = baseline;
        }
    }
}
