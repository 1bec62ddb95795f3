using Parkway.Model;
using Parkway.Reports.Results;
using Parkway.Search;

namespace Parkway.Reports;

/// <summary>The scan of a design that has every edge, so that no failure stretches any route.</summary>
internal sealed class Unstretched(Problem problem, RiskSet risks) : FailureScan(problem, risks)
{
    public override bool Run(
        Func<StretchQuery?> currentQuery,
        Action<Outcome> note,
        Budget budget,
        Action<double> progress) => true;
}
