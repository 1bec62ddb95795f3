using Parkway.Model;
using Parkway.Reports.Survey;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Reports;

/// <summary>The design that a report is about, beside its input, and with the single points where it splits.</summary>
internal sealed class Subject
{
    /// <summary>The search for splits gets this share of a stage's usual budget.</summary>
    private const double SplitShare = 0.25;

    /// <summary>Takes distinct edges in input order without self loops, or null to audit the input itself.</summary>
    public Subject(Problem problem, int[]? edges, ReportOptions options, Workers workers, Action<double> progress)
    {
        // Single faults are listed even where the guarantee allows none.
        Problem singles = problem.WithFaults(options.FailIn(problem.Graph), 1);
        Input = singles is PairProblem pairs ? pairs.Yardstick.Input : Design.OfInput(singles);
        Design = edges is null ? Input : new(singles, edges);
        Required = new(singles);
        Budget budget = Budget.For(problem.Graph, SplitShare * options.Effort);
        Splits = Required.AreMutual
            ? LowPoints.Find(Design, Input)
            : new SplitSearch(Design, Input, Required, workers).Run(budget, progress);
    }

    /// <summary>The problem in whose risks the report speaks.</summary>
    public Problem Problem => Design.Problem;

    public Design Design { get; }

    /// <summary>All edges but the self loops.</summary>
    public Design Input { get; }

    /// <summary>Whether the design is the input as it stands, which is held to no guarantee.</summary>
    public bool IsAudit => Design == Input;

    public RequiredRoutes Required { get; }

    public Splits Splits { get; }
}
