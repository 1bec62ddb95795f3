using System.Text.RegularExpressions;

namespace Parkway.Tests.Library;

public class ReadmeTests : Scratch
{
    private static readonly string Readme = File.ReadAllText(Repository.PathOf("README.md"));

    [Fact]
    public void TheLibraryExampleDoesWhatItSays()
    {
        // begin example
        var network = new GraphBuilder<string>();
        network.AddEdge("FRA", "AMS", weight: 7, "Northline");
        network.AddEdge("AMS", "LON", weight: 8, "Northline");
        network.AddEdge("FRA", "PAR", weight: 9, "Westnet");
        network.AddEdge("PAR", "LON", weight: 8, "Westnet");
        network.AddEdge("FRA", "LON", weight: 14, "Channel");
        var graph = network.Build();

        // FRA-LON can go: whichever carrier fails, the other has a detour within 1.5 times.
        var spanner = Spanner.Build(graph, new() { Stretch = 1.5, Faults = 1 });
        int kept = spanner.Edges.Count;                          // 4
        bool proved = spanner.Verify().IsValid;                  // true

        var audit = Spanner.Verify(graph, spanner.EdgeIndices, new() { Stretch = 1.5, Faults = 2 });
        var culprits = audit.Counterexample!.FailedColors;       // Northline, Westnet
        // end example

        Assert.Equal(4, kept);
        Assert.True(proved);
        Assert.Equal(["Northline", "Westnet"], culprits);

        string[] source = File.ReadAllLines(Repository.PathOf("tests/Parkway.Tests/Library/ReadmeTests.cs"));
        var example = source.Select(line => line.Trim()).SkipWhile(line => line != "// begin example").Skip(1).TakeWhile(line => line != "// end example");
        Assert.Contains(string.Join('\n', example), Readme);
    }

    [Fact]
    public void TheFirstCommandPrintsWhatTheReadmeShows()
    {
        string[] args = Regex.Match(Readme, @"dotnet run .*? -- (.*)").Groups[1].Value.Split(' ');

        Outcome outcome = Programs.Run([.. args.Select(arg => arg == "mesh.csv" ? PathOf(arg) : arg.StartsWith("examples/", StringComparison.Ordinal) ? Repository.PathOf(arg) : arg)]).Exits(0);

        Assert.Contains(Regex.Match(outcome.Error, @"Kept \d+ of \d+ edges").Value + " ", Readme);
        Assert.Contains(outcome.Error.Split('\n')[^2], Readme);
    }
}
