using Parkway.Formats;

namespace Parkway.Tests.Formats;

public class PairTableTests : Scratch
{
    private const string Links = "from,to,latency_ms\na,b,1\nb,c,2\nc,d,3\n";

    [Theory]
    [InlineData("source,target,limit\na,c,4.5\nd,b,\n")]
    [InlineData("Limit (ms);Dst;Src\r\n4,5;c;a\r\n;b;d\r\n")]
    [InlineData("Routes we sell\n\nfrom\tto\tlimit\tnote\na\tc\t4.5 msec\tgold\nd\tb\t\t\n")]
    [InlineData("a,c,4.5\nd,b,\n")]
    [InlineData("client,server,limit\nAmes,c,4.5\n# soon\nd,Bonn,\n")]
    public void ATableGivesItsPairsInAnyUsualForm(string text)
    {
        using NetworkFile file = Read(new() { Nodes = Save("nodes.csv", "id,name,risk\na,Ames,x\nb,Bonn,y\nc,,z\n") });

        IReadOnlyList<RequiredPair> pairs = file.ReadPairs(Save("pairs.csv", text));

        Assert.Equal([file.Graph.GetPair("a", "c", 4.5), file.Graph.GetPair("d", "b")], pairs);
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void ARepeatKeepsTheLowestLimitBesideTheStretchAndOnlyArcsHaveAnOrder()
    {
        string path = Save("pairs.csv", "source,target,limit\na,c,inf\nc,a,5\na,c,\nb,b,1\na,c,9\n");
        using NetworkFile links = Read();
        using NetworkFile arcs = Read(new() { Directed = true });

        Assert.Equal([new(2, 0, 5), new(0, 2)], links.ReadPairs(path));
        Assert.Equal([new(0, 2, 9), new(2, 0, 5), new(0, 2)], arcs.ReadPairs(path));
    }

    [Theory]
    [InlineData("source,target\na,b\na,B\n", "line 3: ", "no node 'B'. Did you mean 'b'? The two differ only by")]
    [InlineData("source,target\na,\n", "line 2: ", "lacks a node")]
    [InlineData("source,target,limit\na,b,1\na,c,-1\n", "line 3: ", "is negative")]
    [InlineData("source,target,limit\na,b,soon\n", "line 2: ", "is not a number")]
    [InlineData("source,target,limit\na,b,NaN\n", "line 2: ", "is not a number")]
    [InlineData("source,target,limit\na,b,+10\n", "line 2: ", "looks like a slack")]
    [InlineData("source,target,limit\na,b,0.2 s\n", "line 2: ", "in 's', where the weights are in 'ms'")]
    [InlineData("source,target,limit_s\na,b,0.2\n", "line 2: ", "in 's', where the weights are in 'ms'")]
    [InlineData("source,target,limit\na,b,5 ms\na,c,6 ms\na,d,1 s\n", "line 4: ", "Mixed units")]
    [InlineData("source,target,limit,limit_ms\na,b,1,2\n", "line 1: ", "both have limits")]
    [InlineData("here,there\na,b\n", "line 1: ", "If this row is a header")]
    [InlineData("source,target\n", "", "lists no pair")]
    [InlineData("", "", "lists no pair")]
    public void ABadTableIsRefusedWithItsLineAndNoRowIsSkipped(string text, string line, string problem) =>
        Programs.Run("build", Save("in.csv", Links), "--pairs", Save("pairs.csv", text), "--skip-invalid")
            .IsRefused($"pairs.csv{(line.Length > 0 ? ", " : "")}{line}", problem);

    [Fact]
    public void AFirstPairWithABlankLimitIsNotLostAsAHeader()
    {
        using NetworkFile file = Read();

        Assert.Equal([new(0, 1), new(2, 3, 7)], file.ReadPairs(Save("pairs.csv", "a,b,\nc,d,7\n")));
    }

    [Theory]
    [InlineData("source,target,max_latency\na,c,5\n", "numbers in 'max_latency'. If those are limits")]
    [InlineData("source,target,limit\na,c,5 ms\n", "the weights name no unit")]
    public void ALimitThatMayBeMisreadDrawsAWarning(string text, string warning)
    {
        using var file = NetworkFile.Read(Save("in.csv", Links.Replace("_ms", "")));

        file.ReadPairs(Save("pairs.csv", text));

        Assert.Contains(warning, Assert.Single(file.Warnings));
    }

    [Fact]
    public void AFactorIsNoLimitEvenWhereTheWeightsNameNoUnit()
    {
        using var file = NetworkFile.Read(Save("in.csv", Links.Replace("_ms", "")));
        string path = Save("pairs.csv", "source,target,limit\na,c,150%\n");

        Assert.Contains("is no length", Assert.Throws<InputException>(() => file.ReadPairs(path)).Message);
    }

    private NetworkFile Read(ReadOptions options = null) => NetworkFile.Read(Save("in.csv", Links), options);
}
