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

        string source = File.ReadAllText(Repository.PathOf("tests/Parkway.Tests/Library/ReadmeTests.cs"));
        string example = Patterns.Capture(source, @"(?s)// begin example\n(.+?)\n *// end example");
        string unindented = string.Join('\n', example.Split('\n').Select(line => line.Trim()));
        Assert.Contains($"```csharp\n{unindented}\n```", Readme);
    }

    [Fact]
    public void TheFirstCommandPrintsWhatTheReadmeShows()
    {
        string[] args = Patterns.Capture(Readme, "dotnet run .*? -- (.+)").Split(' ');
        string shown = Patterns.Capture(Readme, @"(?s)dotnet run .*?```text\n(.+?)```");

        Outcome outcome = Programs.Run([.. args.Select(Locate)]).Exits(0);

        string printed = outcome.Error.Replace(Folder + Path.DirectorySeparatorChar, "");
        Assert.EndsWith(WithoutSeconds(shown), WithoutSeconds(printed));

        Outcome built = Programs.Run(["build", .. args[1..].Select(Locate)]).Exits(0);
        Assert.Contains($"Cost: {Patterns.Capture(Readme, @"pays ([\d,]+) for")}.", built.Error);
    }

    private static string WithoutSeconds(string text) => Regex.Replace(text, @"\d+\.\d+ s\b", "some time");

    private string Locate(string arg)
    {
        if (arg.StartsWith("examples/", StringComparison.Ordinal))
        {
            return Repository.PathOf(arg);
        }

        return arg == "mesh.csv" ? PathOf(arg) : arg;
    }
}
