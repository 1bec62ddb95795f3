using System.Text.Json;
using Parkway.Formats;

namespace Parkway.Tests.Planning;

/// <summary>What the commands say under slack, pairs, nodes that do not relay, and direction.</summary>
public class RequirementTextTests : Detours
{
    private const string Twice = "within 2 times the best possible";
    private const string Limit = "every surviving route of the one pair with a limit "
        + "is within that limit or is the best possible";

    private const string Rest = " Pairs that are not listed have no guarantee.";

    [Theory]
    [InlineData("-t 1 --slack 2", "every surviving route is at most 2 longer than the best possible.", "slack")]
    [InlineData("-t 2 --slack 1", $"every surviving route is {Twice} plus 1.", "slack")]
    [InlineData("-t 2 LISTED", $"every surviving route of the 2 listed pairs is {Twice}.{Rest}", "pairs allPairs")]
    [InlineData("LIMITED", $"{Limit}.{Rest}", "pairs allPairs")]
    [InlineData("-t 2 LIMITED --all-pairs", $"{Limit}, and every other surviving route is {Twice}.", "pairs allPairs")]
    [InlineData(
        "-t inf MIXED",
        $"{Limit}, and a route remains for the one other listed pair wherever the input still has one.{Rest}",
        "pairs allPairs")]
    [InlineData(
        "-t 2 NAT --directed",
        $"every surviving route is {Twice}, given that links are one-way and that 1 node does not relay.",
        "noRelay directed")]
    public void EveryCommandStatesTheGuaranteeThatHolds(string options, string promise, string keys)
    {
        string[] all = ["slack", "pairs", "allPairs", "noRelay", "directed"];
        Outcome[] outcomes =
        [
            Run("build", $"{options} OUT --json"),
            Run("optimize", $"{options} OUT --effort 0.01 --json"),
            Run("verify", $"{PathOf("out.csv")} {options} --json"),
            Run("report", $"{PathOf("out.csv")} {options} --json"),
        ];

        Assert.All(outcomes, outcome =>
        {
            Assert.Contains($": after any one color fails, {promise}\n", outcome.Exits(0).Error);
            Assert.Equal(keys.Split(' '), all.Where(key => outcome.Json.TryGetProperty(key, out _)));
        });
    }

    [Fact]
    public void ASweepStatesWhatItsRowsShare()
    {
        Outcome sweep = Run("sweep", "-t 1,2 -f 1 --slack 2 --directed --csv").Exits(0);

        Assert.Contains("within its stretch times the best possible plus 2, given that links are one-way", sweep.Error);
        Assert.Contains(",note,slack,directed\n", sweep.Output);
        Assert.EndsWith(",2,true\n", sweep.Output);
    }

    [Theory]
    [InlineData("-t 1 --slack 1.5", "That is within the 3 allowed for this pair.", true)]
    [InlineData("-t 1 --slack 1", "That is beyond the 2.5 allowed for this pair.", false)]
    [InlineData("-t 9 LIMITED", "That is beyond the 2.5 allowed for this pair.", false)]
    [InlineData("-t inf LISTED", "This pair needs a route, which may have any length.", true)]
    [InlineData("LIMITED --down blue", "This pair needs a route of at most 2.5.", false)]
    public void ARouteIsHeldToWhatItsPairIsAllowed(string options, string verdict, bool within)
    {
        Outcome route = Run("route", $"MESH --from c --to a --down red {options} --json");

        Assert.Contains(verdict, route.Error);
        Assert.DoesNotContain("the stretch of", route.Error);
        Assert.Equal(within, route.Json.GetProperty("withinAllowed").GetBoolean());
    }

    [Fact]
    public void AnArcsPairIsNotRequiredTheOtherWay()
    {
        Outcome listed = Run("route", "MESH --from a --to c LISTED --directed --json").Exits(0);
        Outcome back = Run("route", "MESH --from c --to a LISTED --directed --json").Exits(1);
        Outcome other = Run("route", "MESH --from a --to d LISTED").Exits(0);

        Assert.True(listed.Json.GetProperty("required").GetBoolean());
        Assert.False(back.Json.GetProperty("required").GetBoolean());
        Assert.Contains("This pair is not listed", other.Output);
    }

    [Theory]
    [InlineData("--from a --to c NAT --down blue", "pass through a node that does not relay, such as 'b'.")]
    [InlineData("--from tail --to c --directed", "go against a one-way link, such as 'c -> tail'.")]
    [InlineData("--from c --to a NAT --directed --down blue --down green", "such as 'b', and go against")]
    [InlineData("--from a --to c NAT --directed --down blue --down red", null)]
    public void ARouteSaysWhichRuleIsInTheWay(string options, string obstacle)
    {
        string text = Run("route", $"MESH {options}").Exits(1).Output;

        Assert.Equal(obstacle is not null, text.Contains("A route would have to", StringComparison.Ordinal));
        Assert.Contains(obstacle ?? "The full network still has one.", text);
    }

    [Fact]
    public void TheLibraryHoldsARouteToAGuarantee()
    {
        using var file = NetworkFile.Read(Input);
        var routes = Planner.Route(file.Graph, file.ReadSubgraph(Mesh), "a", "c");
        var guarantee = new SpannerOptions { Pairs = [file.Graph.GetPair("a", "c", limit: 1)] };

        Assert.Contains("beyond the 1.5 allowed", ReportWriter.ForRoute(file, routes, guarantee).ToText());
        Assert.DoesNotContain("allowed", ReportWriter.ForRoute(file, routes, null).ToText());
    }

    [Fact]
    public void AReportIsDecidedByTheTightestPair()
    {
        Outcome report = Run("report", "MESH LIMITED --json").Exits(0);
        Run("report", "MESH LIMITED OUT").Exits(0);

        JsonElement red = report.Json.GetProperty("failures")[1].GetProperty("tightest");
        string[] keys = ["distance", "bestDistance", "allowed"];
        Assert.Equal([3, 1.5, 2.5], keys.Select(key => red.GetProperty(key).GetDouble()));
        Assert.Contains("when red fails, the route between a and c is 3 long, where 2.5 is allowed.", report.Error);
        Assert.Contains($"The test was that after any one color fails, {Limit}", report.Error);
        Assert.EndsWith(",a,c,3,1.5,2.5", File.ReadLines(PathOf("out.csv")).ElementAt(2));
        Assert.Matches(@"\nred +a - c +3 +1\.5 +2\.5 +2\.000", Run("report", "MESH LIMITED").Output);
    }

    [Fact]
    public void TheArcThatACounterexampleNamesCanBeTakenDown()
    {
        Outcome verify = Run("verify", "MESH -t 1.5 --directed --fail edges --json").Exits(1);
        string fault = verify.Json.GetProperty("counterexample").GetProperty("faults")[0].GetString();

        Outcome route = Programs.Run(
            "route", Input, Mesh, "--directed", "--from", "a", "--to", "c", "--down", fault, "--json");

        Assert.Contains("the best route from 'a' to 'c' is 3 long", verify.Error);
        Assert.Equal(3, route["distance"]);
    }
}
