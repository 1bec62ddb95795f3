using Parkway.Formats;

namespace Parkway.Tests.Formats;

/// <summary>Labels, coordinates and names, through <see cref="NetworkFile"/>.</summary>
public class LookupTests : Scratch
{
    private const string Cities = "id,name,lat,lon\nFRA,Frankfurt,50.1,8.7\nLHR,London,51.5,-0.5\nLCY,London,,\n";

    [Fact]
    public void ANodeHasItsLabelAndCoordinates()
    {
        using NetworkFile file = Read(Cities);

        Assert.Equal(["Frankfurt", "London", "London", "AMS"], file.Graph.Nodes.Select(file.GetLabel));
        Assert.Equal([(8.7, 50.1), (-0.5, 51.5), null, null], file.Graph.Nodes.Select(file.GetCoordinates));
        Assert.True(file.IsGeographic);
        Assert.Throws<ArgumentException>(() => file.GetLabel("Frankfurt"));
    }

    [Theory]
    [InlineData("id,x,y\nFRA,300,400\n", 300.0)]
    [InlineData("id,country\nFRA,Germany\n", null)]
    public void OtherTablesGiveAPlaneOrNothing(string nodes, double? x)
    {
        using NetworkFile file = Read(nodes);

        Assert.Equal(x, file.GetCoordinates("FRA")?.X);
        Assert.False(file.IsGeographic);
        Assert.Equal("FRA", file.GetLabel("FRA"));
    }

    [Fact]
    public void ANodeIsFoundByItsIdOrByALabelOfItsOwn()
    {
        using NetworkFile file = Read(Cities);

        Assert.Equal("LHR", file.FindNode("LHR"));
        Assert.Equal("FRA", file.FindNode("Frankfurt"));
        Assert.Equal(
            $"{PathOf("in.csv")} has no node 'London'. Did you mean 'London' (id 'LHR') or 'London' (id 'LCY')?",
            Assert.Throws<InputException>(() => file.FindNode("London")).Message);
    }

    [Fact]
    public void EdgesAndFaultsAreFoundAsReportsNameThem()
    {
        using NetworkFile file = Read(Cities);

        Assert.Equal([0, 1], file.FindEdges("LHR,Frankfurt"));
        Assert.Equal([1], file.FindEdges("FRA - LHR #2"));
        Assert.Throws<InputException>(() => file.FindEdges("FRA,AMS"));

        Failure<string, string> failure = file.FindFailure(["AMS", "Frankfurt", "LCY,AMS", "AMS"]);
        Assert.Equal(["AMS"], failure.Colors);
        Assert.Equal(["FRA"], failure.Nodes);
        Assert.Equal([2], failure.EdgeIndices);
        Assert.Equal(["AMS"], file.FindFailure(["AMS"], FaultKinds.Nodes).Nodes);
    }

    [Fact]
    public void AClosedFileSaysSo()
    {
        NetworkFile file = Read(Cities);

        file.Dispose();

        Assert.Throws<ObjectDisposedException>(() => file.GetLabel("FRA"));
        Assert.Throws<ObjectDisposedException>(() => file.GetCoordinates("FRA"));
        Assert.Throws<ObjectDisposedException>(() => file.FindNode("FRA"));
    }

    private NetworkFile Read(string nodes) => NetworkFile.Read(
        Save("in.csv", "source,target,color\nFRA,LHR,red\nFRA,LHR,AMS\nLCY,AMS,red\n"),
        new() { Nodes = Save("nodes.csv", nodes) });
}
