using Parkway.Formats;

namespace Parkway.Tests.Formats;

public class PreviousDesignTests : Scratch
{
    private const string Links = "id,price,source,target,risk,latency\n"
        + "L1,10,a,b,red,5\nL2,20,a,b,red,7\nL3,30,a,b,blue,6\nL4,40,b,c,red,1\n";

    private static readonly ReadOptions Priced = new() { Cost = "price" };

    [Theory]
    [InlineData("source,target,risk,latency\nb,a,blue,99\nb,c,red,n/a\n", new[] { 2, 3 })]
    [InlineData("source,target,risk,latency\na,b,red,6.8\n", new[] { 1 })]
    [InlineData("source,target,risk,latency,id\na,b,red,5,L2\n", new[] { 1 })]
    [InlineData("source,target,risk,latency,price\na,b,red,5.1,20\n", new[] { 1 })]
    [InlineData("source,target,risk,price\na,b,red,21\n", new[] { 1 })]
    [InlineData("source,target,risk,latency\na,b,red,6.1\na,b,red,6.9\n", new[] { 0, 1 })]
    [InlineData("source,target\na,b\n", new[] { 0 })]
    public void ALinkIsTheEdgeWithItsEndsAndColorsThatFitsBest(string text, int[] edges)
    {
        using NetworkFile file = Read(Priced);

        PreviousDesign previous = file.ReadPrevious(Save("old.csv", text));

        Assert.Equal(edges, previous.EdgeIndices);
        Assert.Empty(previous.GoneLinks);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("gml")]
    [InlineData("parquet")]
    public void TheChangesListWhatIsNewWhatIsClosedAndWhatIsGone(string extension)
    {
        string before = "id,price,source,target,risk,latency\nL0,9,b,c,red,1\nL4,41,b,c,red,2\n"
            + "L1,11,a,b,red,4\nL3,31,a,b,blue,6\nL8,80,a,b,green,8\nL9,90,=z,a,red,9\n";
        using var old = NetworkFile.Read(Save("before.csv", before), Priced);
        old.Write(PathOf($"old.{extension}"), Enumerable.Range(0, 6));
        using NetworkFile file = Read(Priced);

        PreviousDesign previous = file.ReadPrevious(PathOf($"old.{extension}"));
        file.WriteChanges(PathOf("changes.csv"), previous, [3, 1, 2]);

        Assert.Equal([("b", "c"), ("a", "b"), ("=z", "a")], previous.GoneLinks);
        Assert.Equal(
            "change,source,target,latency,price,risk,id\nadd,a,b,7,20,red,L2\nremove,a,b,5,10,red,L1\n"
                + "remove,b,c,1,9,red,L0\nremove,a,b,8,80,green,L8\nremove,'=z,a,9,90,red,L9\n",
            File.ReadAllText(PathOf("changes.csv")));
    }

    [Fact]
    public void ADesignThatMostlyDoesNotFitDrawsWarnings()
    {
        using NetworkFile file = Read(Priced);

        file.ReadPrevious(Save("old.csv", "source,target,risk\nA,b,red\nb,c,RED\n"));

        Assert.Contains(file.Warnings, warning => warning.Contains("Check that both files use the same names"));
        Assert.Contains(file.Warnings, warning => warning.Contains("the node 'a' differ only by"));
        Assert.Contains(file.Warnings, warning => warning.Contains("the color 'red' differ only by"));
    }

    [Fact]
    public void TheWeightsOfADesignTellTheDecimalMarkOfItsPrices()
    {
        using NetworkFile file = Read(Priced);
        PreviousDesign previous = file.ReadPrevious(Save("old.csv", "source;target;latency;price\na;z;1,5;1.100\n"));

        file.WriteChanges(PathOf("changes.tsv"), previous, []);

        Assert.Equal("remove\ta\tz\t1.5\t1100\t\t", File.ReadAllLines(PathOf("changes.tsv"))[1]);
    }

    [Fact]
    public void TheChangesReplaceNoInputAndTakeNoDesignOfAnotherNetwork()
    {
        using NetworkFile file = Read(Priced);
        using var other = NetworkFile.Read(PathOf("in.csv"));
        string old = Save("old.csv", Links);
        PreviousDesign previous = file.ReadPrevious(old);

        Assert.Throws<InputException>(() => file.WriteChanges(old, previous, []));
        Assert.Throws<ArgumentException>(() => other.WriteChanges(PathOf("changes.csv"), previous, []));
        Assert.Equal(Links, File.ReadAllText(old));
    }

    [Fact]
    public void EachOptionLetsThroughOnlyItsOwnKindOfChange()
    {
        string old = Save("old.csv", "source,target,risk,latency\na,b,blue,6.2\nb,c,red,1\nc,z,red,1\n");
        using NetworkFile weights = Read(new() { IgnoreWeights = true });
        using var missing = NetworkFile.Read(PathOf("in.csv"), new() { IgnoreMissing = true });
        using var both = NetworkFile.Read(PathOf("in.csv"), new() { IgnoreWeights = true, IgnoreMissing = true });

        Assert.Matches("line 4: .*no node 'z'.*IgnoreMissing", Refusal(weights, old));
        Assert.Matches("line 2: .*weight 6.2, but 6 .*IgnoreWeights", Refusal(missing, old));
        Assert.Equal([2, 3], both.ReadSubgraph(old));
        Assert.Contains("Left out 1 of the 3 links", Assert.Single(both.Warnings));
    }

    [Theory]
    [InlineData("source,target,latency\na,b,6.1\n")]
    [InlineData("source,target,risk\na,b,red\n")]
    public void WhatIsToBeVerifiedIsNeverGuessed(string text)
    {
        using NetworkFile file = Read(new() { IgnoreWeights = true });

        Assert.Contains("could be any of several parallel edges", Refusal(file, Save("old.csv", text)));
    }

    [Fact]
    public void ARowThatIsLeftOutDoesNotHideAChoiceBetweenEqualEdges()
    {
        string links = Save("in.csv", "source,target,risk,id\na,b,red,L1\na,b,red,L2\n");
        using var file = NetworkFile.Read(links, new() { IgnoreMissing = true });

        Assert.Equal([1], file.ReadSubgraph(Save("old.csv", "source,target,risk,id\na,b,red,L2\na,b,blue,L3\n")));
    }

    private static string Refusal(NetworkFile file, string path) =>
        Assert.Throws<InputException>(() => file.ReadSubgraph(path)).Message;

    private NetworkFile Read(ReadOptions options) => NetworkFile.Read(Save("in.csv", Links), options);
}
