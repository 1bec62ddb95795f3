using System.Text.Json;
using Parkway.Formats;
using Parkway.Formats.Messages;

namespace Parkway.Tests.Cli;

/// <summary>What the commands other than <c>optimize</c> show of prices.</summary>
public class CostReportTests : Scratch
{
    // At stretch 1.5 the two short links are irreplaceable, and the third is spare.
    private const string Triangle = "source,target,latency,price\na,b,1,$10\nb,c,1,$20.5\na,c,2,$70\n";

    private static readonly string[] Guarantee = ["-t", "1.5", "-f", "0"];

    private string Input => Save("in.csv", Triangle);

    [Fact]
    public void BuildAndSweepAddUpTheKeptPrices()
    {
        string[] options = [Input, .. Guarantee, "--cost", "price", "--json", "-o", PathOf("out.csv")];

        Outcome built = Programs.Run(["build", .. options]).Exits(0);
        Outcome swept = Programs.Run(["sweep", .. options]).Exits(0);

        Assert.Equal(30.5, built.Json.GetProperty("cost").GetDouble());
        Assert.Equal("price", built.Json.GetProperty("columns").GetProperty("cost").GetString());
        Assert.Contains("Cost: 30.5 $.", built.Error);
        Assert.Equal(30.5, swept.Json.GetProperty("points")[0].GetProperty("cost").GetDouble());
        Assert.Matches(@"cost  of input\r?\n.* 30\.5 +30\.3%", swept.Error);
        Assert.Matches(@",cost,costShare\n.*,30\.5,0\.303", File.ReadAllText(PathOf("out.csv")));
    }

    [Fact]
    public void AReportBoundsTheCost()
    {
        string[] report = ["report", Input, Input, .. Guarantee, "--cost", "price"];

        Outcome outcome = Programs.Run([.. report, "--json", "--table", "edges", "-o", PathOf("edges.csv")]).Exits(0);

        JsonElement json = outcome.Json;
        Assert.Equal(100.5, json.GetProperty("cost").GetDouble());
        Assert.Equal(30.5, json.GetProperty("lowerBound").GetDouble(), 1e-6);
        Assert.Equal(70 / 30.5, json.GetProperty("aboveOptimum").GetDouble(), 1e-6);
        Assert.Equal(2, outcome["lowerBoundEdges"]);
        Assert.Equal(20.5, json.GetProperty("keptEdges")[1].GetProperty("cost").GetDouble());
        Assert.Contains("Total cost: 100.5 of 100.5 $ (100%).", outcome.Error);
        Assert.Matches(@"costs at least 30\.\d+ \$, so this one is at most 229\.6% above", outcome.Error);
        string[] table = File.ReadAllLines(PathOf("edges.csv"));
        Assert.Equal(["cost", "10", "20.5", "70"], table.Select(row => row.Split(',')[^1]));
    }

    [Fact]
    public void WithoutTheOptionNoAnswerSpeaksOfCost()
    {
        string[][] commands = [["build", Input, "-o", PathOf("out.csv")], ["sweep", Input], ["report", Input, Input]];

        Assert.All(commands, command =>
        {
            Outcome outcome = Programs.Run([.. command, "--json"]).Exits(0);
            Assert.DoesNotMatch("[cC]ost|lowerBoundEdges", (outcome.Output + outcome.Error).Replace(Folder, ""));
        });
    }

    [Fact]
    public void AReportMayBeAboutOtherCostsThanTheFilesAndItsBoundMayBeZero()
    {
        using var file = NetworkFile.Read(Input, new() { Cost = "price" });
        var repriced = file.Graph.WithCosts(edge => edge.Index == 2 ? 4 : 0);
        var report = Planner.Report(repriced, [0, 1, 2], new ReportOptions { Stretch = 1.5, Faults = 0 });

        ReportWriter writer = ReportWriter.ForFailures(file, report);
        writer.Write(PathOf("report.json"));

        Assert.Contains("Total cost: 4 of 4 (100%).", writer.ToText());
        Assert.Contains("costs at least 0.", writer.ToText());
        Assert.Contains("\"aboveOptimum\": null", File.ReadAllText(PathOf("report.json")));
    }

    [Theory]
    [InlineData(0, "0")]
    [InlineData(0.3, "0.3")]
    [InlineData(57, "57")]
    [InlineData(1234.569, "1,234.56")]
    [InlineData(140676.9, "140,676")]
    [InlineData(9.9999999, "9.99999")]
    public void ABoundIsRoundedDown(double bound, string shown) => Assert.Equal(shown, Figures.AtLeast(bound));

    [Theory]
    [InlineData(0, "0%")]
    [InlineData(1e-15, "0.1%")]
    [InlineData(0.05, "5%")]
    [InlineData(0.0501, "5.1%")]
    public void AGapIsRoundedUp(double share, string shown) => Assert.Equal(shown, Figures.AtMost(share));
}
