using Parkway.Cuts;
using Parkway.Model;
using Parkway.Search;

namespace Parkway.Tests.Planning;

/// <summary>Every cut, and every demand that is derived from cuts, holds for every valid design.</summary>
public class CutTests
{
    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void EveryValidDesignHitsEveryCutAndNoLinkOfOneIsSpare(FaultModel model)
    {
        int cuts = 0;
        for (int seed = 0; seed < 8; seed++)
        {
            var tender = Tender.Make(model, nodes: 6, mostLinks: 12, seed);
            List<int[]> valid = AllDesigns.Valid(tender.Graph, tender.Stretch, tender.Faults);
            Problem problem = Inside.ProblemOf(tender);
            var all = Design.OfInput(problem);
            var random = new Random(seed);
            int[] chosen = [.. Truth.All(tender.Graph).Where(_ => random.Next(3) == 0)];
            var design = new Design(problem, chosen);
            var search = new FaultSearch(design, default);
            foreach (int edge in Truth.All(tender.Graph))
            {
                Requirement requirement = Requirements.OfEdges(problem, Tolerance.Bound)[edge];
                if (search.Decide(requirement, long.MaxValue) != Finding.Broken)
                {
                    continue;
                }

                var failed = new RiskSet();
                failed.Reset(search.Faults);
                int[] cut = new CutSearch(all, maxArcs: 1000).Find(requirement, failed, design);
                int[] hurried = new CutSearch(all, maxArcs: 20).Find(requirement, failed, design) ?? cut;

                Assert.All(valid, links => Assert.True(links.Intersect(cut).Any() && links.Intersect(hurried).Any()));
                Assert.Empty(cut.Intersect(chosen));
                Assert.All(cut, link => Assert.False(BreaksWithout(cut.Except([link]), requirement, failed)));
                cuts++;
            }

            bool BreaksWithout(IEnumerable<int> links, Requirement requirement, RiskSet failed) =>
                new FaultSearch(new(problem, [.. Truth.All(tender.Graph).Except(links)]), default)
                    .Breaks(requirement, failed.Members);
        }

        Assert.True(cuts > 20, $"Only {cuts} cuts were tested.");
    }

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void EveryValidDesignMeetsEveryDemand(FaultModel model)
    {
        for (int seed = 0; seed < 8; seed++)
        {
            var tender = Tender.Make(model, nodes: 6, mostLinks: 13, seed);
            List<int[]> valid = AllDesigns.Valid(tender.Graph, tender.Stretch, tender.Faults);

            AssertDemandsHold(tender, valid.FindAll(tender.Allows));
        }
    }

    /// <summary>Halved sums need larger graphs to arise. There the designs are cheap ones at random prices.</summary>
    [Fact]
    public void CheapDesignsMeetTheHalvedSums()
    {
        int halved = 0;
        for (int seed = 0; seed < 22; seed++)
        {
            var tender = Tender.Make((FaultModel)(seed % 11), nodes: 14, mostLinks: 91, seed);
            tender = tender with { Caps = new int?[14], Keep = [] };
            List<int[]> designs = [.. Enumerable.Range(0, 8).Select(draw => CheapestAtRandomPrices(tender, draw))];
            Assert.True(Oracle.IsSpanner(tender.Graph, designs[0], tender.Stretch, tender.Faults));

            halved += AssertDemandsHold(tender, designs)
                .Count(demand => demand.Count > tender.Faults + 1 && demand.Factors is not null);
        }

        Assert.True(halved > 20, $"Only {halved} sums were halved.");
    }

    private static int[] CheapestAtRandomPrices(Tender tender, int draw)
    {
        var random = new Random(draw);
        var graph = tender.Graph.ToGraph().WithCosts(edge => tender.Cost([edge.Index]) * (1 + random.NextDouble()));
        return Spanner.Optimize(graph, tender.Options with { Effort = 0.005 }).Design.Kept;
    }

    /// <summary>Runs the bound for some rounds, and returns all demands that it had.</summary>
    private static HashSet<Demand> AssertDemandsHold(Tender tender, List<int[]> designs)
    {
        CostBound bound = Inside.Start(tender).Bound;
        HashSet<Demand> demands = Inside.RunRounds(bound, 12);
        foreach (int[] design in designs)
        {
            HashSet<int> links = [.. bound.Candidates.FromInput(design)];
            Assert.Empty(bound.FixedEdges.Except(design));
            Assert.InRange(bound.Value, 0, tender.Cost(design) * (1 + 1e-12));
            Assert.DoesNotContain(demands, demand => Sum(demand, links) < demand.Count);
        }

        return demands;

        static int Sum(Demand demand, HashSet<int> links) =>
            demand.Links.Select((link, i) => links.Contains(link) ? demand.Factor(i) : 0).Sum();
    }
}
