using Parkway.Formats;

namespace Parkway.Tests.Formats;

/// <summary>Runs the example of docs/library.md.</summary>
public class LibraryPageTests : Scratch
{
    [Fact]
    public void TheExampleDoesWhatItSays()
    {
        string folder = Folder;
        SaveExamples();

        // begin example
        // Read the candidates. Show the warnings to whoever relies on the result.
        using var file = NetworkFile.Read(Path.Combine(folder, "links.csv"), new()
        {
            Cost = "price",
            EdgeColors = ["carrier"],
            Nodes = Path.Combine(folder, "sites.csv"),
            NodeColors = ["country"],
        });
        int warnings = file.Warnings.Count;                      // 0
        var position = file.GetCoordinates("Amsterdam");         // (4.9, 52.37)

        // Build, prove the guarantee, and write the kept rows with all their columns.
        var options = new SpannerOptions { Stretch = 2, Faults = 1 };
        var spanner = Spanner.Build(file.Graph, options);
        int kept = spanner.Edges.Count;                          // 67
        bool proved = spanner.Verify().IsValid;                  // true
        file.Write(Path.Combine(folder, "mesh.csv"), spanner.EdgeIndices);

        // Report on any subgraph, such as one from a file.
        var mesh = file.ReadSubgraph(Path.Combine(folder, "mesh.csv"));
        var report = Planner.Report(file.Graph, mesh, options);
        ReportWriter.ForFailures(file, report).Write(Path.Combine(folder, "report.html"));

        // Trace one pair while a carrier is down.
        var failure = file.FindFailure(["Westnet"]);
        var routes = Planner.Route(file.Graph, mesh, "Amsterdam", "Warsaw", failure);
        string hops = ReportWriter.ForRoute(file, routes).ToText();

        // Search for the cheapest links with the same guarantee.
        var cheapest = Spanner.Optimize(file.Graph, new() { Stretch = 2, Faults = 1, Effort = 0.05 });
        double? cost = cheapest.Cost;                            // the sum of the prices
        double bound = cheapest.LowerBound;                      // no valid design costs less
        file.Write(Path.Combine(folder, "cheapest.csv"), cheapest.Design!.EdgeIndices);
        // end example

        // begin replanning
        // Ask for twice the best plus 3 ms, and hold some pairs to limits of their own.
        var reading = new ReadOptions { Cost = "price", EdgeColors = ["carrier"] };
        using var next = NetworkFile.Read(Path.Combine(folder, "links-next-week.csv"), reading);
        var pairs = next.ReadPairs(Path.Combine(folder, "pairs.csv"));
        var needs = new OptimizeOptions { Stretch = 2, Slack = 3, Pairs = pairs, AllPairs = true, Effort = 0.01 };

        // Replan from the links in service, whatever their weights were.
        var previous = next.ReadPrevious(Path.Combine(folder, "cheapest.csv"));
        var replanned = Spanner.Optimize(next.Graph, needs with { Previous = previous.EdgeIndices });
        var links = replanned.Design!.EdgeIndices;
        next.WriteChanges(Path.Combine(folder, "changes.csv"), previous, links);

        // Buy the lowest stretch that 5,000 more can.
        var better = Spanner.Optimize(next.Graph, needs with { Keep = links, Budget = 5000 });
        double? reached = better.Budget!.Stretch;                // null if pairs are cut off
        // end replanning

        // begin export
        // Write the design for programs that connect to peers or look up routes.
        var exporter = new Exporter(file, spanner.EdgeIndices);
        exporter.WritePeers(Path.Combine(folder, "peers.json"));
        exporter.WriteNextHops(Path.Combine(folder, "hops.csv"), options);
        // end export

        Assert.Contains("\"Amsterdam\": [", File.ReadAllText(PathOf("peers.json")));
        Assert.Contains("\nWestnet,Amsterdam,Rotterdam,", File.ReadAllText(PathOf("hops.csv")));
        Assert.InRange(reached.Value, 1, 2);
        Assert.Contains("remove,Lyon,Marseille", File.ReadAllText(PathOf("changes.csv")));
        Assert.Equal((0, 67, true), (warnings, kept, proved));
        Assert.InRange(cost.Value, bound, report.After.Cost);
        Assert.Equal((4.9, 52.37), position);
        Assert.Contains("67 of 276 links are enough", File.ReadAllText(PathOf("report.html")));
        Assert.StartsWith("From 'Amsterdam' to 'Warsaw', with color 'Westnet' down:", hops);
    }

    [Theory]
    [InlineData("example")]
    [InlineData("replanning")]
    [InlineData("export")]
    public void ThePageShowsThatExample(string name)
    {
        string[] example =
        [
            .. File.ReadLines(Repository.PathOf("tests/Parkway.Tests/Formats/LibraryPageTests.cs"))
                .Select(line => line.Trim())
                .SkipWhile(line => line != $"// begin {name}")
                .Skip(1)
                .TakeWhile(line => line != $"// end {name}"),
        ];
        IEnumerable<string> page = File.ReadLines(Repository.PathOf("docs/library.md")).Select(line => line.Trim());

        Assert.NotEmpty(example);
        Assert.Contains($"```csharp\n{string.Join('\n', example)}\n```", string.Join('\n', page));
    }
}
