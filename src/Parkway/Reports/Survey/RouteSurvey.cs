using Parkway.Model;
using Parkway.Search;
using Parkway.Support;

namespace Parkway.Reports.Survey;

/// <summary>Finds how much each failure slows a design's routes, and the length that they gain.</summary>
/// <remarks>
/// <para>
/// It takes a <see cref="RouteTree"/> from each source, so its time is quadratic in the nodes. When the budget is
/// spent, the sources so far are a sample.
/// </para>
/// <para>
/// A sample would miss the worst slowdowns, which lie next to a failure. So if routes are mutual, every other node is
/// still asked about the failures that down one of its own links. That finds them all. A healthy route consists of
/// parts that survive, and of gaps between nodes that have lost a link and are still connected. Going around each gap
/// gives a route, so the whole is slowed no more than some gap is.
/// </para>
/// </remarks>
internal sealed class RouteSurvey
{
    /// <summary>The listed failures and the combinations each get this share of a stage's usual budget.</summary>
    private const double Share = 0.4;

    private readonly SurveyPlan _plan;
    private readonly RequiredRoutes _required;
    private readonly Workers _workers;
    private readonly PerWorker<Surveyor> _surveyors;
    private readonly double _effort;

    public RouteSurvey(
        SurveyPlan plan, RequiredRoutes required, double effort, Workers workers, Action<double> progress)
    {
        _plan = plan;
        _required = required;
        _workers = workers;
        _effort = effort;
        _surveyors = new(workers, () => new(plan, required, workers.Cancellation));

        int sampled = Sample(ProgressSlice.Of(progress, 0, 0.7));
        int asked = required.AreMutual ? AskNeighbors(sampled, ProgressSlice.Of(progress, 0.7, 1)) : sampled;
        Tally = new(plan.Failures.Length, plan.Combinations);
        foreach (Surveyor surveyor in _surveyors.Created)
        {
            Tally.Add(surveyor.Tally);
        }

        int sources = required.Sources.Length;
        FollowedShare = required.ShareOf(sampled);
        HasExactSlowdowns = asked == sources && !Tally.MissedFailures;
        HasAllCombinations = plan.Faults < 2 || (sampled == sources && !Tally.MissedCombinations);
    }

    public RouteTally Tally { get; }

    /// <summary>The share of the sources whose routes were followed through every listed failure.</summary>
    public double FollowedShare { get; }

    /// <summary>Whether no listed failure slows a route more than was found.</summary>
    public bool HasExactSlowdowns { get; }

    /// <summary>Whether every route was followed through every combination of faults that may happen.</summary>
    public bool HasAllCombinations { get; }

    private Budget NewBudget() => Budget.For(_plan.Design.Problem.Graph, Share * _effort);

    private int Sample(Action<double> progress)
    {
        Budget budget = NewBudget();
        Budget? combinationBudget = NewBudget();
        return Sampler.Visit(_required.Sources, _workers, budget, Survey, AfterBatch);

        void Survey(int worker, int source) => _surveyors[worker].Survey(source, budget, combinationBudget);

        void AfterBatch(double done)
        {
            combinationBudget = combinationBudget is { IsSpent: false } ? combinationBudget : null;
            progress(done);
        }
    }

    /// <summary>Short links are slowed the most, so their ends go first. Returns how many are done in all.</summary>
    private int AskNeighbors(int first, Action<double> progress)
    {
        Problem problem = _plan.Design.Problem;
        ILookup<int, int> placesByRisk = _plan.Failures.Index()
            .SelectMany(failure => failure.Item, (failure, risk) => (Risk: risk, Place: failure.Index))
            .ToLookup(entry => entry.Risk, entry => entry.Place);
        int[] sources = [.. _required.Sources[first..].OrderBy(node => _plan.Design.Lightest(node))];
        Budget budget = Budget.For(problem.Graph, _effort);
        return first + Sampler.Visit(sources, _workers, budget, Ask, progress);

        void Ask(int worker, int source)
        {
            var risks = new Buffer<int>();
            HashSet<int> places = [];
            foreach (ref readonly Arc arc in _plan.Design.Arcs(source))
            {
                foreach (int risk in problem.ListRisks(arc.Edge, risks))
                {
                    places.UnionWith(placesByRisk[risk]);
                }
            }

            _surveyors[worker].FindSlowest(source, [.. places], budget);
        }
    }
}
