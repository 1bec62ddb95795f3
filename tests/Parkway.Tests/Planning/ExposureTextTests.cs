using System.Text.Json;
using Parkway.Formats;

namespace Parkway.Tests.Planning;

/// <summary>What a report says beside its guarantee, of one network alone, and of a previous design.</summary>
public class ExposureTextTests : Scratch
{
    private const string Header = "source,target,weight,color,price\n";

    // A triangle with a long side. The node d hangs on c in the design only, and tail hangs on d in any case.
    private const string Design = Header + "a,b,1,red,1\nb,c,1,blue,1\na,c,7,green,2\nc,d,1,,3\nd,tail,2,green,1\n";
    private const string Links = Design + "b,d,1.5,,10\n";

    private string[] Files => [Save("in.csv", Links), Save("mesh.csv", Design)];

    [Fact]
    public void JsonHasTheFiguresThatTheGuaranteeLeavesOut()
    {
        JsonElement json = Programs.Run(["report", .. Files, "-t", "6", "--cost", "price", "--json"]).Exits(0).Json;

        string[] keys =
        [
            "worstSlowdown", "failuresThatCutOff", "worstExtra", "meanHops", "maxHops", "maxNodeLoad", "maxEdgeLoad",
            "bridges", "cutNodes", "cost",
        ];
        Assert.Equal([8, 1, 7.5, 2, 4, 0.4, 0.6, 2, 2, 8], keys.Select(key => json.GetProperty(key).GetDouble()));
        Assert.Equal([1, 1, 8, 8], Numbers(json, "failures", "worstSlowdown").Order());
        Assert.Equal([0.6, 0.4], Numbers(json, "splittingEdges", "routesLost"));
        Assert.Equal("tail", json.GetProperty("cutOffInAnyDesignNodes")[0].GetString());
        Assert.False(json.GetProperty("sampled").GetBoolean());
    }

    [Fact]
    public void TheTextNamesTheOptionThatMendsASplitAndThatOptionDoes()
    {
        string text = Programs.Run(["report", .. Files, "-t", "6"]).Exits(0).Output;
        Programs.Run("build", Files[0], "-t", "6", "--fail", "colors,edges", "-o", PathOf("mended.csv")).Exits(0);

        Assert.Contains("1 of 3 single failures cuts nodes off even with every edge, 1 node in all.", text);
        Assert.Contains("2 edges each split the design if lost. Losing c - d cuts 60% of all routes. "
            + "Building with --fail colors,edges mends 1 of them, and the input splits at the rest too.", text);
        Assert.Contains("With red down, the route between a and b is 8 times as long as with nothing down", text);
        Assert.Contains("once routing has reconverged", text);
        Assert.Equal(1, Programs.Run("report", Files[0], PathOf("mended.csv"), "--json").Exits(0)["bridges"]);
        Assert.Contains("with -f 1 --fail colors,nodes", Programs.Run(["report", .. Files, "-f", "0"]).Output);
    }

    [Fact]
    public void OneFileIsAuditedAndPromisedNothing()
    {
        Outcome text = Programs.Run("report", Files[1], "-t", "2").Exits(0);
        Outcome json = Programs.Run("report", Files[1], "--json", "--table", "edges", "-o", PathOf("e.csv")).Exits(0);

        Assert.StartsWith("5 edges as they stand: of 3 single failures, 1 cuts nodes off, "
            + "and a surviving route can get up to 8 times as long.", text.Output);
        Assert.Matches(@"green +0 +1 +tail", text.Output);
        Assert.Contains("optimize --budget", text.Output);
        Assert.DoesNotMatch("guarantee|stretch|enough", text.Output);
        Assert.Contains("-t and --slack are ignored", text.Error);
        Assert.Equal((8, 1, 0), (json["worstSlowdown"], json["failuresThatCutOff"], json["worstExtra"]));
        Assert.False(json.Json.TryGetProperty("valid", out _));
        Assert.Contains("c,d,1,,0.6,0.6", File.ReadAllLines(PathOf("e.csv")));
    }

    [Theory]
    [InlineData("slowdowns", "red,1,8,a,b,8,1,0.4,0,0,0,0,,,,true")]
    [InlineData("edge-loads", "d,tail,2,green,0.4,0.4")]
    [InlineData("node-loads", "c,c,,0.4,0.4")]
    public void TablesHaveSlowdownsAndLoads(string table, string row)
    {
        Programs.Run(["report", .. Files, "--table", table, "-o", PathOf("r.csv")]).Exits(0);

        Assert.Contains(row, File.ReadAllLines(PathOf("r.csv")));
    }

    [Theory]
    [InlineData("a,b,1 a,b,2 a,b,100", "-f 2", "cuts nodes off. Under up to 2 together, a surviving route can get up")]
    [InlineData("a,b,1 b,c,1 c,a,1", "-f 2", "Under up to 2 together, at least 1 node can be cut off")]
    [InlineData("a,b,1 b,c,1 c,a,1", "-f 3", "looked for under two faults")]
    [InlineData("a,b,1 c,d,1", "-f 1", "Even with nothing down, 66.7% of all pairs have no route.")]
    [InlineData("a,b,1 b,c,1", "--directed", "of 2 single failures, 2 cut routes")]
    [InlineData("a,b,2 a,b,1", "-f 1", "The edge a - b #2 carries 100%")]
    public void AnAuditSaysWhatItsFiguresAreOf(string rows, string options, string expected)
    {
        Outcome outcome = Programs.Run(["report", Table("network.csv", rows), .. options.Split(' ')]).Exits(0);

        Assert.Contains(expected, outcome.Output);
    }

    [Theory]
    [InlineData("h,a,1 h,b,1 h,c,1", "a,b,1", "--fail nodes saves some of those routes, although the input splits")]
    [InlineData("a,b,1 b,c,1", "a,c,1", "Under 2 single failures, this design loses nodes that the input keeps.")]
    [InlineData("a,b,1 b,c,1", "a,c,1 b,d,1", "No listed single failure cuts a node off from the full network.")]
    [InlineData("a,b,1 b,c,1", "a,c,1 b,d,1", "--fail nodes mends that.")]
    public void AReportTellsTheDesignsLossesFromTheInputs(string kept, string dropped, string expected)
    {
        string[] files = [Table("in.csv", $"{kept} {dropped}"), Table("mesh.csv", kept)];

        Assert.Contains(expected, Programs.Run(["report", .. files, "-f", "0"]).Exits(0).Output);
    }

    [Theory]
    [InlineData("a,a,1,red,1\n")]
    [InlineData("a,b,1,,1\n")]
    [InlineData("a,b,0,red,1\na,b,1,blue,1\n")]
    [InlineData("a,b,1e290,red,1\nb,c,1e-300,blue,1\na,c,1e290,green,1\n")]
    public void OddNetworksAreAuditedInEveryFormat(string rows)
    {
        string input = Save("odd.csv", Header + rows);

        Assert.All(["csv", "html", "json"], format =>
        {
            Outcome outcome = Programs.Run("report", input, "-f", "2", "-o", PathOf($"audit.{format}")).Exits(0);
            Assert.DoesNotMatch("NaN|Infinity|∞", outcome.Error);
        });
    }

    [Fact]
    public void APreviousDesignGivesTheLinksToAddAndRemove()
    {
        string previous = Save("old.csv", Header + "a,b,3,red,1\nb,d,1.5,,10\nd,gone,1,red,1\n");

        Outcome outcome = Programs.Run(["report", .. Files, "--previous", previous, "--json"]).Exits(0);

        Assert.Equal((4, 2), (outcome["added"], outcome["removed"]));
        Assert.Equal([1.5], Numbers(outcome.Json, "removedEdges", "weight"));
        Assert.Contains("Changes: add 4 links and remove 2, of which 1 is no longer in the input.", outcome.Error);
        Programs.Run(["report", .. Files, "--previous", previous, "-o", previous]).IsRefused("old.csv");
    }

    [Fact]
    public void TheLibraryNamesItsOwnOptionsAndTakesOnlyItsOwnPreviousDesign()
    {
        using var file = NetworkFile.Read(Files[0]);
        using var other = NetworkFile.Read(Files[1]);
        var writer = ReportWriter.ForFailures(file, Planner.Report(file.Graph, file.ReadSubgraph(PathOf("mesh.csv"))));
        PreviousDesign previous = file.ReadPrevious(PathOf("mesh.csv"));

        Assert.Contains("Fail = FaultKinds.Colors | FaultKinds.Edges", writer.ToText());
        Assert.Contains("Changes: none.", writer.WithPrevious(previous).ToText());
        Assert.Throws<ArgumentException>(() => writer.WithPrevious(other.ReadPrevious(PathOf("mesh.csv"))));
        Assert.Throws<InvalidOperationException>(() => ReportWriter.ForInput(file).WithPrevious(previous));
    }

    [Fact]
    public void ASampleSaysSo()
    {
        Outcome outcome = Programs.Run(["report", .. Files, "--effort", "1e-6", "--json"]).Exits(0);

        Assert.True(outcome.Json.GetProperty("sampled").GetBoolean());
        Assert.Contains("are sampled", outcome.Error);
    }

    [Fact]
    public void EveryRegionalRiskCutsTheBackbone()
    {
        string links = Repository.Shared("data/regional-srlg/links.csv");
        string groups = Repository.Shared("data/regional-srlg/groups.csv");

        Assert.All([new[] { links }, [links, links]], files =>
        {
            Outcome outcome = Programs.Run(["report", .. files, "--groups", groups, "--json"]).Exits(0);
            Assert.Equal(88, outcome["failuresThatCutOff"]);
            Assert.Equal(11.75, outcome.Json.GetProperty("worstSlowdown").GetDouble(), 0.005);
        });
    }

    private static IEnumerable<double> Numbers(JsonElement json, string list, string key) =>
        json.GetProperty(list).EnumerateArray().Select(item => item.GetProperty(key).GetDouble());

    private string Table(string name, string rows) => Save(name, $"source,target,weight\n{rows.Replace(' ', '\n')}\n");
}
