using Parkway.Formats;

namespace Parkway.Tests.Formats;

public class DegreeCapTests : Scratch
{
    private const string Path = "source,target\na,b\nb,c\nc,d\n";

    [Fact]
    public void CapsComeInTheOrderOfTheGraphAndTheLowestOfANodeHolds()
    {
        string nodes = Save("nodes.csv", "id,ports\nc,2.0\nb,\na,0\nc,5\nelsewhere,many\n");
        using var file = NetworkFile.Read(Save("in.csv", Path), new() { Nodes = nodes });

        Assert.Equal([0, null, 2, null], file.ReadMaxDegrees("Ports"));
        Assert.Single(file.Warnings, warning => warning.Contains("no cap, for 'd'. It lists 'elsewhere'"));
    }

    [Fact]
    public void AGraphFileHasItsCapsAsAttributesEvenBesideANodeTable()
    {
        string graph = Save("in.dot", "graph { a [ports=3]; b; a -- b }");
        using var file = NetworkFile.Read(graph, new() { Nodes = Save("nodes.csv", "id,risk\na,x\nb,y\n") });

        Assert.Equal([3, null], file.ReadMaxDegrees("ports"));
    }

    [Theory]
    [InlineData("-1")]
    [InlineData("2.5")]
    [InlineData("many")]
    [InlineData("10G")]
    [InlineData("inf")]
    public void ACellThatIsNoCapIsRefusedAndNeverSkipped(string cell)
    {
        string nodes = Save("nodes.csv", $"id,ports\na,\nb,{cell}\n");

        Programs.Run("optimize", Save("in.csv", Path), "--nodes", nodes, "--max-degree", "ports", "--skip-invalid")
            .IsRefused("nodes.csv, line 3", $"'{cell}'", "a whole number from 0");
    }

    [Fact]
    public void AColumnThatCannotHaveCapsIsRefused()
    {
        string[] optimize = ["optimize", Save("in.csv", Path), "--max-degree"];
        string nodes = Save("nodes.csv", "id,ports\na,1\n");

        Programs.Run([.. optimize, "ports"]).IsRefused("--nodes FILE");
        Programs.Run([.. optimize, "slots", "--nodes", nodes]).IsRefused("no column 'slots' for --max-degree");
        Programs.Run([.. optimize, "id", "--nodes", nodes]).IsRefused("--node-id");
    }
}
