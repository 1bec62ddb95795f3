using Parkway.Exact;

namespace Parkway.Tests.Planning;

/// <summary>The optimizer against a list of all valid designs.</summary>
public class OptimumTests
{
    private const double Rounding = 1e-12;

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void DesignsBoundsAndRefusalsAreTrue(FaultModel model)
    {
        var (feasible, reached, proved) = (0, 0, 0);
        for (int seed = 0; seed < 24; seed++)
        {
            var tender = Tender.Make(model, nodes: 6, mostLinks: 12, seed);
            List<int[]> valid = AllDesigns.Valid(tender.Graph, tender.Stretch, tender.Faults);
            double? optimum = valid.Where(tender.Allows).Min(design => (double?)tender.Cost(design));

            var searched = Spanner.Optimize(tender.Priced, tender.Options with { Effort = 0.2 });
            var byBound = Planner.LowerBound(tender.Priced, tender.Options.As<ReportOptions>());

            AssertTrue(searched, tender, valid, optimum);
            Assert.InRange(byBound.Cost, 0, valid.Min(tender.Cost) * (1 + Rounding));
            feasible += optimum is null ? 0 : 1;
            reached += searched.Cost <= optimum * (1 + Rounding) ? 1 : 0;
            proved += searched.Status == OptimizeStatus.Optimal ? 1 : 0;
            if (OrToolsSolver.IsSupported)
            {
                var exact = Spanner.Optimize(tender.Priced, tender.Options with { Exact = new OrToolsSolver() });
                AssertTrue(exact, tender, valid, optimum);
                Assert.Equal(optimum is null ? OptimizeStatus.Impossible : OptimizeStatus.Optimal, exact.Status);
            }
        }

        Assert.InRange(reached, feasible - 1, feasible);
        Assert.InRange(proved, 0.6 * feasible, feasible);
    }

    /// <summary>The bound alone settles most small cases, so here the solver gets them with little of its help.</summary>
    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void TheIntegerSolverSettlesEveryCaseByItself(FaultModel model)
    {
        Repository.Need(OrToolsSolver.IsSupported, "OR-Tools for this platform");
        for (int seed = 24; seed < 44; seed++)
        {
            var tender = Tender.Make(model, nodes: 6, mostLinks: 12, seed);
            List<int[]> valid = AllDesigns.Valid(tender.Graph, tender.Stretch, tender.Faults);
            double? optimum = valid.Where(tender.Allows).Min(design => (double?)tender.Cost(design));
            var (standing, bound) = Inside.Start(tender);
            if (seed % 2 == 0 && optimum is not null)
            {
                // A design just above the optimum, and some prices, let it leave out the most links.
                int[][] dearer = [.. valid.Where(design => tender.Allows(design) && tender.Cost(design) > optimum)];
                standing.OfferProved(dearer.MinBy(tender.Cost) ?? valid.First(tender.Allows));
                Inside.RunRounds(bound, 2);
            }

            new Solvers.IntegerSearch(new OrToolsSolver(), standing, bound, default).Run();

            standing.Take(bound);
            Assert.True(standing.IsSettled, $"Seed {seed}");
            Assert.Equal(optimum is null, standing.Conflict is not null);
            Assert.True(optimum is null || Math.Abs(standing.Cost - optimum.Value) <= 1e-9 * optimum, $"Seed {seed}");
        }
    }

    private static void AssertTrue(OptimizeResult<int, int> result, Tender tender, List<int[]> valid, double? optimum)
    {
        if (result.Conflict is DegreeConflict<int> conflict)
        {
            List<int[]> keeping = valid.FindAll(design => tender.Keep.All(design.Contains));
            Assert.Null(result.Design);
            Assert.NotEmpty(conflict.Nodes);
            Assert.DoesNotContain(keeping, design => conflict.Nodes.All(node => tender.Fits(design, node)));
            int[] named = [.. conflict.Edges.Select(edge => edge.Index)];
            Assert.DoesNotContain(keeping, design => design.Intersect(named).Count() < conflict.Needed);
            Assert.Equal(conflict.Nodes.Count == 1, conflict.Needed > conflict.Cap);
            return;
        }

        Assert.InRange(result.LowerBound, 0, optimum * (1 + Rounding) ?? double.MaxValue);
        if (result.Design is not null)
        {
            IReadOnlyList<int> edges = result.Design.EdgeIndices;
            Assert.Contains(valid, design => design.SequenceEqual(edges));
            Assert.True(tender.Allows(edges));
            Assert.Equal(tender.Cost(edges), result.Cost.Value, Rounding * result.Cost.Value);
            Assert.True(result.Status == OptimizeStatus.Found || result.Cost <= optimum * (1 + 1e-9));
        }
    }
}
