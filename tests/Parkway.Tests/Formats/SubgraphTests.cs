using Parkway.Formats;
using Parkway.Formats.Networks;
using Parkway.Formats.Subgraphs;

namespace Parkway.Tests.Formats;

public class SubgraphTests : Scratch
{
    private const string Header = "source,target,weight,color\n";
    private const string Input = Header + "a,b,1,red\na,b,2,blue\nb,c,0.1234567890123456,red\nc,d,5,red\nd,c,4,red\n";

    [Theory]
    [InlineData(Input, new[] { 0, 1, 2, 3 })]
    [InlineData(Header + "b,a,2,blue\nb,c,0.123456789012,red\n", new[] { 1, 2 })]
    [InlineData(Header + "c,d,5,red\n", new[] { 3 })]
    [InlineData("Color;To;From\nblue;a;b\n", new[] { 1 })]
    [InlineData("source,target,weight\na,b,2\n", new[] { 1 })]
    [InlineData("source,target\na,b\nc,b\na,b\n", new[] { 0, 2, 1 })]
    [InlineData("b c\nc d\n", new[] { 2, 3 })]
    [InlineData("", new int[0])]
    public void RowsFindTheirEdges(string text, int[] edges)
    {
        using Network network = NetworkReader.Read(Save("in.csv", Input), new());
        Assert.Equal(edges, SubgraphReader.Read(Save("h.csv", text), network));
    }

    [Theory]
    [InlineData("source,target,weight,id,status\na,b,1,L2,built\n", new[] { 1 })]
    [InlineData("ID;To;From\nL3;a;b\nL1;a;b\n", new[] { 2, 0 })]
    [InlineData("source,target,id,status\na,b,L3,ordered\n", new[] { 2 })]
    [InlineData("graph { a -- b [weight=1, status=built] }", new[] { 1 })]
    [InlineData("source,target\na,b\n", new[] { 0 })]
    public void OtherCellsTellIdenticalEdgesApart(string text, int[] edges)
    {
        using Network network = NetworkReader.Read(Save("in.csv", "source,target,weight,id,status\na,b,1,L1,offer\na,b,1,L2,built\na,b,1,L3,offer\n"), new());
        Assert.Equal(edges, SubgraphReader.Read(Save(text.EndsWith('}') ? "h.dot" : "h.csv", text), network));
    }

    [Fact]
    public void AGraphFileWhoseEdgesAllLackColorsStillFindsThem()
    {
        string input = Save("in.csv", Header + "a,b,2,red\na,b,2,\n");
        using NetworkFile file = NetworkFile.Read(input);
        file.Write(PathOf("h.graphml"), [1]);

        Assert.Equal([1], file.ReadSubgraph(PathOf("h.graphml")));
    }

    [Theory]
    [InlineData(Header + "a,b,1,red\na,c,1,red\n", "line 3", "'a' - 'c' is not in")]
    [InlineData(Header + "a,z,1,red\n", "line 2", "no node 'z'")]
    [InlineData(Header + "a,b,0.5,red\n", "line 2", "weight 0.5, but 1")]
    [InlineData(Header + "a,b,1,green\n", "line 2", "with the colors 'green'")]
    [InlineData(Header + "a,b,1,\n", "line 2", "with no color")]
    [InlineData(Header + "c,d,4,red\nc,d,4,red\n", "line 3", "more often")]
    [InlineData("source,target\na,b\n", "line 2", "several parallel edges")]
    [InlineData(Header + "a,b,x,red\n", "line 2", "not a number")]
    public void AnEdgeThatTheInputLacksIsAnError(string text, params string[] parts) =>
        Programs.Run("verify", Save("in.csv", Input), Save("h.csv", text), "--skip-invalid").IsRefused(["h.csv", .. parts]);
}
