using Parkway.Model;
using Parkway.Search;

namespace Parkway.Tests.Library;

public class DesignTests
{
    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void AfterAnyChangesItEqualsADesignMadeAfresh(FaultModel model)
    {
        var random = new Random((int)model);
        Instance graph = Instances.Make(model, Shape.Ties, 12, 1);
        var problem = new Problem(graph.ToGraph().Flat, graph.Fail, 1, 3);
        var design = new Design(problem);
        SortedSet<int> expected = [];
        List<(int Checkpoint, int[] Links)> open = [];
        int undone = 0;
        for (int step = 0; step < 1500; step++)
        {
            int edge = random.Next(graph.Links.Count);
            switch (random.Next(20))
            {
                case 0 or 1:
                    open.Add((design.Checkpoint(), [.. expected]));
                    break;
                case 2 when open.Count > 0:
                    open = open[..(1 + random.Next(open.Count))];
                    design.Undo(open[^1].Checkpoint);
                    expected = [.. open[^1].Links];
                    undone++;
                    break;
                case 3:
                    design.Commit();
                    open.Clear();
                    break;
                default:
                    Toggle(design, expected, edge);
                    break;
            }

            Assert.Equal(expected, design.ListEdges());
            Assert.Equal(Describe(new Design(problem, [.. expected])), Describe(design));
        }

        Assert.True(undone > 20);
    }

    [Fact]
    public void SwappingALinkReusesTheRoomOfItsRisks()
    {
        Instance graph = Instances.Make(FaultModel.BothColored, Shape.Unit, 6, 1);
        var design = new Design(new(graph.ToGraph().Flat, graph.Fail, 1, 3));
        HashSet<int> codes = [];
        for (int edge = 0; edge < graph.Links.Count; edge++)
        {
            design.Add(edge);
            codes.Add(design.Arcs(graph.Links[edge].U)[0].RiskCode);
            codes.Add(design.Arcs(graph.Links[edge].V)[0].RiskCode);
            design.Remove(edge);
        }

        Assert.Equal(2, codes.Count);
    }

    [Fact]
    public void AChangeThatMakesNoSenseIsRefused()
    {
        Instance graph = Instances.Make(FaultModel.Edges, Shape.Unit, 4, 1);
        var design = new Design(new(graph.ToGraph().Flat, graph.Fail, 1, 3), [2]);
        int closed = design.Checkpoint();
        design.Commit();

        Assert.Throws<InvalidOperationException>(() => design.Add(2));
        Assert.Throws<InvalidOperationException>(() => design.Remove(3));
        Assert.Throws<InvalidOperationException>(() => design.Undo(closed));
        Assert.Equal([2], design.ListEdges());
    }

    [Fact]
    public void ARiskSetKeepsRisksApartThatShareASlot()
    {
        var random = new Random(1);
        var set = new RiskSet();
        List<int> expected = [];
        for (int step = 0; step < 5000; step++)
        {
            int risk = (random.Next(300) << 16) + random.Next(3);
            Assert.Equal(expected.IndexOf(risk), set.IndexOf(risk));
            if (set.Add(risk))
            {
                expected.Add(risk);
            }

            if (random.Next(200) == 0)
            {
                expected = expected[..random.Next(expected.Count)];
                set.Truncate(expected.Count);
            }
        }

        Assert.Equal(expected, set.Members.ToArray());
    }

    private static void Toggle(Design design, SortedSet<int> expected, int edge)
    {
        if (expected.Remove(edge))
        {
            design.Remove(edge);
        }
        else
        {
            expected.Add(edge);
            design.Add(edge);
        }
    }

    private static List<string> Describe(Design design)
    {
        List<string> lines = [];
        for (int node = 0; node < design.NodeCount; node++)
        {
            lines.Add($"{node}: from {design.Lightest(node)}");
            foreach (ref readonly Arc arc in design.Arcs(node))
            {
                Assert.True(design.MayJoin(node, arc.To) && design.MinWeight <= arc.Weight);
                lines.Add($"{arc.Edge} to {arc.To} under {string.Join(' ', design.RiskCodes.Risks(in arc.RiskCode).ToArray())}");
            }
        }

        return lines;
    }
}
