using Parkway.Formats;

namespace Parkway.Tests.Formats;

public class RelayMarkTests : Scratch
{
    private const string Path = "source,target\na,b\nb,c\nc,d\nd,e\ne,f\nf,g\n";

    [Fact]
    public void TrueCellsMarkTheirNodesAndTheColumnIsNeitherNamesNorColors()
    {
        string nodes = Save("nodes.csv", "Group,site\nTRUE,a\nYes,b\n1,c\nno,c\nFalse,d\n0,e\n,f\n");

        using var file = NetworkFile.Read(Save("in.csv", Path), new() { Nodes = nodes, NoRelay = "group" });

        Assert.Equal(["d", "e", "f", "g"], file.Graph.Nodes.Where(file.Graph.CanRelay));
        Assert.Empty(file.Graph.Colors);
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("graphml")]
    [InlineData("gml")]
    [InlineData("dot")]
    [InlineData("json")]
    public void AGraphFileKeepsItsMarksAsAttributes(string extension)
    {
        var options = new ReadOptions { NoRelay = "nat" };
        using var file = NetworkFile.Read(Save("in.dot", "graph { a [nat=true]; b [nat=false]; a--b--c }"), options);
        file.Write(PathOf($"out.{extension}"), [0, 1]);

        using var copy = NetworkFile.Read(PathOf($"out.{extension}"), options);

        Assert.Equal(["b", "c"], copy.Graph.Nodes.Where(copy.Graph.CanRelay));
    }

    [Fact]
    public void ACellOrAColumnThatIsNoMarkIsRefusedAndNeverSkipped()
    {
        string[] info = ["info", Save("in.csv", Path), "--skip-invalid", "--no-relay"];
        string nodes = Save("nodes.csv", "id,nat\na,yes\nb,maybe\n");

        Programs.Run([.. info, "nat", "--nodes", nodes]).IsRefused("nodes.csv, line 3", "'maybe'", "true, yes or 1");
        Programs.Run([.. info, "leaf", "--nodes", nodes]).IsRefused("no column 'leaf' for --no-relay");
        Programs.Run([.. info, "nat"]).IsRefused("--nodes FILE");
    }

    [Fact]
    public void AMarkOnAMisspelledNodeDrawsWarnings()
    {
        string nodes = Save("nodes.csv", "id,nat\na,no\nbb,yes\n");

        using var file = NetworkFile.Read(Save("in.csv", "u,v\na,b\n"), new() { Nodes = nodes, NoRelay = "nat" });

        Assert.Contains(file.Warnings, warning => warning.Contains("'nat' marks no node"));
        Assert.Contains(file.Warnings, warning => warning.Contains("relaying, for 'b'. It lists 'bb'"));
    }
}
