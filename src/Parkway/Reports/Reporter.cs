using Parkway.Checking;
using Parkway.Cuts;
using Parkway.Model;
using Parkway.Reports.Results;
using Parkway.Search;
using Parkway.Solvers;
using Parkway.Support;

namespace Parkway.Reports;

/// <summary>Runs the stages of a report, and puts their findings in the caller's terms.</summary>
internal sealed class Reporter<TNode, TColor>(
    ColoredGraph<TNode, TColor> graph,
    ReportOptions options,
    CancellationToken cancellation)
    where TNode : notnull
    where TColor : notnull
{
    // The steps that one edge may take at an effort of 1.
    private const int Steps = 20_000;

    /// <summary>Beyond this many nodes, the greedy may be just what the subgraph's maker could not wait for.</summary>
    private const int GreedyNodes = 10_000;

    private readonly FlatGraph _flat = graph.Flat;
    private readonly Problem _problem = Problems.Of(
        graph.Flat,
        options.GuaranteeIn(graph.Flat),
        options.WorkersFor(graph.Flat, cancellation));

    private readonly Workers _workers = options.WorkersFor(graph.Flat, cancellation);

    /// <summary>Reports on distinct edges in input order, none of them a self loop.</summary>
    public FailureReport<TNode, TColor> Report(int[] edges, Action<double> progress)
    {
        var verifier = new Verifier(_problem, edges, _workers, Budget.Steps(Steps, options.Effort));
        Violation? violation = verifier.Run(ProgressSlice.Of(progress, 0, 0.1));
        var scan = new RequirementScan(_problem.RequirementOrder, _workers);
        var (failures, exposure, isExhaustive, omitted) =
            Examine(edges, violation, scan, ProgressSlice.Of(progress, 0.1, 0.5));
        int[]? guide = _flat.NodeCount > GreedyNodes * options.Effort ? edges : null;
        LowerBound bound = Bound(guide, ProgressSlice.Of(progress, 0.5, 0.88));
        Verdict verdict = verifier.Undecided == 0 ? Verdict.Valid : Verdict.Undecided;
        if (violation is not null || failures.Exists(failure => Breaks(failure.Row)))
        {
            verdict = Verdict.Invalid;
        }

        return new(_flat, edges, bound, exposure)
        {
            Verdict = verdict,
            Failures = failures,
            IsExhaustive = isExhaustive,
            OmittedFailures = omitted,
            Needs = Needs(edges, scan, [.. bound.Irreplaceable], ProgressSlice.Of(progress, 0.88, 1)),
        };
    }

    /// <summary>Reports on the graph as it stands.</summary>
    public FailureReport<TNode, TColor> Audit(Action<double> progress)
    {
        var scan = new RequirementScan(_problem.RequirementOrder, _workers);
        var (failures, exposure, isExhaustive, omitted) = Examine(edges: null, violation: null, scan, progress);
        var noBound = new LowerBound(edges: 0, cost: 0, irreplaceable: [], options.GuaranteeIn(_flat));
        return new(_flat, _flat.ListLinks(), noBound, exposure)
        {
            IsAudit = true,
            Verdict = Verdict.Valid,
            Failures = failures,
            IsExhaustive = isExhaustive,
            OmittedFailures = omitted,
        };
    }

    /// <summary>Proves a lower bound, guided by some edges or, without any, by the greedy's.</summary>
    public LowerBound Bound(int[]? guide, Action<double> progress)
    {
        if (guide is null)
        {
            var greedy = new GreedyBuilder(_problem, _workers, CostBound.StepsAt(options.Effort));
            greedy.Run(ProgressSlice.Of(progress, 0, 0.15));
            guide = greedy.Kept();
        }

        double middle = _flat.Costs is null ? 1 : 0.6;
        CostBound bound = Prove(_flat.WithCosts(null), guide, ProgressSlice.Of(progress, 0.15, middle));
        int edges = (int)bound.Value;
        int[] irreplaceable = bound.FixedEdges;
        if (_flat.Costs is not null)
        {
            bound = Prove(_flat, guide, ProgressSlice.Of(progress, middle, 1));
        }

        return new(edges, bound.Value, irreplaceable, options.GuaranteeIn(_flat))
        {
            ProvedUpTo = bound.Scale.ProvedUpTo(bound.Value),
        };
    }

    /// <summary>Finds what failures do. It lets go of its copy of the input before the bound needs memory.</summary>
    private Examined<TNode, TColor> Examine(
        int[]? edges, Violation? violation, RequirementScan scan, Action<double> progress)
    {
        var subject = new Subject(_problem, edges, options, _workers, ProgressSlice.Of(progress, 0, 0.1));
        var table = new FailureTable(subject, options, scan, ProgressSlice.Of(progress, 0.1, 0.6));
        if (violation is not null && !table.Rows.Exists(Breaks))
        {
            table.Add(violation);
        }

        var examination = new Examination<TNode, TColor>(graph, subject, table, options, _workers);
        return examination.Run(ProgressSlice.Of(progress, 0.6, 1));
    }

    private CostBound Prove(FlatGraph priced, int[] guide, Action<double> progress)
    {
        Problem problem = _problem.WithCosts(priced.Costs);
        Action<double> firstHalf = ProgressSlice.Of(progress, 0, 0.5);
        var bound = new CostBound(problem, guide, DesignLimits.None, options.Effort, _workers, firstHalf);
        bound.ImproveBriefly(guide, options.Effort, ProgressSlice.Of(progress, 0.5, 1));
        return bound;
    }

    private bool Breaks(FailureRow row)
    {
        Stretched worst = row.Outcome.Worst;
        if (worst.Best is not BestRoute best || row.Outcome.Faults.Length > options.Faults)
        {
            return false;
        }

        double limit = _problem is PairProblem
            ? Tolerance.Limit(1, worst.Allowed, Tolerance.Verify)
            : Tolerance.Limit(_problem.Stretch, best.Length, Tolerance.Verify);
        return double.IsPositiveInfinity(worst.Distance) || worst.Distance > limit;
    }

    private EdgeNeed<TNode, TColor>[] Needs(
        int[] edges,
        RequirementScan scan,
        HashSet<int> irreplaceable,
        Action<double> progress)
    {
        var necessity = new Necessity(new(_problem, edges), scan, Budget.Steps(Steps, options.Effort));
        necessity.Run(Budget.For(_flat, options.Effort), progress);
        return Array.ConvertAll(edges, Explain);

        EdgeNeed<TNode, TColor> Explain(int edge)
        {
            if (necessity.ReasonFor(edge) is not Reliance reason)
            {
                return new(graph.Edges[edge], necessity.IsSpare(edge) ? Need.Spare : Need.Undecided);
            }

            var faults = FaultsByKind.Of(_problem, reason.Faults);
            return new(graph.Edges[edge], irreplaceable.Contains(edge) ? Need.Irreplaceable : Need.Needed)
            {
                Failure = Failure<TNode, TColor>.Of(faults, graph.Nodes, graph.Colors),
                Pair = reason.Best.Name(graph.Nodes),
                Distance = reason.Distance,
            };
        }
    }
}
